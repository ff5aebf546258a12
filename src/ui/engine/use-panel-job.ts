import { useMemo } from 'react';
import { goalOf, referenceOf, type RunSpec, trialsOf } from '../../run/spec.ts';
import { jobFor } from '../../teaching/evidence.ts';
import type { Frame, inspect } from '../../run/jobs/inspection.ts';
import type { Job, JobKind } from '../../run/jobs/job.ts';
import { type LiveJob, useJob } from './use-jobs.ts';
import type { Focus } from '../state/focus.ts';
import { useIteration } from '../state/results.tsx';

/** A run's problem alone, so that changing a solver's setting does not repeat a job. */
export function problemSpec(spec: RunSpec): RunSpec {
  return { ...trialsOf(referenceOf(spec))[0], solver: goalOf(spec.solver) };
}

export function useProblemJob<Kind extends JobKind<RunSpec>>(kind: Kind, { spec }: Focus): LiveJob<Kind> {
  return useJob(useMemo(() => ({ kind, input: problemSpec(spec) }) as Job<Kind>, [kind, spec]));
}

/** The focused run as it was at the time line's iteration. */
export function useFrame({ spec }: Focus): { state: LiveJob<typeof inspect>; t: number; frame: Frame | undefined } {
  const state = useJob(useMemo(() => jobFor('inspect', spec), [spec]));
  const t = useIteration(state.items.length);
  return { state, t, frame: state.items[t - 1] };
}
