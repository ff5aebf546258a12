import { type ChangeEvent, type ReactElement, useId } from 'react';
import { type DeckScene, MAX_LENGTH, PARAGRAPH_BREAK } from '../../teaching/deck/deck.ts';
import { editScene } from './edits.ts';

/** About this many characters fit beside a chart in presenter mode. */
const SHORT_CAPTION = 240;

export interface FormProps {
  readonly scene: DeckScene;
  readonly index: number;
}

interface TextFieldProps {
  readonly name: string;
  readonly value: string;
  readonly maxLength: number;
  readonly rows?: number;
  readonly hint?: string;
  readonly placeholder?: string;
  /** It holds TeX. */
  readonly code?: boolean;
  onChange(text: string): void;
}

export function TextField({ name, hint, code, onChange, ...field }: TextFieldProps): ReactElement {
  const id = useId();
  const Field = field.rows ? 'textarea' : 'input';
  const isFull = field.value.length >= field.maxLength;
  return (
    <div className="flex flex-col gap-0.5">
      <label htmlFor={id} className="text-[0.8125rem] font-semibold">
        {name}
      </label>
      <Field
        {...field}
        id={id}
        aria-describedby={`${id}hint`}
        spellCheck={!code}
        autoCapitalize={code ? 'off' : undefined}
        className={`field h-auto w-full px-2 py-1.5 normal-nums ${code ? 'font-mono' : 'text-sm'}`}
        onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(target.value)}
      />
      <p
        id={`${id}hint`}
        role={isFull ? 'alert' : undefined}
        className={`text-xs ${isFull ? 'text-bad' : 'text-soft'}`}
      >
        {isFull ? `This holds no more than ${field.maxLength} characters.` : hint}
      </p>
    </div>
  );
}

export function WordsForm({ scene, index }: FormProps): ReactElement {
  const type = (part: string, changes: Partial<DeckScene>): void => editScene(index, part, changes, true);
  return (
    <>
      <TextField
        name="Title"
        value={scene.title}
        maxLength={MAX_LENGTH.title}
        onChange={(title) => type('title', { title })}
      />
      <TextField
        name="Caption"
        rows={5}
        value={scene.text}
        maxLength={MAX_LENGTH.text}
        placeholder="What should the class see here?"
        hint={
          scene.text.length > SHORT_CAPTION
            ? 'Long for the back of a hall. The notes have room for the rest.'
            : 'Put TeX between dollars: $\\kappa = 10^3$'
        }
        onChange={(text) => type('caption', { text })}
      />
      <TextField
        name="Formula"
        rows={2}
        code
        value={scene.formula ?? ''}
        maxLength={MAX_LENGTH.formula}
        hint="TeX, on a line of its own: y = Ax + n"
        onChange={(formula) => type('formula', { formula: formula || undefined })}
      />
      <TextField
        name="Notes"
        rows={4}
        value={scene.notes?.join(PARAGRAPH_BREAK) ?? ''}
        maxLength={MAX_LENGTH.notes}
        hint="They open on request, and print in the handout."
        onChange={(notes) => type('notes', { notes: notes ? notes.split(PARAGRAPH_BREAK) : undefined })}
      />
    </>
  );
}
