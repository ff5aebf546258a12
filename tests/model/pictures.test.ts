import { expect, test } from 'vitest';
import { leastNorm } from '../../src/model/least-norm.ts';
import { resized } from '../../src/model/pictures/grey.ts';
import { phantom } from '../../src/model/pictures/phantom.ts';
import { coefficientsOf, greyOf, psnr } from '../../src/model/pictures/picture.ts';
import { dot, squaredDistance } from '../../src/numerics/linalg/vectors.ts';
import { pictureIn } from '../../src/run/execution/problems.ts';
import { problemFor, solve, specFor, worstDifference } from '../support/runs.ts';

const psnrsOf = ({ mse, spec }) => mse.map((value) => psnr(value, pictureIn(spec)));

test('the phantom has its levels in their places, and the mean that its ellipses’ areas give', () => {
  const grey = phantom(128);
  const at = (x, y) => grey[Math.floor(64 * (1 - y)) * 128 + Math.floor(64 * (1 + x))];
  const levels = [at(-0.9, 0.9), at(0, 0.89), at(0, -0.35), at(0, 0.35), at(-0.32, 0.32), at(0.5, 0.32)];
  expect(worstDifference(levels, [0, 1, 0.2, 0.3, 0, 0.2])).toBeLessThan(1e-6);
  expect(grey.reduce((sum, level) => sum + level) / grey.length).toBeCloseTo(0.49527 / 4, 3);
});

test('resizing keeps a picture of that size, and turns fine stripes grey', () => {
  const stripes = new Float32Array(90 * 90).map((_, i) => i % 2);
  expect(resized(stripes, 90)).toEqual(stripes);
  expect(Math.max(...resized(stripes, 16).map((level) => Math.abs(level - 0.5)))).toBeLessThan(0.04);
});

test.each(['real', 'complex'])('x is the picture at unit power, and PSNR is that of the pixels, %s', (field) => {
  const query = `signal=phantom&n=2048&kappa=10&field=${field}`;
  const [{ x, y, n, operator }, picture] = [problemFor(query), pictureIn(specFor(query))];
  expect(specFor(query).settings).toMatchObject({ n: 1024, prior: 'learned' });
  expect(dot(x, x) / n).toBeCloseTo(1, 12);
  const pixelsOf = (vector) => greyOf(coefficientsOf(vector, picture), picture);
  expect(worstDifference(pixelsOf(x), phantom(32))).toBeLessThan(1e-12);

  const [answer, fitted] = [leastNorm(operator, y), new Float64Array(y.length)];
  operator.apply(fitted, answer);
  expect(worstDifference(fitted, y)).toBeLessThan(1e-10);
  const real = answer.map((value, i) => (field === 'complex' && i % 2 ? 0 : value));
  const ofPixels = -10 * Math.log10(squaredDistance(pixelsOf(answer), pixelsOf(x)) / n);
  expect(psnr(squaredDistance(real, x) / n, picture)).toBeCloseTo(ofPixels, 9);
});

test('the phantom reaches 40 dB at κ = 10', () => {
  for (const result of solve('signal=phantom&kappa=10&T=40&solvers=oamp,cd,wscg-r:basis=chebyshev'))
    expect(psnrsOf(result).at(-1)).toBeGreaterThan(40);
});

test('at κ = 150 the power basis forms the picture and loses it, while the others keep it', () => {
  const [power, ...others] = solve('signal=phantom&kappa=150&T=60&solvers=wscg-r,wscg-r:basis=chebyshev,oamp').map(
    psnrsOf,
  );
  expect(Math.max(...power)).toBeGreaterThan(30);
  expect(power.at(-1)).toBeLessThan(20);
  for (const psnrs of others) expect(psnrs.at(-1)).toBeGreaterThan(33);
});
