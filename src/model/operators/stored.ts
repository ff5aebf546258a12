// Operators of matrices that are held entry by entry.
import { type DenseMatrix, divide, isSparse, type Matrix, type Products } from '../../numerics/linalg/matrix.ts';
import { Rows } from '../../numerics/linalg/rows.ts';
import { sparseProducts } from '../../numerics/linalg/sparse.ts';
import { decompose, type Decomposition } from '../../numerics/linalg/svd.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { spectrumOf } from '../spectra/spectrum.ts';
import type { Operator, Sizes } from './operator.ts';

function denseProducts(matrix: DenseMatrix, divisor: number): Products {
  const [rows, length] = [new Rows(matrix), widthOf(matrix.field) * matrix.n];
  for (let i = 0; i < matrix.m; i++) divide(rows.row(i), matrix.entries.subarray(i * length), divisor);
  return { apply: (out, x) => rows.apply(out, x), adjoint: (out, u) => rows.adjoint(out, u) };
}

/** Of the matrix over `divisor`. */
export function storedOperator(matrix: Matrix, divisor = 1): Operator {
  const products = isSparse(matrix) ? sparseProducts(matrix, divisor) : denseProducts(matrix, divisor);
  return { inputLength: widthOf(matrix.field) * matrix.n, outputLength: widthOf(matrix.field) * matrix.m, ...products };
}

/** Roughly the seconds of one product with a dense matrix of those sizes. */
export function denseProductSeconds({ field, m, n }: Sizes): number {
  return 6e-10 * widthOf(field) * m * n;
}

export function productSeconds(matrix: Matrix): number {
  return isSparse(matrix) ? 1.2e-9 * matrix.entries.length + 4e-9 * (matrix.m + matrix.n) : denseProductSeconds(matrix);
}

/** A with its spectrum and its U. For a tall A that is A·V·Σ⁻¹, which is never formed. */
export function withSvd(A: Operator, { field, m, n }: Sizes, { singularValues, vectors }: Decomposition): Operator {
  const width = widthOf(field);
  const short = storedOperator(vectors);
  const [scaled, between] = [new Float64Array(short.outputLength), new Float64Array(short.inputLength)];
  const overSigma = (out: Float64Array, c: Float64Array): void => {
    for (let i = 0; i < out.length; i++) out[i] = c[i] / singularValues[Math.floor(i / width)];
  };
  const tall: Products = {
    apply(out, c) {
      overSigma(scaled, c);
      short.adjoint(between, scaled);
      A.apply(out, between);
    },
    adjoint(out, u) {
      A.adjoint(between, u);
      short.apply(scaled, between);
      overSigma(out, scaled);
    },
  };
  const products = m > n ? tall : { apply: short.adjoint, adjoint: short.apply };
  const U = { inputLength: scaled.length, outputLength: A.outputLength, ...products };
  return { ...A, spectrum: spectrumOf(singularValues, n, m), svd: { singularValues, U } };
}

/** The operator with its SVD. It yields the fraction done. */
export function* decomposedOperator(matrix: Matrix): Generator<number, Operator> {
  const A = storedOperator(matrix);
  return withSvd(A, matrix, yield* decompose(A, matrix, productSeconds(matrix)));
}
