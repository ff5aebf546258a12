import { mapYields } from '../../numerics/generators.ts';
import { squaredDistance } from '../../numerics/linalg/vectors.ts';
import { measurementsOf } from '../execution/problems.ts';
import { run } from '../execution/runner.ts';
import type { Failure } from '../points.ts';
import { Progress } from '../progress.ts';
import type { RunSpec } from '../spec.ts';
import { inOwnUnits } from './user-data.ts';

export interface KeptEstimate {
  /** In the user's units. Absent if the run failed in its first iteration. */
  readonly entries?: Float64Array;
  readonly iteration: number;
  /** ‖x̂ − x‖², or ‖y − Ax̂‖² where x is unknown, since a failing solver misjudges its own error. */
  readonly error: number;
  readonly failure?: Failure;
}

const SOLVING = new Progress('Solving', 0);

/** Makes a run for the estimate that is worth keeping: its last, or its best if it fails. */
export function* bestEstimate(spec: RunSpec): Generator<Progress, KeptEstimate> {
  const { operator, x, y } = yield* measurementsOf(spec);
  const image = new Float64Array(y.length);
  let last: KeptEstimate = { iteration: 0, error: Infinity };
  let best = last;
  const steps = run(spec, ({ estimate }) => {
    if (!x) operator.apply(image, estimate);
    const error = x ? squaredDistance(estimate, x) : squaredDistance(image, y);
    last = { entries: inOwnUnits(estimate, spec.file), iteration: last.iteration + 1, error };
    if (error < best.error) best = last;
  });
  const { failure } = yield* mapYields(steps, () => SOLVING);
  return failure ? { ...best, failure } : last;
}
