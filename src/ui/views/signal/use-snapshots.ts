import { useMemo } from 'react';
import type { Job } from '../../../run/jobs/job.ts';
import { refusalOf } from '../../../run/limits.ts';
import { oampOf, type RunSpec, specOf, trialsOf } from '../../../run/spec.ts';
import type { JobState } from '../../engine/job-table.ts';
import { type PlotState, useResultList } from '../../state/use-result.ts';
import { useIteration } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { type Snapshot, snapshots, type SnapshotRequest } from './job.ts';

/** A run at the time line's iteration, or at its last if it did not get so far. */
export interface RunSnapshot {
  readonly state: JobState<typeof snapshots>;
  readonly snapshot: Snapshot | undefined;
  /** The iteration at which the run failed, once the time line has reached it. */
  readonly failedAt: number | undefined;
}

export interface Snapshots {
  readonly plot: PlotState;
  readonly truth: Snapshot | undefined;
  readonly leastNorm: Snapshot | undefined;
  readonly runs: readonly RunSnapshot[];
}

/** The usual small preview has another signal. So the preview here is the run itself, drawn at one iteration only. */
function previewOf(job: Job): Job {
  const input = job.input as SnapshotRequest;
  return input.baselines
    ? job
    : { ...job, input: { ...input, only: useLab.getState().view.at || input.settings.T + 1 } };
}

const kind = snapshots.withPreview(previewOf);

function jobsOf(specs: readonly RunSpec[], show: SnapshotRequest['show']): Job<typeof snapshots>[] {
  const job = (spec: RunSpec, baselines: boolean): Job<typeof snapshots> => ({
    kind,
    input: { ...trialsOf(spec)[0], baselines, show },
  });
  const reference = oampOf(specs[0]);
  const problem = refusalOf(reference) ? specs[0] : reference;
  return [job({ ...problem, settings: { ...problem.settings, T: 1 } }, true), ...specs.map((spec) => job(spec, false))];
}

function snapshotAt(state: JobState<typeof snapshots>, iteration: number): RunSnapshot {
  const reached = (state.items as readonly Snapshot[]).filter(({ t }) => t <= iteration);
  const last = reached.at(-1);
  const snapshot = last && { ...last, bitmap: reached.findLast(({ bitmap }) => bitmap)?.bitmap };
  const failure = state.result ? state.result.failure : undefined;
  const failedAt = failure && (failure.onset ?? failure.iteration);
  return { state, snapshot, failedAt: failedAt && failedAt <= iteration ? failedAt : undefined };
}

/** The truth and the least-norm answer are those of the first run's problem. */
export function useSnapshots(curves: readonly number[], show: SnapshotRequest['show']): Snapshots {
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
      runs: runs.map((state) => snapshotAt(state, iteration)),
    };
  }, [states, plot, iteration]);
}
