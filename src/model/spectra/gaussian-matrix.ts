import { chiSquared, type Random } from '../../numerics/random.ts';
import { tridiagonalEigen } from '../../numerics/linalg/tridiagonal.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';

/**
 * The singular values of an M × N matrix of IID Gaussian entries of variance 1/M, drawn exactly: Householder
 * bidiagonalisation turns such a matrix into one of independent χ entries. It yields the fraction done.
 */
export function* gaussianSingularValues(
  random: Random,
  n: number,
  m: number,
  field: Field,
): Generator<number, Float64Array> {
  const width = widthOf(field);
  const [short, long] = [Math.min(n, m), Math.max(n, m)];
  const squaredEntry = (entries: number): number => chiSquared(random, width * entries) / (width * m);
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  for (let i = 0, below = 0; i < short; i++) {
    const main = squaredEntry(long - i);
    diagonal.push(main + below);
    below = squaredEntry(short - 1 - i);
    offDiagonal.push(Math.sqrt(main * below));
  }
  const { values } = yield* tridiagonalEigen(diagonal, offDiagonal);
  return values
    .map((value) => Math.sqrt(Math.max(value, 0)))
    .sort()
    .reverse();
}
