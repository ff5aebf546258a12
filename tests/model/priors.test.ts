import { errorRates } from '../../src/model/priors/error-rates.ts';
import { describe, expect, test } from 'vitest';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { dot, squaredDistance, widthOf } from '../../src/numerics/linalg/vectors.ts';
import { worstDifference } from '../support/runs.ts';

const grid = (re, im, power) =>
  re.flatMap((a) => im.map((b) => ({ mass: 1, point: [a / Math.sqrt(power), b / Math.sqrt(power)] })));

/** A Gaussian density as point masses, on a grid fine enough for the likelihood round r. */
function gaussianMasses(mass, power, r, variance) {
  const width = r.length;
  const step = 0.5 * Math.sqrt(Math.min(variance, power) / width);
  const centre = r.map((part) => (variance < power ? part : 0));
  const offsets = Array.from({ length: 121 }, (_, i) => (i - 60) * step);
  const points = offsets.flatMap((a) =>
    width === 1 ? [[centre[0] + a]] : offsets.map((b) => [centre[0] + a, centre[1] + b]),
  );
  const cell = (step / Math.sqrt((2 * Math.PI * power) / width)) ** width;
  return points.map((point) => ({ point, mass: mass * cell * Math.exp((-width * dot(point, point)) / (2 * power)) }));
}

const MASSES = {
  bg: (mu, r, variance) => [{ mass: 1 - mu, point: [0, 0] }, ...gaussianMasses(mu, 1 / mu, r, variance)],
  gaussian: (_mu, r, variance) => gaussianMasses(1, 1, r, variance),
  bpsk: () => grid([-1, 1], [0], 1),
  qpsk: () => grid([-1, 1], [-1, 1], 2),
  qam64: () => grid([-7, -5, -3, -1, 1, 3, 5, 7], [-7, -5, -3, -1, 1, 3, 5, 7], 42),
  qam16: () => grid([-3, -1, 1, 3], [-3, -1, 1, 3], 10),
};

/** Bayes' rule, summed point by point. */
function bruteForce(masses, r, variance) {
  const logs = masses.map(
    ({ mass, point }) => Math.log(mass) - (r.length * squaredDistance(r, point)) / (2 * variance),
  );
  const top = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((value) => Math.exp(value - top));
  const total = weights.reduce((a, b) => a + b);
  const average = (statistic) => masses.reduce((sum, { point }, i) => sum + weights[i] * statistic(point), 0) / total;
  const mean = r.map((_, axis) => average((point) => point[axis]));
  return { mean, variance: average((point) => squaredDistance(mean, point)) };
}

describe.each([
  ['bg', 'real', 0.1],
  ['bg', 'complex', 0.1],
  ['bg', 'real', 0.005],
  ['bg', 'complex', 0.995],
  ['gaussian', 'real', 0.1],
  ['gaussian', 'complex', 0.1],
  ['bpsk', 'real', 0.1],
  ['bpsk', 'complex', 0.1],
  ['qpsk', 'complex', 0.1],
  ['qam16', 'complex', 0.1],
  ['qam64', 'complex', 0.1],
])('prior=%s, %s, μ = %f', (id, field, mu) => {
  const prior = PRIORS[id].create(field, mu);
  const width = widthOf(field);

  test.each([10, 0.3, 0.01, 1e-8])('the denoiser is Bayes’ rule at variance %f', (variance) => {
    const deviation = Math.sqrt(variance);
    // From the dead centre, through the doubtful band, to far outside.
    for (const size of [0, variance / 3, 2 * deviation, -4.7 * deviation, 0.7, -3]) {
      const r = [size, -0.4 * size].slice(0, width);
      const expected = bruteForce(MASSES[id](mu, r, variance), r, variance);
      const mean = new Float64Array(width);
      const spread = prior.denoiser()(mean, Float64Array.from(r), variance);
      expect(worstDifference(mean, expected.mean)).toBeLessThan(
        1e-7 * Math.max(Math.abs(size), prior.levels ? 1 : deviation),
      );
      expect(Math.abs(spread - expected.variance)).toBeLessThan(1e-6 * expected.variance + 1e-30);
    }
  });

  test.each([10, 0.3, 0.05, 1e-8])('mmse is the denoiser’s error on sampled data at variance %f', (variance) => {
    const entries = 60000;
    const random = seededRandom(2, 'mmse');
    const x = prior.draw(random, entries);
    const r = normalVector(random, entries, field, variance).map((noise, i) => x[i] + noise);
    const mean = new Float64Array(x.length);
    prior.denoiser()(mean, r, variance);
    const errors = mean.map((value, i) => (value - x[i]) ** 2);
    const standardError = Math.sqrt(dot(errors, errors)) / entries;
    // A discrete prior's rare errors may not occur in the sample at all.
    const unseen = prior.levels && variance > 1e-3 ? 8 / entries : 0;
    const difference = Math.abs(squaredDistance(mean, x) / entries - prior.mmse(variance));
    expect(difference).toBeLessThanOrEqual(4 * standardError + unseen);
  });

  test('draws have unit power', () => {
    const x = prior.draw(seededRandom(1, 'power'), 200000);
    expect(Math.abs(dot(x, x) / 200000 - 1)).toBeLessThan(4 * Math.sqrt(3 / (mu * 200000)));
  });
});

describe('mmse equals a plain integral of the posterior variance', () => {
  const normal = (squared, variance, width) =>
    Math.exp((-width * squared) / (2 * variance)) / ((2 * Math.PI * variance) / width) ** (width / 2);
  const posteriorVariance = (prior, r, variance) =>
    prior.denoiser()(new Float64Array(r.length), Float64Array.from(r), variance);

  test.each([
    ['real', 1],
    ['real', 1e-8],
    ['complex', 0.01],
    ['complex', 1e-8],
  ])('for a %s sparse signal at variance %f', (field, variance) => {
    const [mu, width] = [0.1, widthOf(field)];
    const prior = PRIORS.bg.create(field, mu);
    let integral = 0;
    for (let radius = 1e-9 * Math.sqrt(variance); radius < 40; radius *= Math.exp(0.01)) {
      const density =
        mu * normal(radius ** 2, 1 / mu + variance, width) + (1 - mu) * normal(radius ** 2, variance, width);
      const shell = width === 1 ? 2 : 2 * Math.PI * radius;
      integral += 0.01 * radius * shell * density * posteriorVariance(prior, [radius, 0].slice(0, width), variance);
    }
    expect(prior.mmse(variance) / integral).toBeCloseTo(1, 7);
  });

  test.each([2, 0.2, 0.02])('for BPSK at variance %f', (variance) => {
    let integral = 0;
    for (let r = -15; r < 15; r += 0.001)
      integral += (0.001 * normal((r - 1) ** 2, variance, 1)) / Math.cosh(r / variance) ** 2;
    expect(PRIORS.bpsk.create('real', 0.1).mmse(variance) / integral).toBeCloseTo(1, 6);
  });
});

test('a symbol is wrong once, whether one of its parts is or both are', () => {
  const { levels } = PRIORS.qpsk.create('complex', 0.1);
  const sent = new Float64Array(8).fill(Math.SQRT1_2);
  expect(errorRates(levels, 'complex', Float64Array.of(0.1, 3, -1, 1, 1, -1, -1, -1), sent).ser).toBe(0.75);
});
