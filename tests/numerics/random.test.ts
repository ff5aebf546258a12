import { expect, test } from 'vitest';
import { chiSquared, permutation, seededRandom } from '../../src/numerics/random.ts';

const COUNT = 40000;
const average = (draw) => Array.from({ length: COUNT }, draw).reduce((a, b) => a + b) / COUNT;

test('normal draws have the first four moments of a Gaussian', () => {
  const random = seededRandom(1, 'test');
  const moments = [1, 2, 3, 4].map((power) => average(() => random.normal() ** power));
  const deviations = [1, 2, 15, 96].map((variance) => Math.sqrt(variance / COUNT));
  [0, 1, 0, 3].forEach((moment, i) => expect(Math.abs(moments[i] - moment)).toBeLessThan(4 * deviations[i]));
});

test.each([1, 2, 3, 500])('χ² with %i degrees has that mean and twice that variance', (degrees) => {
  const random = seededRandom(degrees, 'test');
  expect(average(() => chiSquared(random, degrees)) / degrees).toBeCloseTo(1, 1);
  expect(average(() => (chiSquared(random, degrees) - degrees) ** 2) / (2 * degrees)).toBeCloseTo(1, 1);
});

test('every order of three items is equally likely', () => {
  const random = seededRandom(1, 'test');
  const counts = {};
  for (let i = 0; i < 6000; i++) {
    const order = permutation(random, 3).join('');
    counts[order] = (counts[order] ?? 0) + 1;
  }
  expect(Object.keys(counts).sort()).toEqual(['012', '021', '102', '120', '201', '210']);
  for (const count of Object.values(counts)) expect(Math.abs(count - 1000)).toBeLessThan(120);
});

test('neighbouring seeds and different purposes are uncorrelated from their first draw', () => {
  const first = (seed, purpose) => seededRandom(seed, purpose).normal();
  expect(Math.abs(average((_, seed) => first(seed, 'signal') * first(seed + 1, 'signal')))).toBeLessThan(0.02);
  expect(Math.abs(average((_, seed) => first(seed, 'signal') * first(seed, 'noise')))).toBeLessThan(0.02);
});
