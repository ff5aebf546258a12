// Checks a user's matrix, scales it, and computes its SVD: all that is done once, whatever is then solved.
import { ownOperator, ownProductSeconds } from '../../model/operators/own.ts';
import type { OwnMatrix } from '../../model/own-data.ts';
import { mapYields } from '../../numerics/generators.ts';
import { canonical } from '../../numerics/linalg/canonical.ts';
import { isSparse, type Matrix, type Products, type Shape } from '../../numerics/linalg/matrix.ts';
import { decompose, svdCost } from '../../numerics/linalg/svd.ts';
import { addComplexScaled, addScaled, dot, imaginaryDot, widthOf } from '../../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../numerics/random.ts';
import type { Cost } from '../cost.ts';
import { InputError } from '../input-error.ts';
import { excessOf } from '../limits.ts';
import { type Progress, progressOf } from '../progress.ts';
import { checkShape, dividedBy, MAX_NUMBERS, rootMeanSquare } from './checks.ts';
import { columnPowers, normSpread } from './columns.ts';

/** Unless asked, nobody waits longer than this for an SVD. */
const AFFORDABLE_SECONDS = 15;
const GAIN_PROBES = 4;
const POWER_STEPS = 8;
/** A singular value that is this many times the next is an outlier. */
const OUTLYING = 2;

export function svdCostOf(A: OwnMatrix['A']): Cost {
  return svdCost(A, ownProductSeconds(A));
}

export const isSvdAffordable = (A: OwnMatrix['A']): boolean =>
  'entries' in A && svdCostOf(A).seconds <= AFFORDABLE_SECONDS;

function placeOf(A: Matrix, index: number): string {
  const k = Math.floor(index / widthOf(A.field));
  const [i, j] = isSparse(A)
    ? [A.rowStarts.findLastIndex((start) => start <= k), A.columns[k]]
    : [Math.floor(k / A.n), k % A.n];
  return `row ${i + 1}, column ${j + 1}`;
}

/** √(tr AAᴴ / N). An operator's is estimated, from the images of a few random vectors. */
function gainOf(A: OwnMatrix['A']): number {
  if ('entries' in A) return rootMeanSquare(A.entries, A.n, 'The matrix', (index) => placeOf(A, index));
  const { field, m, n } = A;
  const [random, length] = [seededRandom(0, 'gain'), widthOf(field) * m];
  const images = new Float64Array(GAIN_PROBES * length);
  for (let k = 0; k < GAIN_PROBES; k++) {
    const image = new Float64Array(length);
    A.apply(image, normalVector(random, n, field));
    images.set(image, k * length);
  }
  const row = (index: number): string => `row ${Math.floor((index % length) / widthOf(field)) + 1}`;
  return rootMeanSquare(images, GAIN_PROBES * n, 'The product A·x', row);
}

/** The mean of the entries makes a matrix of rank one. Compares its singular value with the largest of the rest. */
function outlierOf(A: Products, { field, m, n }: Shape): number | undefined {
  if (Math.min(m, n) < 2) return undefined;
  const width = widthOf(field);
  const [left, right] = [m, n].map((size) =>
    new Float64Array(width * size).map((_, i) => (i % width ? 0 : size ** -0.5)),
  );
  const u = left.slice();
  A.apply(u, right);
  const ofMean = Math.hypot(dot(left, u), width === 2 ? imaginaryDot(left, u) : 0);
  // The squares of all the singular values sum to N, which settles most matrices at once.
  if (ofMean ** 2 < (OUTLYING ** 2 * (n - ofMean ** 2)) / Math.min(m, n)) return undefined;
  const centre = (vector: Float64Array, ones: Float64Array): void =>
    width === 2
      ? addComplexScaled(vector, -dot(ones, vector), -imaginaryDot(ones, vector), ones)
      : addScaled(vector, -dot(ones, vector), ones);
  let [x, ofRest] = [normalVector(seededRandom(0, 'outlier'), n, field), 1];
  for (let step = 0; step < POWER_STEPS && ofRest > 0; step++) {
    centre(x, right);
    x = dividedBy(Math.sqrt(dot(x, x)), x);
    A.apply(u, x);
    centre(u, left);
    ofRest = Math.sqrt(dot(u, u));
    A.adjoint(x, u);
  }
  return ofMean > OUTLYING * ofRest ? ofMean / ofRest : undefined;
}

export function* withDecomposition(matrix: OwnMatrix): Generator<Progress, OwnMatrix> {
  const { A } = matrix;
  const excess = excessOf(svdCostOf(A));
  if (excess) throw new InputError(`The SVD was not computed: ${excess}.`);
  const work = decompose(ownOperator(matrix), A, ownProductSeconds(A));
  return { ...matrix, svd: yield* mapYields(work, progressOf('Computing the SVD')) };
}

/** Unless `svd` says, a matrix gets its SVD where that is affordable, and an operator gets none. */
export function* prepareMatrix(given: OwnMatrix['A'], svd?: boolean): Generator<Progress, OwnMatrix> {
  checkShape(given);
  // An object of its own, by which its operator is remembered: the caller may change theirs.
  const A = { ...('entries' in given ? canonical(given, MAX_NUMBERS) : given) };
  const gain = gainOf(A);
  const spread = 'entries' in A ? normSpread(columnPowers({ A, gain })) : undefined;
  const matrix = { A, gain, outlier: outlierOf(ownOperator({ A, gain }), A), normSpread: spread };
  return (svd ?? isSvdAffordable(A)) ? yield* withDecomposition(matrix) : matrix;
}
