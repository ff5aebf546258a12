import { expect, test } from 'vitest';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { buildPolynomial, LAMBDAS, RHO } from '../../src/theory/polynomial.ts';
import { worstDifference } from '../support/runs.ts';

const build = (degree, basis, id) => buildPolynomial(degree, basis, getFormat(id));

/** The residual of Chebyshev iteration is a shifted T_n, scaled to 1 at λ = −ρ. */
const closedForm = (n) =>
  LAMBDAS.map(
    (lambda) =>
      (lambda / (lambda + RHO)) *
      (1 - Math.cos(n * Math.acos(1 - 2 * lambda)) / Math.cosh(n * Math.acosh(1 + 2 * RHO))),
  );

test.each([1, 2, 7, 24, 100])('the polynomial of degree %i is Chebyshev iteration’s', (degree) => {
  const { truth, computed, terms, error } = build(degree, 'chebyshev', 'fp64');
  expect(worstDifference(truth, closedForm(degree))).toBeLessThan(1e-10);
  expect(worstDifference(computed, closedForm(degree))).toBeLessThan(1e-10);
  expect(terms.reduce((sum, term) => sum + term)).toBeCloseTo(closedForm(degree).at(-1), 9);
  expect(error).toBeLessThan(1e-10);
});

test('the last term in powers is the leading coefficient of that T_n', () => {
  const { terms } = build(24, 'power', 'fp64');
  expect(terms.at(-1) / (-(2 ** 47) / Math.cosh(24 * Math.acosh(1 + 2 * RHO)))).toBeCloseTo(1, 10);
});

test.each([
  [8, 'fp32'],
  [24, 'fp64'],
  [40, 'dd'],
])('in powers, degree %i in %s is off by about a rounding of its largest term', (degree, id) => {
  const { computed, largestTerm, error } = build(degree, 'power', id);
  expect(error / worstDifference(computed, closedForm(degree))).toBeCloseTo(1, 6);
  const roundings = error / (largestTerm * 2 ** -getFormat(id).significandBits);
  expect(roundings).toBeGreaterThan(0.3);
  expect(roundings).toBeLessThan(2 * degree);
});

test('a format that cannot hold the terms overflows', () => {
  expect(build(12, 'power', 'fp16').error).toBe(Infinity);
});
