import { groups } from 'd3-array';
import type { ReactElement } from 'react';
import { progressText } from '../../run/progress.ts';
import type { CurveResult } from '../../run/results.ts';
import { REFERENCE } from '../../solvers/registry.ts';
import { sceneEntryOf } from '../state/scene-entry.ts';
import { useLab } from '../state/store.ts';
import { summarySentences } from '../../teaching/run-summary.ts';
import type { LiveCurve } from '../state/use-curves.ts';
import { useFullResults, useResults, useResultsPlot } from '../state/results.tsx';
import { useSmallSizeText } from '../state/small-size.ts';
import { Explained } from '../widgets/Term.tsx';

function haltText({ status, message }: NonNullable<LiveCurve['halt']>): string {
  if (status === 'refused') return `not run: ${message}.`;
  return status === 'stopped' ? 'stopped.' : `not finished. ${message}`;
}

/** Curves that halted for the same reason share a sentence. */
function haltSentences(results: readonly LiveCurve[]): string[] {
  const halted = results.flatMap(({ halt, label }) => (halt ? { label, text: haltText(halt) } : []));
  return groups(halted, ({ text }) => text).map(
    ([text, curves]) => `${curves.length === 1 ? `${curves[0].label} was` : `${curves.length} curves were`} ${text}`,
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
  // A curve is reported once its reference has finished too, so that its sentence never changes. A failure does not wait.
  const reported = results.map((result): CurveResult =>
    result.settled || result.failure ? result : { ...result, status: 'running', reach: null, target: null },
  );
  const sentences = quiet ? [] : summarySentences(reported, showsOamp);
  const building = full.find(({ progress }) => progress)?.progress;
  const state = preview ? '(Preview)' : settled ? '' : 'Solving…';
  const pending = building ? progressText(building) : quiet ? '' : state;
  const quietClass = halts.length > 0 || pending ? 'px-1' : 'hidden';
  return (
    <p
      role="status"
      aria-busy={!settled || live || smallSize === null}
      data-story
      className={
        quiet
          ? quietClass
          : 'min-h-[2lh] shrink-0 content-center px-1 text-base leading-snug font-medium max-sm:min-h-[4lh] max-sm:text-sm'
      }
    >
      {halts.length > 0 && <span className="text-bad">{halts.join(' ')} </span>}
      <Explained>{[...sentences, smallSize ?? ''].join(' ').trim()}</Explained>{' '}
      <span className="font-normal text-soft">{pending}</span>
    </p>
  );
}
