// The baseline: the best estimate that is linear in y, which knows of the prior only its power.
import type { Operator } from '../../model/operators/operator.ts';
import type { Problem } from '../../model/problem.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';

/** Above this rank the entries' own gains cost too much, and their mean stands for them all. */
export const MAX_EXACT_RANK = 1024;

/** The diagonal of WA = Σ Aᴴu uᴴA / (λ + σ²), over the columns u of U. Yields after each product. */
function* gainsOf({ operator, n, field, noiseVariance }: Problem): Generator<void, Float64Array> {
  const { singularValues, U } = (operator as Required<Operator>).svd;
  const [width, gains] = [widthOf(field), new Float64Array(n)];
  if (singularValues.length > MAX_EXACT_RANK)
    return gains.fill(singularValues.reduce((sum, s) => sum + (s * s) / (s * s + noiseVariance), 0) / n);
  const [unit, u, row] = [U.inputLength, U.outputLength, width * n].map((length) => new Float64Array(length));
  for (let k = 0; k < singularValues.length; k++) {
    unit.fill(0)[width * k] = 1;
    U.apply(u, unit);
    operator.adjoint(row, u);
    const weight = 1 / (singularValues[k] ** 2 + noiseVariance);
    for (let i = 0; i < row.length; i++) gains[i >> (width - 1)] += weight * row[i] * row[i];
    yield;
  }
  return gains;
}

/** Wy, with W = Aᴴ(AAᴴ + σ²I)⁻¹. It shrinks each entry, so decisions are made on `unbiased`. It needs the SVD. */
export function* linearMmse(problem: Problem): Generator<void, { estimate: Float64Array; unbiased: Float64Array }> {
  const { operator, y, field, noiseVariance, prior } = problem;
  const { singularValues, U } = (operator as Required<Operator>).svd;
  const shift = widthOf(field) - 1;
  const [rotated, u, estimate] = [U.inputLength, y.length, operator.inputLength].map((n) => new Float64Array(n));
  U.adjoint(rotated, y);
  for (let i = 0; i < rotated.length; i++) rotated[i] /= singularValues[i >> shift] ** 2 + noiseVariance;
  U.apply(u, rotated);
  operator.adjoint(estimate, u);
  // Between two levels only the sign counts.
  if (!prior.levels || prior.levels.re.length <= 2) return { estimate, unbiased: estimate };
  const gains = yield* gainsOf(problem);
  return { estimate, unbiased: estimate.map((value, i) => value / (gains[i >> shift] || 1)) };
}
