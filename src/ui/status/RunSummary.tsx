import type { ReactElement } from 'react';
import { REFERENCE } from '../../solvers/registry.ts';
import { sceneEntryOf } from '../state/scene-entry.ts';
import { useLab } from '../state/store.ts';
import { summarySentences } from '../../teaching/run-summary.ts';
import type { LiveCurve } from '../state/use-curves.ts';
import { useFullResults, useResults, useResultsPlot } from '../state/results.tsx';
import { useSmallSizeText } from '../state/small-size.ts';
import { Explained } from '../widgets/Term.tsx';

/** Curves that halted for the same reason share a sentence. */
function haltSentences(results: readonly LiveCurve[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { halt, label } of results) {
    if (!halt) continue;
    const text =
      { refused: `not run: ${halt.message}.`, stopped: 'stopped.' }[halt.status as string] ??
      `not finished. ${halt.message}`;
    groups.set(text, [...(groups.get(text) ?? []), label]);
  }
  return [...groups].map(([text, labels]) =>
    labels.length === 1 ? `${labels[0]} was ${text}` : `${labels.length} curves were ${text}`,
  );
}

export function RunSummary({ quiet }: { quiet: boolean }): ReactElement {
  const results = useResults();
  const full = useFullResults();
  const { preview, live } = useResultsPlot();
  // The lab draws OAMP's level and explains it. A scene shows only the curves that its author chose.
  const showsOamp = useLab((state) => !sceneEntryOf(state) || state.curves.some(({ solver }) => solver === REFERENCE));
  const smallSize = useSmallSizeText(!quiet && showsOamp);
  const halts = haltSentences(results);
  const settled = results.every((result) => result.settled);
  // A curve is told once its reference has finished too, so that its sentence never changes. A failure is told at once.
  const sentences = quiet
    ? []
    : summarySentences(
        settled
          ? results
          : results.map((result) =>
              result.settled || result.failure ? result : { ...result, status: 'running', reach: null, target: null },
            ),
        showsOamp,
      );
  const building = full.find(({ progress }) => progress)?.progress;
  const pending = building
    ? `${building.activity}: ${Math.round(100 * building.fraction)}%`
    : quiet
      ? ''
      : preview
        ? '(Preview)'
        : settled
          ? ''
          : 'Solving…';
  const idle = halts.length + sentences.length === 0 && !pending;
  return (
    <p
      role="status"
      aria-busy={!settled || live || smallSize === null}
      data-story
      className={
        quiet
          ? idle
            ? 'hidden'
            : 'px-1'
          : 'min-h-[2lh] shrink-0 content-center px-1 text-base leading-snug font-medium max-sm:min-h-[4lh] max-sm:text-sm'
      }
    >
      {halts.length > 0 && <span className="text-bad">{halts.join(' ')} </span>}
      <Explained>{[...sentences, smallSize ?? ''].join(' ').trim()}</Explained>{' '}
      <span className="font-normal text-soft">{pending}</span>
    </p>
  );
}
