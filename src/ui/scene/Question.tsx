import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Evidence } from '../../teaching/evidence.ts';
import { answerOf, type Asked, setupOf } from '../../teaching/prediction.ts';
import type { Scene } from '../../teaching/scene.ts';
import { type SceneEntry, predict, SKIPPED } from '../state/scene-entry.ts';
import { ResultsProvider } from '../state/results.tsx';
import { StateOverride, useLab } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';
import { Prose } from './Prose.tsx';
import { Subject } from './Subject.tsx';

/** The scene's subject while its question is open. It draws the question's setup, and leaves the store as it is. */
export function SetupSubject({ scene, asked }: { scene: Scene; asked: Asked }): ReactElement {
  const own = useLab(useShallow(({ settings, curves, view }) => ({ settings, curves, view })));
  const setup = useMemo(() => setupOf(asked, own), [asked, own]);
  return (
    <StateOverride value={setup}>
      <ResultsProvider>
        <Subject panels={asked.setup?.panels ?? scene.panels} />
      </ResultsProvider>
    </StateOverride>
  );
}

/** A prediction question. It stands under the subject, in place of the controls, until it is answered or skipped. */
export function Question({ asked: { question, options } }: { asked: Asked }): ReactElement {
  return (
    <section aria-label="Prediction" className="question card">
      <h2 className="basis-full font-semibold">
        <span className="text-accent">Predict. </span>
        <Prose>{question}</Prose>
      </h2>
      {options.map(
        (option, i) =>
          option.trim() && (
            <button key={i} type="button" className="option" onClick={() => predict(i)}>
              <Prose>{option}</Prose>
            </button>
          ),
      )}
      <Button className="ml-auto text-sm text-soft" onClick={() => predict(SKIPPED)}>
        Skip, and just run it
      </Button>
    </section>
  );
}

/** The right answer and its reason. `evidence` is that of the scene's own settings, which the question was about. */
export function Outcome({ entry, evidence }: { entry: SceneEntry; evidence: Evidence | null }): ReactElement | null {
  const chosen = useLab(({ predictions }) => predictions[entry.key]);
  const answer = entry.asked && answerOf(entry.scene, evidence);
  if (!answer) return null;
  const quoted = (option: number): string => `“${entry.asked?.options[option]}”`;
  const outcome = chosen === SKIPPED ? 'skipped' : chosen === answer.option ? 'right' : 'wrong';
  const opening = { skipped: 'The', right: 'As you predicted, the', wrong: `You predicted ${quoted(chosen)}, but the` };
  return (
    <p role="status" data-outcome={outcome}>
      <strong className="font-semibold">
        <Prose>{`${opening[outcome]} answer is ${quoted(answer.option)}. `}</Prose>
      </strong>
      <Prose explained>{answer.why}</Prose>
    </p>
  );
}
