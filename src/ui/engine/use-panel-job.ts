import { useMemo } from 'react';
import { goalOf, referenceOf } from '../../run/spec.ts';
import { jobFor } from '../../teaching/evidence.ts';
import type { Frame } from '../../run/jobs/inspection.ts';
import type { Job } from '../../run/jobs/registry.ts';
import type { JobState } from './job-board.ts';
import { useJob } from './use-jobs.ts';
import type { Focus } from '../state/focus.ts';
import { useIteration } from '../state/results.tsx';

/** A job that depends on the focused curve's problem alone, so that changing a solver's setting does not repeat it. */
export function useProblemJob<Kind extends 'growth' | 'spectrum' | 'transfer'>(
  kind: Kind,
  { spec }: Focus,
): JobState<Kind> {
  return useJob(
    useMemo(() => {
      const { settings, file } = referenceOf(spec);
      const solver = goalOf(spec.solver);
      return { kind, input: { solver, settings: { ...settings, trials: 1 }, file } } as Job<Kind>;
    }, [kind, spec]),
  );
}

/** The focused run as it was at the time line's iteration. */
export function useFrame({ spec }: Focus): { state: JobState<'inspect'>; t: number; frame: Frame | undefined } {
  const state = useJob(useMemo(() => jobFor('inspect', spec), [spec]));
  const t = useIteration(state.items.length);
  return { state, t, frame: state.items[t - 1] };
}
