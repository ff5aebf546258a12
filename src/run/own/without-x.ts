// What can be told of an estimate when the true x is unknown, whatever its solver believes.
import type { Measurements } from '../../model/problem.ts';
import { dot, squaredDistance } from '../../numerics/linalg/vectors.ts';

/** The scale of an unknown signal is estimated from y, and may be out by this factor. */
const LARGEST_SIGNAL = 2;

/** An estimate far larger than the signal is at least this wrong. */
export function leastMse({ n }: Measurements, estimate: Float64Array): number {
  return Math.max(0, Math.sqrt(dot(estimate, estimate) / n) - LARGEST_SIGNAL) ** 2;
}

/** ‖y − Ax̂‖² over the most that the noise and the believed MSE account for. */
export function misfitOf(problem: Measurements, estimate: Float64Array, believedMse: number): number {
  const { operator, y, m, n, noiseVariance } = problem;
  const image = new Float64Array(y.length);
  operator.apply(image, estimate);
  return squaredDistance(image, y) / (m * noiseVariance + n * believedMse);
}
