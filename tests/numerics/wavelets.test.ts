import { expect, test } from 'vitest';
import { dot } from '../../src/numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { inverseWaveletTransform, waveletBands, waveletTransform } from '../../src/numerics/wavelets.ts';
import { worstDifference } from '../support/runs.ts';

test('an entry of each band is that of PyWavelets’ wavedec2(picture, "db4", "periodization", level=2)', () => {
  const coefficients = waveletTransform(Array.from({ length: 1024 }, (_, i) => ((i * i) % 37) / 37));
  for (const [k, expected] of [
    [0, 1.5641442716247376],
    [63, 2.3899326594098635],
    [70, -0.017607202106538246],
    [130, -0.014986946484974506],
    [200, -0.15823699629831908],
    [300, 0.038752712557966876],
    [600, -0.24686740868421686],
    [1023, 0.05735003908209476],
  ])
    expect(coefficients[k]).toBeCloseTo(expected, 12);
});

test.each([5, 8, 20, 64])('at side %i it keeps lengths, inverts, and its bands tile the square', (side) => {
  const picture = normalVector(seededRandom(side, 'test'), side * side, 'real');
  const coefficients = waveletTransform(picture);
  expect(dot(coefficients, coefficients) / dot(picture, picture)).toBeCloseTo(1, 13);
  expect(worstDifference(inverseWaveletTransform(coefficients), picture)).toBeLessThan(1e-13);
  const bands = waveletBands(side);
  expect([...bands.map(({ start }) => start), side * side]).toEqual([
    0,
    ...bands.map((band) => band.start + band.side ** 2),
  ]);
});
