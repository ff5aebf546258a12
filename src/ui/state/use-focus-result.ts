import type { Inspection, inspect } from '../../run/jobs/inspection.ts';
import type { Job, JobKind } from '../../run/jobs/job.ts';
import { goalOf, referenceOf, type RunSpec, specOf, trialsOf } from '../../run/spec.ts';
import { jobFor } from '../../teaching/evidence.ts';
import type { Focus } from './focus.ts';
import { useIteration } from './results.tsx';
import { type Result, type ResultOptions, useResult } from './use-result.ts';

/** The result of a job that depends on the run that a view explains. */
export function useFocusResult<Kind extends JobKind, Tag = undefined>(
  focus: Focus | null,
  jobOf: (spec: RunSpec) => Job<Kind> | null,
  options?: ResultOptions<Tag>,
): Result<Kind, Tag> {
  return useResult((experiment) => focus && jobOf(specOf(experiment, experiment.curves[focus.index])), options);
}

/** A run's problem alone, so that changing a solver's setting does not repeat a job. */
export function problemSpec(spec: RunSpec): RunSpec {
  return { ...trialsOf(referenceOf(spec))[0], solver: goalOf(spec.solver) };
}

/** The result of a job that depends only on the explained run's problem. */
export function useProblemJob<Kind extends JobKind<RunSpec>>(kind: Kind, focus: Focus): Result<Kind> {
  return useFocusResult(focus, (spec) => ({ kind, input: problemSpec(spec) }) as Job<Kind>);
}

/** The focused run as it was at the time line's iteration. */
export function useInspection(focus: Focus): {
  state: Result<typeof inspect>;
  t: number;
  frame: Inspection | undefined;
} {
  const state = useFocusResult(focus, (spec) => jobFor('inspect', spec));
  const t = useIteration(state.items.length);
  return { state, t, frame: state.items[t - 1] };
}
