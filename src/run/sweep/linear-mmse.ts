// The baseline: the best estimate that is linear in y, which knows of the prior only its power. It needs the SVD.
import type { Operator } from '../../model/operators/operator.ts';
import type { Model, Problem } from '../../model/problem.ts';
import { addScaled, widthOf } from '../../numerics/linalg/vectors.ts';

/** Above this many entries in V, computing each unknown's own gain costs too much, and the mean gain is used. */
const MAX_ENTRIES = 2 ** 20;

/** Whether decisions need each unknown's own gain. With two levels they do not, because only the sign counts. */
export function needsOwnGains({ n, m, prior }: Model): boolean {
  return (prior.levels?.re.length ?? 0) > 2 && n * Math.min(n, m) <= MAX_ENTRIES;
}

/** |Aᴴu|², entry by entry, for each column u of U. They hold for any noise. It yields after each. */
export function* modePowers({ operator, n, field }: Problem): Generator<void, Float64Array[]> {
  const { singularValues, U } = (operator as Required<Operator>).svd;
  const width = widthOf(field);
  const [unit, u, mode] = [U.inputLength, U.outputLength, width * n].map((length) => new Float64Array(length));
  const powers = Array.from(singularValues, () => new Float64Array(n));
  for (const [k, power] of powers.entries()) {
    unit.fill(0)[width * k] = 1;
    U.apply(u, unit);
    operator.adjoint(mode, u);
    for (let i = 0; i < mode.length; i++) power[i >> (width - 1)] += mode[i] * mode[i];
    yield;
  }
  return powers;
}

/**
 * Wy, with W = Aᴴ(AAᴴ + σ²I)⁻¹. That shrinks each entry by its gain, on the diagonal of WA, so decisions are made on
 * `unbiased`. Without `powers`, every entry is taken to have the mean gain.
 */
export function linearMmse(
  { operator, y, n, field, noiseVariance }: Problem,
  powers?: readonly Float64Array[],
): { estimate: Float64Array; unbiased: Float64Array } {
  const { singularValues, U } = (operator as Required<Operator>).svd;
  const shift = widthOf(field) - 1;
  const weights = singularValues.map((value) => 1 / (value * value + noiseVariance));
  const [rotated, u, estimate] = [U.inputLength, y.length, n << shift].map((length) => new Float64Array(length));
  U.adjoint(rotated, y);
  for (let i = 0; i < rotated.length; i++) rotated[i] *= weights[i >> shift];
  U.apply(u, rotated);
  operator.adjoint(estimate, u);

  const gains = new Float64Array(n);
  if (powers) powers.forEach((power, k) => addScaled(gains, weights[k], power));
  else gains.fill(weights.reduce((total, weight, k) => total + weight * singularValues[k] ** 2, 0) / n);
  return { estimate, unbiased: estimate.map((value, i) => value / (gains[i >> shift] || 1)) };
}
