import { mapYields } from '../../numerics/generators.ts';
import { InputError } from '../../run/input-error.ts';
import { JobKind } from '../../run/jobs/job.ts';
import { runCost } from '../../run/limits.ts';
import { inOwnUnits } from '../../run/own/user-data.ts';
import { Progress } from '../../run/progress.ts';
import { run } from '../../run/execution/runner.ts';
import type { RunSpec } from '../../run/spec.ts';
import { ESTIMATE_WRITERS, type EstimateFormat, savedEstimate } from './estimate-file.ts';

const SOLVING = new Progress('Solving', 0);

/** The page keeps no vectors, so the run is made again for its last estimate. */
export const estimateFile = new JobKind('estimateFile', runCost, function* (
  spec: RunSpec & { format: EstimateFormat },
) {
  let entries: Float64Array | undefined;
  const steps = run(spec, ({ estimate }) => (entries = inOwnUnits(estimate, spec.file)));
  const { failure } = yield* mapYields(steps, () => SOLVING);
  if (!entries) throw new InputError(`The run gave no estimate: ${failure?.message}.`);
  return { bytes: ESTIMATE_WRITERS[spec.format](savedEstimate(entries, spec)), failure };
});
