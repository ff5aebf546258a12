// EP's linear stage: the posterior of x under y = Ax + noise and independent Gaussians of means a and variances b.
// With S = A·diag(√b)/σ it factorises I + SSᴴ, which is M × M, or I + SᴴS, which is N × N, whichever costs less.
import { BlockMatrix, padded } from '../../numerics/linalg/block-matrix.ts';
import { conjugate, type Products, type Shape } from '../../numerics/linalg/matrix.ts';
import { dot, imaginaryDot, widthOf } from '../../numerics/linalg/vectors.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';

export interface LinearPosterior {
  /** The posterior mean, less a. */
  readonly shift: Float64Array;
  /** For each unknown, the share of its variance b that the measurements remove. Their sum is the degrees of freedom. */
  readonly shares: Float64Array;
}

/** It is given the residual y − Aa, the variances b, and σ². */
export type LinearStage = (residual: Float64Array, b: Float64Array, sigma2: number) => LinearPosterior;

/** Writes row i of A. */
export type RowReader = (out: Float64Array, i: number) => void;

const wideOperations = ({ m, n }: Shape): number => 2 * m * m * n + m ** 3 / 3;
const tallOperations = ({ n }: Shape): number => (2 * n ** 3) / 3;
const isWide = (shape: Shape): boolean => wideOperations(shape) < tallOperations(shape);

/** The matrices that a form keeps. The last has the square to factorise, a row for the residual, and one for each unknown. */
function shapesOf(shape: Shape): Shape[] {
  const { field, m, n } = shape;
  const side = isWide(shape) ? m : n;
  const others = isWide(shape) ? [shape, shape] : [{ field, m: n, n }];
  return [{ field, m: n, n: m }, ...others, { field, m: padded(side) + 1 + n, n: side }];
}

/** The bytes that the stage holds, and roughly the seconds of one call. */
export function exactStageCost(shape: Shape): { bytes: number; seconds: number } {
  return {
    bytes: shapesOf(shape).reduce((total, each) => total + BlockMatrix.bytes(each), 0),
    seconds: 7e-11 * widthOf(shape.field) ** 2 * Math.min(wideOperations(shape), tallOperations(shape)),
  };
}

/** out = factor·a·weights, entry by entry. */
function weigh(out: Float64Array, factor: number, a: Float64Array, weights: Float64Array, count: number): void {
  for (let k = 0; k < count; k++) out[k] = factor * a[k] * weights[k];
}

export function exactStage(A: Shape & Products, readRow: RowReader, workspace: Workspace): LinearStage {
  const { field, m: M, n: N } = A;
  const [width, wide] = [widthOf(field), isWide(A)];
  const matrices = shapesOf(A).map((shape) => new BlockMatrix(shape, workspace));
  // `kept` is A in the wide form, and AᴴA in the tall one.
  const [[adjoint, kept, S], W] = [matrices, matrices[matrices.length - 1]];
  const [shift, roots, row] = [0, 1, 2].map(() => new Float64Array(width * N));
  for (let i = 0; i < M; i++) {
    readRow(row, i);
    if (wide) kept.row(i).set(row);
    conjugate(row, field);
    for (let j = 0; j < N; j++)
      for (let part = 0; part < width; part++)
        adjoint.entries[j * adjoint.stride + width * i + part] = row[width * j + part];
  }
  if (!wide) kept.setGram(adjoint);
  const top = padded(W.shape.n);
  const [target, shares] = [W.row(top), new Float64Array(N)];
  const probes = Array.from({ length: N }, (_, j) => W.row(top + 1 + j));

  return (residual, b, sigma2) => {
    for (let k = 0; k < roots.length; k++) roots[k] = Math.sqrt(b[Math.floor(k / width)] / sigma2);
    if (wide) {
      for (let i = 0; i < M; i++) weigh(S.row(i), 1, kept.row(i), roots, width * N);
      W.setGram(S);
      W.entries.set(adjoint.entries.subarray(0, N * W.stride), (top + 1) * W.stride);
      target.set(residual);
    } else {
      W.entries.fill(0);
      for (let j = 0; j < N; j++) {
        weigh(W.row(j), roots[width * j], kept.row(j), roots, width * (j + 1));
        probes[j][width * j] = 1;
      }
      A.adjoint(row, residual);
      weigh(target, 1, row, roots, width * N);
    }
    conjugate(target, field);
    W.whiten(wide ? undefined : (i) => Math.max(0, i - top - 1));
    for (let j = 0; j < N; j++) {
      const [factor, power] = [roots[width * j] ** (wide ? 2 : 1), dot(probes[j], probes[j])];
      shares[j] = wide ? factor * power : 1 - power;
      shift[width * j] = factor * dot(target, probes[j]);
      if (width === 2) shift[2 * j + 1] = factor * imaginaryDot(target, probes[j]);
    }
    return { shift, shares };
  };
}
