import { useMemo } from 'react';
import type { Job } from '../../../run/jobs/job.ts';
import { refusalOf } from '../../../run/limits.ts';
import type { Failure } from '../../../run/runner.ts';
import { referenceOf, type RunSpec, trialsOf } from '../../../run/spec.ts';
import type { JobState } from '../../engine/job-board.ts';
import { type PlotState, useLive } from '../../engine/use-jobs.ts';
import { useIteration } from '../../state/results.tsx';
import { type Portrait, portraits, type Sitting } from './job.ts';

/** A run at the time line's iteration, or at its last if it did not get so far. */
export interface Shown {
  readonly state: JobState<typeof portraits>;
  readonly t: number;
  readonly portrait: Portrait | undefined;
  /** Once the time line has reached it. */
  readonly failure: Failure | undefined;
}

export interface Portraits {
  readonly plot: PlotState;
  readonly truth: Portrait | undefined;
  readonly leastNorm: Portrait | undefined;
  readonly runs: readonly Shown[];
}

/** A miniature has another signal, so it cannot stand in here. */
const itself = (job: Job): Job => job;

function jobsOf(specs: readonly RunSpec[], show: Sitting['show']): Job<typeof portraits>[] {
  const job = (spec: RunSpec, givens: boolean): Job<typeof portraits> => ({
    kind: portraits,
    input: { ...trialsOf(spec)[0], givens, show },
  });
  const reference = referenceOf(specs[0]);
  const problem = refusalOf(reference) ? specs[0] : reference;
  return [job({ ...problem, settings: { ...problem.settings, T: 1 } }, true), ...specs.map((spec) => job(spec, false))];
}

function shownAt(state: JobState<typeof portraits>, iteration: number): Shown {
  const items = state.items as readonly Portrait[];
  const t = Math.min(iteration, items.length);
  const bitmap = items.findLast((item, i) => i < t && item.bitmap)?.bitmap;
  const failure = state.result && t === items.length ? state.result.failure : undefined;
  return { state, t, portrait: items[t - 1] && { ...items[t - 1], bitmap }, failure };
}

/** The truth and the least-norm answer are those of the first run's problem. Memoise `specs`. */
export function usePortraits(specs: readonly RunSpec[], show: Sitting['show']): Portraits {
  const { states, plot } = useLive(
    useMemo(() => jobsOf(specs, show), [specs, show]),
    { previewOf: itself },
  );
  const iteration = useIteration(Infinity);
  return useMemo(() => {
    const [{ items }, ...runs] = states;
    return {
      plot,
      truth: items[0] ?? undefined,
      leastNorm: items[1] ?? undefined,
      runs: runs.map((state) => shownAt(state, iteration)),
    };
  }, [states, plot, iteration]);
}
