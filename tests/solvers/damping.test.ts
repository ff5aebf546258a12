import { expect, test } from 'vitest';
import { dampingVector } from '../../src/solvers/shared/nle.ts';
import { worstDifference } from '../support/runs.ts';

const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));

test('independent errors are weighted by their precisions', () => {
  const { re, v: variance } = dampingVector(diagonal([1, 2, 4]));
  expect(worstDifference([...re, variance], [4 / 7, 2 / 7, 1 / 7, 4 / 7])).toBeLessThan(1e-15);
});

test('a complex covariance gives the weights of its explicit inverse', () => {
  // V = [2, i; −i, 1] has the inverse [1, −i; i, 2].
  const {
    re,
    im,
    v: variance,
  } = dampingVector(diagonal([2, 1]), [
    [0, 1],
    [-1, 0],
  ]);
  expect(worstDifference([...re, ...im, variance], [1 / 3, 2 / 3, -1 / 3, 1 / 3, 1 / 3])).toBeLessThan(1e-15);
});

test.each([1, 1 - 1e-15, 1.5, NaN])('two errors with correlation %s give no weights', (correlation) => {
  const covariance = [
    [1, correlation],
    [correlation, 1],
  ];
  expect(dampingVector(covariance)).toBeNull();
});
