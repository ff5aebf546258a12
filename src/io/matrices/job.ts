import { runCost } from '../../run/cost.ts';
import { InputError } from '../../run/input-error.ts';
import { JobKind } from '../../run/jobs/job.ts';
import { bestEstimate } from '../../run/own/best-estimate.ts';
import type { RunSpec } from '../../run/spec.ts';
import { ESTIMATE_WRITERS, type EstimateFormat, savedEstimate } from './estimate-file.ts';

/** The page keeps no vectors, so the run is made again for its estimate. */
export const estimateFile = new JobKind('estimateFile', runCost, function* (
  spec: RunSpec & { format: EstimateFormat },
) {
  const { entries, failure } = yield* bestEstimate(spec);
  if (!entries) throw new InputError(`The run gave no estimate: ${failure?.message}.`);
  return { bytes: ESTIMATE_WRITERS[spec.format](savedEstimate(entries, spec)), failure };
});
