// The SVD from products alone, so that it serves a dense matrix, a sparse one and a user's own operator, real or
// complex: Lanczos on the smaller of AAᴴ and AᴴA, reorthogonalised in full, and then QR on the tridiagonal matrix.
import { mapYields } from '../generators.ts';
import { normalVector, seededRandom } from '../random.ts';
import { conjugate, type DenseMatrix, type Products, type Shape } from './matrix.ts';
import { Rows } from './rows.ts';
import { tridiagonalEigen } from './tridiagonal.ts';
import { addScaled, dot, mixThree, scale, widthOf } from './vectors.ts';

export interface Decomposition {
  /** The positive ones, from the largest down. */
  readonly singularValues: Float64Array;
  /** The shorter singular vectors, a row for each value: Uᴴ, or Vᴴ when A is tall. */
  readonly vectors: DenseMatrix;
}

/** An eigenvalue is found to about 1e-16 of the largest, so one below this share of it counts as zero. */
const LEAST_EIGENVALUE = 1e-14;

/** Roughly the seconds of its two stages, for those of one product with A. */
function stageSeconds({ field, m, n }: Shape, product: number): [lanczos: number, rotations: number] {
  const k = Math.min(m, n);
  const cube = widthOf(field) * k ** 3;
  return [2 * k * product + 6e-10 * cube, 7e-10 * cube];
}

export function svdCost(shape: Shape, product: number): { bytes: number; seconds: number } {
  const [lanczos, rotations] = stageSeconds(shape, product);
  return { bytes: 16 * widthOf(shape.field) * Math.min(shape.m, shape.n) ** 2, seconds: lanczos + rotations };
}

/** Fills the rows of Q so that Q·G·Qᴴ is real and tridiagonal, for a Hermitian G of k rows. */
function* tridiagonalise(
  G: Products['apply'],
  Q: Rows,
  { field, m: k }: Shape,
): Generator<number, { alpha: Float64Array; beta: Float64Array }> {
  const [alpha, beta] = [new Float64Array(k), new Float64Array(k)];
  const [previous, q, w, shares, part] = [0, 1, 2, 3, 4].map(() => new Float64Array(widthOf(field) * k));
  const random = seededRandom(0, 'svd');

  /** Takes from w all that lies along the first j vectors, and gives the length left: zero if that is only roundoff. */
  function orthogonalise(j: number): number {
    const along = shares.subarray(0, widthOf(field) * j);
    // Twice is enough (Kahan and Parlett), and once is where little was taken.
    for (let pass = 0; pass < 2; pass++) {
      Q.apply(along, w);
      Q.adjoint(part, along);
      addScaled(w, -1, part);
      const left = dot(w, w);
      if (left > dot(along, along) + 1e-200) return Math.sqrt(left);
    }
    return 0;
  }

  for (let j = 0, norm = 0; j < k; j++) {
    // The vectors so far span an invariant subspace: go on from a new one.
    while (norm === 0) {
      w.set(normalVector(random, k, field));
      norm = orthogonalise(j);
    }
    previous.set(q);
    scale(q, 1 / norm, w);
    Q.row(j).set(q);
    conjugate(Q.row(j), field);
    G(w, q);
    alpha[j] = dot(q, w);
    mixThree(w, 1, w, -alpha[j], q, j > 0 ? -beta[j - 1] : 0, previous);
    beta[j] = norm = orthogonalise(j + 1);
    yield j / k;
  }
  return { alpha, beta };
}

/** For an A whose norm is within about 1e±30. It yields the fraction done. */
export function* decompose(A: Products, shape: Shape, product = 0): Generator<number, Decomposition> {
  const { field, m, n } = shape;
  const [k, width] = [Math.min(m, n), widthOf(field)];
  const [first, second] = m > n ? (['apply', 'adjoint'] as const) : (['adjoint', 'apply'] as const);
  const between = new Float64Array(width * Math.max(m, n));
  const G: Products['apply'] = (out, q) => {
    A[first](between, q);
    A[second](out, between);
  };
  const square = { field, m: k, n: k };
  const Q = new Rows(square);
  const share = stageSeconds(shape, product)[0] / svdCost(shape, product).seconds;
  const { alpha, beta } = yield* mapYields(tridiagonalise(G, Q, square), (done) => share * done);
  const rotations = tridiagonalEigen(alpha, beta, (i, cos, sin) => Q.rotate(i, cos, sin));
  const { values } = yield* mapYields(rotations, (done) => share + (1 - share) * done);

  const ranked = [...values.keys()].sort((a, b) => values[b] - values[a]);
  const kept = ranked.filter((i) => values[i] > LEAST_EIGENVALUE * values[ranked[0]]);
  const entries = new Float64Array(kept.length * width * k);
  kept.forEach((i, place) => entries.set(Q.row(i), place * width * k));
  return {
    singularValues: Float64Array.from(kept, (i) => Math.sqrt(values[i])),
    vectors: { field, m: kept.length, n: k, entries },
  };
}
