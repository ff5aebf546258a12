import type { ReactElement } from 'react';
import type { Prediction } from '../../teaching/scene.ts';
import { predict } from '../state/place.ts';
import { Prose } from './Prose.tsx';

/** Takes the place of the subject until it is answered. */
export function Question({ prediction: { question, options } }: { prediction: Prediction }): ReactElement {
  return (
    <section
      aria-label="Prediction"
      className="card flex flex-col items-center justify-center gap-4 p-4 text-center [grid-area:stage]"
    >
      <p className="text-xs font-semibold tracking-wider text-soft uppercase">Predict before it runs</p>
      <h2 className="max-w-2xl text-lg font-semibold text-balance sm:text-2xl">
        <Prose>{question}</Prose>
      </h2>
      <div className="flex flex-wrap justify-center gap-2">
        {options.map((option, i) => (
          <button
            key={option}
            type="button"
            className="rounded-xl border border-line px-4 py-2.5 text-base font-medium hover:border-accent hover:bg-tint"
            onClick={() => predict(i)}
          >
            <Prose>{option}</Prose>
          </button>
        ))}
      </div>
      <button type="button" className="button text-soft" onClick={() => predict(-1)}>
        Just run it
      </button>
    </section>
  );
}
