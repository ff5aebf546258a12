import { cumsum } from 'd3-array';
import { expect, test } from 'vitest';
import { denoising } from '../../src/run/jobs/denoising.ts';
import { collect } from '../../src/run/progress.ts';
import { solve, specFor, worstDifference } from '../support/runs.ts';

const RUN = 'n=4096&T=3&kappa=10&solvers=oamp';
const lastFrame = (keys) => collect(denoising.work(specFor(`${RUN}&${keys}`))).items.at(-1);
const normal = (x, variance) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);

test('the curve and the histogram are Bayes’ rule at the run’s own variance', () => {
  const { whole, close, noise } = lastFrame('mu=0.1');
  const v = solve(`${RUN}&mu=0.1`)[0].trials[0].points[2].inputVariance;
  expect(noise ** 2).toBeCloseTo(v, 12);
  const evidence = (r) => 0.1 * normal(r, 10 + v) + 0.9 * normal(r, v);
  for (const { inputs, outputs } of [whole, close]) {
    const means = inputs.map((r) => (0.1 * normal(r, 10 + v) * r * 10) / (10 + v) / evidence(r));
    expect(worstDifference(outputs, means)).toBeLessThan(1e-5);
  }
  const { density, extent } = close;
  const expected = density.map((_, bin) => evidence(extent * ((2 * bin + 1) / density.length - 1)));
  // Kolmogorov and Smirnov's distance, whose 99.9% point for 4096 entries is 0.03.
  const shares = (values) => cumsum(values, (value) => (value * 2 * extent) / density.length);
  expect(worstDifference(shares(density), shares(expected))).toBeLessThan(0.03);
});

test('QPSK’s curve is a tanh in each real part', () => {
  const { whole, noise } = lastFrame('prior=qpsk&snr=5');
  const means = whole.inputs.map((r) => Math.SQRT1_2 * Math.tanh((Math.SQRT1_2 * r) / noise ** 2));
  expect(worstDifference(whole.outputs, means)).toBeLessThan(1e-5);
});

test('a denoiser that learns is seen to silence the noise and keep the spikes', () => {
  const { whole, noise } = lastFrame('prior=learned');
  const pairs = [...whole.inputs].map((input, i) => [input, whole.outputs[i]]);
  const gains = (keep) =>
    pairs.filter(([input]) => keep(Math.abs(input) / noise)).map(([input, output]) => output / input);
  expect(Math.max(...gains((size) => size > 0.3 && size < 2))).toSatisfy((gain) => gain > 0 && gain < 0.2);
  expect(Math.min(...gains((size) => size > 8))).toSatisfy((gain) => gain > 0.9 && gain < 1);
});
