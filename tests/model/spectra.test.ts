import { expect, test } from 'vitest';
import { gaussianSingularValues } from '../../src/model/spectra/gaussian-matrix.ts';
import { marchenkoPasturQuantiles } from '../../src/model/spectra/marchenko-pastur.ts';
import { finish } from '../../src/numerics/generators.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { problemFor, worstDifference, worstRelativeError } from '../support/runs.ts';

const powerSum = (values, power) => values.reduce((total, value) => total + value ** power, 0);

test.each([0.05, 0.5, 1])('Marchenko-Pastur quantiles at ratio %f have the Narayana moments', (ratio) => {
  const quantiles = marchenkoPasturQuantiles(4000, ratio);
  const moments = [1, 2, 3, 4].map((power) => powerSum(quantiles, power) / 4000);
  const narayana = [1, 1 + ratio, 1 + 3 * ratio + ratio ** 2, 1 + 6 * ratio + 6 * ratio ** 2 + ratio ** 3];
  expect(worstRelativeError(moments, narayana)).toBeLessThan(1e-4);
  expect(quantiles[0]).toBeLessThan((1 + Math.sqrt(ratio)) ** 2);
  expect(quantiles.at(-1)).toBeGreaterThan((1 - Math.sqrt(ratio)) ** 2);
});

test.each([
  ['real', 5, 3],
  ['real', 3, 5],
  ['complex', 5, 3],
  ['complex', 4, 4],
])('a %s Gaussian matrix with N = %i, M = %i has the exact moments of a Wishart matrix', (field, n, m) => {
  const random = seededRandom(1, 'wishart');
  const values = Array.from({ length: 20000 }, () => [...finish(gaussianSingularValues(random, n, m, field))]).flat();
  const expected = [n, (n * (n + m + (field === 'real' ? 1 : 0))) / m];
  const measured = [2, 4].map((power) => powerSum(values, power) / 20000);
  expect(worstRelativeError(measured, expected)).toBeLessThan(0.02);
});

test.each([0.5, 2])('a large Gaussian matrix at δ = %f has the singular values of spectrum=iid', (delta) => {
  const drawn = finish(gaussianSingularValues(seededRandom(1, 'large'), 1024, 1024 * delta, 'real'));
  const { singularValues } = problemFor(`n=1024&delta=${delta}&spectrum=iid`);
  expect(worstDifference(drawn, singularValues)).toBeLessThan(0.03);
});

test.each(['geometric', 'iid', 'two-level', 'linear', 'custom'])('spectrum=%s descends and has unit gain', (shape) => {
  for (const delta of [0.05, 1, 2]) {
    const { singularValues } = problemFor(`n=256&delta=${delta}&spectrum=${shape}&values=1e300,5e299,0`);
    expect(powerSum(singularValues, 2)).toBeCloseTo(256, 9);
    expect(singularValues).toEqual(singularValues.slice().sort().reverse());
  }
});

test.each([
  ['geometric', 50 ** (127 / 128)],
  ['two-level', 50],
  ['linear', 50],
])('spectrum=%s spans the ratio that κ asks for', (shape, ratio) => {
  const { singularValues } = problemFor(`n=256&kappa=50&spectrum=${shape}`);
  expect(singularValues[0] / singularValues.at(-1)).toBeCloseTo(ratio, 10);
});

test('the least eigenvalue is zero when δ > 1 or a given singular value is', () => {
  const least = (query) => problemFor(`n=64&${query}`).spectrum.min;
  expect([least('delta=1.5'), least('values=2,1,0')]).toEqual([0, 0]);
  expect(least('delta=1&kappa=1')).toBeCloseTo(1, 14);
});
