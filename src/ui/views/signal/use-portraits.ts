import { useMemo } from 'react';
import type { Job } from '../../../run/jobs/job.ts';
import { refusalOf } from '../../../run/limits.ts';
import { referenceOf, type RunSpec, specOf, trialsOf } from '../../../run/spec.ts';
import type { JobState } from '../../engine/job-table.ts';
import { type PlotState, useResultList } from '../../state/use-result.ts';
import { useIteration } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { type Portrait, portraits, type Sitting } from './job.ts';

/** A run at the time line's iteration, or at its last if it did not get so far. */
export interface Shown {
  readonly state: JobState<typeof portraits>;
  readonly portrait: Portrait | undefined;
  /** Once the time line has reached it. */
  readonly failedAt: number | undefined;
}

export interface Portraits {
  readonly plot: PlotState;
  readonly truth: Portrait | undefined;
  readonly leastNorm: Portrait | undefined;
  readonly runs: readonly Shown[];
}

/** A miniature has another signal, so it cannot stand in here: the run itself does, at the time line's iteration alone. */
function glanceAt(job: Job): Job {
  const input = job.input as Sitting;
  return input.givens ? job : { ...job, input: { ...input, only: useLab.getState().view.at || input.settings.T + 1 } };
}

const kind = portraits.withPreview(glanceAt);

function jobsOf(specs: readonly RunSpec[], show: Sitting['show']): Job<typeof portraits>[] {
  const job = (spec: RunSpec, givens: boolean): Job<typeof portraits> => ({
    kind,
    input: { ...trialsOf(spec)[0], givens, show },
  });
  const reference = referenceOf(specs[0]);
  const problem = refusalOf(reference) ? specs[0] : reference;
  return [job({ ...problem, settings: { ...problem.settings, T: 1 } }, true), ...specs.map((spec) => job(spec, false))];
}

function shownAt(state: JobState<typeof portraits>, iteration: number): Shown {
  const reached = (state.items as readonly Portrait[]).filter(({ t }) => t <= iteration);
  const last = reached.at(-1);
  const portrait = last && { ...last, bitmap: reached.findLast(({ bitmap }) => bitmap)?.bitmap };
  const failure = state.result ? state.result.failure : undefined;
  const failedAt = failure && (failure.onset ?? failure.iteration);
  return { state, portrait, failedAt: failedAt && failedAt <= iteration ? failedAt : undefined };
}

/** The truth and the least-norm answer are those of the first run's problem. */
export function usePortraits(curves: readonly number[], show: Sitting['show']): Portraits {
  const { states, plot } = useResultList((experiment) =>
    jobsOf(
      curves.map((i) => specOf(experiment, experiment.curves[i])),
      show,
    ),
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
