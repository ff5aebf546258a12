// Least squares needs no prior, so with as many rows as unknowns it is a check on an answer that is not sparse.
import { dot, squaredDistance } from '../../../numerics/linalg/vectors.ts';
import type { Progress } from '../../progress.ts';
import { fit, type Fit, type Task } from './fit.ts';
import { meanSquare } from '../columns.ts';
import { sum } from './regression.ts';
import type { Found } from './search.ts';
import { assess, withErrorAtLeast } from './verdict.ts';

/** Of the power of y: a residual this small is rounding. */
const EXACT_FIT = 1e-12;
/** A prior that is learned from so few entries is no evidence for them. */
const FEW_UNKNOWNS = 20;

/** Whether x is no further from a fit than `factor` times that fit's own uncertainty. */
const isNear = (x: Float64Array, other: Fit, factor: number): boolean =>
  squaredDistance(x, other.x) < factor * sum(other.variances);

/** Gives the direct solution where y seems to have no noise. With few unknowns, it also corrects the verdict. */
export function* checkedByLeastSquares(task: Task, found: Found): Generator<Progress, Found> {
  const [{ data }, { final, trial, assessment, outliers }] = [task, found];
  const [spare, dense] = [final.rows.length - data.n, final.nonZeroShare > 0.5];
  if (spare < 0 || final.model.method !== 'ep' || (!dense && assessment?.reliable)) return found;
  const model = { ...final.model, sparse: false, standardised: true, offset: spare > 1 && final.model.offset };
  const ridge = (noise: number): Generator<Progress, Fit> =>
    fit({ ...task, noise, iterations: 3 }, model, final.rows, new Uint32Array(), 'Trying least squares');
  const direct = yield* ridge(0);
  const [distance, power] = [squaredDistance(direct.x, final.x), dot(final.x, final.x)];

  if (!task.noise && meanSquare(direct.residual, data.m) < EXACT_FIT && sum(direct.variances) < sum(final.variances)) {
    if (spare > 0 || task.noise === 0) {
      // The trial may have had too few rows, so its distance from an exact solution is not held against that.
      const confirmed = trial && assess(data, { ...trial, x: direct.x }, direct);
      return { final: direct, trial, outliers, assessment: confirmed, direct: 'confirmed' };
    }
    // A square A fits any y exactly. Noise shows only along its least singular values, whose squares are near 1/N² of
    // the mean for a random A: there it throws the direct solution further from a ridge estimate than any x would be.
    const slightNoise = Math.min(0.1, 10 / data.n ** 2);
    if (dense && isNear(direct.x, final, 30) && isNear(direct.x, yield* ridge(slightNoise), 2)) {
      const assumed = assessment && withErrorAtLeast(assessment, distance / power);
      return {
        final: { ...direct, variances: final.variances },
        trial,
        outliers,
        assessment: assumed,
        direct: 'assumed',
      };
    }
  }
  if (!assessment || !dense || data.n > FEW_UNKNOWNS) return found;
  // The error to expect of the estimate, if nothing were assumed of x.
  const variance = (sum(direct.variances.filter((_, j) => data.powers[j])) * final.noise) / direct.noise;
  return { ...found, assessment: withErrorAtLeast(assessment, (variance + distance) / power) };
}
