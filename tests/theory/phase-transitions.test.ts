// The figures are those of bench/reference/potential.py, which integrates the entropy directly.
import { expect, test } from 'vitest';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { channelOf, phaseOf, thresholdsAt } from '../../src/theory/phase-transitions.ts';
import { globalMinimum, potential, stationaryPoints } from '../../src/theory/potential.ts';
import { decibels } from '../support/runs.ts';

const noiseAt = (snr) => 10 ** (-snr / 10);

test.each([
  [0.05, 'real', 0.089, 0.1187, 0.2039],
  [0.1, 'real', 0.168, 0.2076, 0.3288],
  [0.2, 'real', 0.311, 0.3554, 0.5111],
  [0.4, 'real', 0.56, 0.5892, 0.7497],
  [0.1, 'complex', 0.131, 0.1692, 0.2786],
])('the thresholds at μ = %f in the %s field are the reference’s', (mu, field, optimal, amp, lasso) => {
  const noisy = thresholdsAt(mu, field, noiseAt(35));
  expect(noisy.bayes.optimal).toBeCloseTo(optimal, 3);
  expect(noisy.lasso).toBeCloseTo(lasso, 4);
  expect(thresholdsAt(mu, field, noiseAt(80)).bayes.amp).toBeCloseTo(amp, 4);
});

test('noise moves the thresholds as in the reference, and in the end removes them', () => {
  const close = (value) => expect.closeTo(value, 4);
  expect(thresholdsAt(0.1, 'real', noiseAt(35)).bayes).toEqual({ optimal: close(0.167602), amp: close(0.207641) });
  expect(thresholdsAt(0.2, 'real', noiseAt(60)).bayes).toEqual({ optimal: close(0.266337), amp: close(0.355411) });
  expect(thresholdsAt(0.4, 'real', noiseAt(20)).bayes).toBeNull();
});

test.each([
  ['real', 1, 0.19, 35, 0.1, 1.82002194],
  ['real', 1e-2, 0.19, 35, 0.1, 1.79880494],
  ['real', 1e-4, 0.19, 35, 0.1, 1.62445719],
  ['real', 0.3, 0.05, -10, 0.005, 0.04027531],
  ['real', 1e-7, 1.5, 80, 0.9, 17.23451164],
  ['complex', 1, 0.19, 35, 0.1, 1.81715228],
  ['complex', 1e-4, 0.19, 35, 0.1, 1.3300787],
  ['complex', 0.3, 0.05, -10, 0.005, 0.03616691],
  ['complex', 1e-7, 1.5, 80, 0.9, 16.91629411],
])('the %s potential of E = %f at δ = %f, %f dB and μ = %f is %f', (field, mse, delta, snr, mu, expected) => {
  expect(potential(channelOf('bg', field, mu), delta, noiseAt(snr), mse)).toBeCloseTo(expected, 5);
});

test('at δ = 0.19 the minima are at −40.6 and −4.1 dB, with a barrier at −13.8 dB', () => {
  const points = stationaryPoints(channelOf('bg', 'real', 0.1), 0.19, noiseAt(35));
  expect(points.map(({ mse }) => decibels(mse).toFixed(3))).toEqual(['-40.605', '-13.778', '-4.133']);
  expect(globalMinimum(points)).toBe(points[0]);
});

test('a Gaussian prior’s least potential is the log-determinant of the Marchenko–Pastur law', () => {
  const [delta, noise] = [0.6, 0.02];
  // Verdú and Shamai's closed form, at the load 1/δ.
  const [snr, load] = [1 / noise, 1 / delta];
  const F = (Math.sqrt(snr * (1 + Math.sqrt(load)) ** 2 + 1) - Math.sqrt(snr * (1 - Math.sqrt(load)) ** 2 + 1)) ** 2;
  const logDet = Math.log(1 + snr - F / 4) + delta * Math.log(1 + snr * load - F / 4) - (delta * F) / (4 * snr);
  const points = stationaryPoints(channelOf('gaussian', 'real', 0), delta, noise);
  expect(points).toEqual([{ mse: expect.closeTo(1 - F / (4 * load * snr), 5), potential: expect.closeTo(logDet, 5) }]);
});

test('on random settings the stationary points are state evolution’s fixed points, and it descends to the outer ones', () => {
  const random = seededRandom(1, 'potential');
  for (let i = 0; i < 80; i++) {
    const prior = ['bpsk', 'qpsk', 'qam16'][i % 16] ?? 'bg';
    const field = PRIORS[prior].needsComplex || random.uniform() < 0.5 ? 'complex' : 'real';
    const [mu, noise] = [0.005 + 0.99 * random.uniform() ** 2, noiseAt(90 * random.uniform() - 10)];
    const delta = Math.max(0.05, prior === 'bg' ? mu + (0.3 - mu / 5) * random.uniform() : 1.2 * random.uniform());
    const [channel, { mmse }] = [channelOf(prior, field, prior === 'bg' ? mu : 0), PRIORS[prior].create(field, mu)];
    const context = JSON.stringify({ prior, field, mu, noise, delta });
    const phi = (mse) => potential(channel, delta, noise, mse);
    // Below this a discrete prior's error is as good as zero.
    const level = (mse) => decibels(mse + 1e-2 * noise);
    const points = stationaryPoints(channel, delta, noise);
    expect(points.length % 2, context).toBe(1);
    points.forEach(({ mse, potential: height }, index) => {
      expect(level(mmse(noise + mse / delta)), context).toBeCloseTo(level(mse), 1);
      const rises = [0.99, 1.01].map((factor) => (phi(factor * mse) - height) * (index % 2 ? -1 : 1));
      expect(Math.min(...rises), context).toBeGreaterThan(-1e-6);
    });
    for (const [start, end] of [
      [1, points.at(-1)],
      [0, points[0]],
    ]) {
      let [mse, last] = [start, Infinity];
      for (let t = 0; t < 5000 && Math.abs(mse - last) > 1e-7 * mse; t++)
        [last, mse] = [mse, mmse(noise + mse / delta)];
      expect(level(mse), context).toBeCloseTo(level(end.mse), 1);
      expect(phi(mmse(noise + start / delta)), context).toBeLessThanOrEqual(phi(start) + 1e-9);
    }
  }
});

test('the phase of a setting is what its potential says', () => {
  const [noise, channel] = [noiseAt(50), channelOf('bg', 'complex', 0.3)];
  const thresholds = thresholdsAt(0.3, 'complex', noise);
  const phases = new Set();
  for (let delta = 0.25; delta < 0.5; delta += 0.005) {
    const points = stationaryPoints(channel, delta, noise);
    const [reached, best] = [points.at(-1), globalMinimum(points)].map(({ mse }) => decibels(mse) < -25);
    expect(phaseOf(thresholds, delta)).toBe(reached ? 'easy' : best ? 'hard' : 'impossible');
    phases.add(phaseOf(thresholds, delta));
  }
  expect(phases.size).toBe(3);
});
