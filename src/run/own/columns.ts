// Means and norms of a user's columns and vectors.
import { ownOperator } from '../../model/operators/own.ts';
import type { OwnMatrix } from '../../model/own-data.ts';
import { divide, isSparse } from '../../numerics/linalg/matrix.ts';
import { addScaled, dot, widthOf } from '../../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../numerics/random.ts';
import { quantileOfSorted } from '../../numerics/statistics.ts';

const NORM_PROBES = 64;
/** A column that varies by less than this share of its power is constant. */
export const CONSTANT = 1e-13;

/** Subtracts the mean in place, and gives it as one entry. */
export function centre(vector: Float64Array, width: number): Float64Array {
  const mean = new Float64Array(width);
  for (let k = 0; k < vector.length; k++) mean[k % width] += vector[k];
  divide(mean, mean, vector.length / width);
  for (let k = 0; k < vector.length; k++) vector[k] -= mean[k % width];
  return mean;
}

/** The squared modulus of each entry. */
export function squares(vector: Float64Array, width: number): Float64Array {
  const result = new Float64Array(vector.length / width);
  for (let k = 0; k < vector.length; k++) result[Math.floor(k / width)] += vector[k] * vector[k];
  return result;
}

export const meanSquare = (vector: Float64Array, count: number): number => dot(vector, vector) / count;

/** The squared norm of each column of A / gain, without its mean. Exact for a stored matrix; an operator's are estimated. */
export function columnPowers({ A, gain }: OwnMatrix): Float64Array {
  const [width, operator, random] = [widthOf(A.field), ownOperator({ A, gain }), seededRandom(0, 'norms')];
  const [powers, image] = [new Float64Array(A.n), new Float64Array(width * A.n)];
  const ones = new Float64Array(width * A.m).map((_, k) => (k % width ? 0 : A.m ** -0.5));
  operator.adjoint(image, ones);
  const ofMeans = squares(image, width);
  if ('entries' in A) {
    const columns = isSparse(A) ? A.columns : null;
    for (let k = 0; k < A.entries.length; k++) {
      const place = Math.floor(k / width);
      powers[columns ? columns[place] : place % A.n] += (A.entries[k] / gain) ** 2;
    }
    addScaled(powers, -1, ofMeans);
  } else {
    for (let probe = 0; probe < NORM_PROBES; probe++) {
      const u = normalVector(random, A.m, A.field);
      centre(u, width);
      operator.adjoint(image, u);
      addScaled(powers, 1 / NORM_PROBES, squares(image, width));
    }
  }
  return powers.map((power, j) => (power > CONSTANT * ofMeans[j] ? power : 0));
}

/** The norm of a long column over that of a short one: the 95th and the 5th percentile. */
export function normSpread(powers: Float64Array): number {
  const sorted = powers.filter(Boolean).sort();
  return Math.sqrt(quantileOfSorted(sorted, 0.95) / quantileOfSorted(sorted, 0.05)) || 1;
}
