import type { ReactElement } from 'react';
import { MAX_LENGTH, MAX_OPTIONS } from '../../teaching/deck/deck.ts';
import { missingFromQuestion } from '../../teaching/prediction.ts';
import type { Question } from '../../teaching/scene.ts';
import { Select } from '../widgets/Select.tsx';
import { editScene } from './edits.ts';
import { type FormProps, TextField } from './WordsForm.tsx';

const BLANK: Question = { text: '', options: [], answer: 0 };
const ITERATIONS = [0, 1, 2, 3, 5, 10, 20, 50];

const iterationsLabel = (count: number): string =>
  ['Nothing', 'The first iteration'][count] ?? `The first ${count} iterations`;

/** The lecturer's own prediction question. */
export function QuestionForm({ scene: { question = BLANK }, index }: FormProps): ReactElement {
  const { text, answer, why = '', iterations = 1 } = question;
  const options = Array.from({ length: MAX_OPTIONS }, (_, i) => question.options[i] ?? '');
  function change(changes: Partial<Question>): void {
    const next = { ...question, options, ...changes };
    const isBlank = [next.text, next.why, ...next.options].join('') === '';
    editScene(index, 'question', { question: isBlank ? undefined : next }, true);
  }
  const missing = question !== BLANK && missingFromQuestion(question);
  return (
    <>
      <TextField
        name="Question"
        rows={2}
        value={text}
        maxLength={MAX_LENGTH.sentence}
        placeholder="What should the class predict?"
        hint={missing ? `It is not asked until it has ${missing}.` : 'It is asked before the run is shown.'}
        onChange={(typed) => change({ text: typed })}
      />
      <fieldset className="flex min-w-0 flex-col gap-1">
        <legend className="mb-0.5 text-[0.8125rem] font-semibold">Options, with the right one marked</legend>
        {options.map((option, i) => (
          <div key={i} className="flex items-center gap-2">
            <input
              type="radio"
              name="answer"
              aria-label={`Option ${i + 1} is right`}
              className="size-4 shrink-0 accent-accent"
              checked={i === answer}
              onChange={() => change({ answer: i })}
            />
            <input
              aria-label={`Option ${i + 1}`}
              className="field h-8 flex-1 normal-nums"
              value={option}
              maxLength={MAX_LENGTH.title}
              onChange={({ target }) => change({ options: options.with(i, target.value) })}
            />
          </div>
        ))}
      </fieldset>
      <TextField
        name="Why"
        rows={3}
        value={why}
        maxLength={MAX_LENGTH.sentence}
        hint="It is shown with the right answer."
        onChange={(typed) => change({ why: typed || undefined })}
      />
      <label className="flex flex-col gap-0.5 text-[0.8125rem] font-semibold">
        Drawn while it is asked
        <Select
          name="Drawn while it is asked"
          className="h-8 font-normal"
          labels={Object.fromEntries([...ITERATIONS, iterations].map((count) => [count, iterationsLabel(count)]))}
          value={String(iterations)}
          onChange={(count) => change({ iterations: Number(count) })}
        />
      </label>
    </>
  );
}
