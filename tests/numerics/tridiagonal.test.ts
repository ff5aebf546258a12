import { expect, test } from 'vitest';
import { finish } from '../../src/numerics/generators.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { tridiagonalEigen } from '../../src/numerics/linalg/tridiagonal.ts';
import { worstDifference } from '../support/runs.ts';

test.each([1, 2, 3, 150])('the second-difference matrix of order %i has its known eigenpairs', (size) => {
  const { values, firstComponents } = finish(tridiagonalEigen(Array(size).fill(2), Array(size - 1).fill(-1)));
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  order.forEach((index, rank) => {
    const angle = ((rank + 1) * Math.PI) / (size + 1);
    expect(values[index]).toBeCloseTo(2 - 2 * Math.cos(angle), 12);
    expect(Math.abs(firstComponents[index])).toBeCloseTo(Math.sqrt(2 / (size + 1)) * Math.sin(angle), 11);
  });
});

test('each eigenvalue of a random matrix has the rank that a Sturm sequence gives it', () => {
  const random = seededRandom(1, 'tridiagonal');
  const [diagonal, links] = [normalVector(random, 80, 'real'), normalVector(random, 79, 'real')];
  const countBelow = (bound) => {
    let pivot = 1;
    return diagonal.filter((entry, i) => (pivot = entry - bound - (links[i - 1] ?? 0) ** 2 / pivot) < 0).length;
  };
  finish(tridiagonalEigen(diagonal, links))
    .values.sort()
    .forEach((value, rank) => expect([countBelow(value - 1e-11), countBelow(value + 1e-11)]).toEqual([rank, rank + 1]));
});

test('a matrix that splits into blocks keeps the eigenvalues of each', () => {
  const { values } = finish(tridiagonalEigen([0, 0, 5, 0, 0], [1, 0, 0, 2]));
  expect(worstDifference(values.sort(), [-2, -1, 1, 2, 5])).toBeLessThan(1e-14);
});
