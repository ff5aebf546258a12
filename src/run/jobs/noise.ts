import { runCost } from '../cost.ts';
import { inUnitsOfY } from '../own/user-data.ts';
import { measurementsOf } from '../execution/problems.ts';
import type { RunSpec } from '../spec.ts';
import { JobKind } from './job.ts';

/** The noise variance that a run uses, given or learned, in the user's units. */
export const noiseInUse = new JobKind('noise', runCost, function* (spec: RunSpec) {
  return inUnitsOfY((yield* measurementsOf(spec)).noiseVariance, spec.file);
});
