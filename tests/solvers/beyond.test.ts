import { describe, expect, test } from 'vitest';
import { dot } from '../../src/numerics/linalg/vectors.ts';
import { median } from '../../src/numerics/statistics.ts';
import { measuredSteps } from '../../src/run/execution/runner.ts';
import { compareEvolution } from '../support/evolution.ts';
import { decibels, problemFor, solve, specFor } from '../support/runs.ts';

describe.each(['real', 'complex'])('in the %s field', (field) => {
  test.each([
    'cd',
    'cd:I=2:variance=residual',
    'cd:eig=estimated',
    'wscg-r:basis=lanczos',
    'ri',
    'camp:kappa=8',
    'camp:zeta=0.5',
  ])('the error that %s hands the denoiser is Gaussian, uncorrelated with x, and as large as it believes', (curve) => {
    const query = `n=16384&kappa=30&T=30&field=${field}&solvers=${curve}`;
    const problem = problemFor(query);
    const { x, n } = problem;
    let count = 0;
    for (const { step } of measuredSteps(specFor(query), problem)) {
      const error = step.input.map((value, i) => value - x[i]);
      const squares = error.map((value) => value * value);
      const power = dot(error, error);
      // Each bound is about five standard errors. The variance is a difference, whose error is that of both parts.
      expect(Math.abs((dot(squares, squares) * x.length) / power ** 2 - 3)).toBeLessThan(0.2);
      expect(Math.abs(dot(error, x)) / Math.sqrt(power * dot(x, x))).toBeLessThan(0.04);
      expect(Math.abs(power / n / step.inputVariance - 1)).toBeLessThan(0.1);
      count++;
    }
    expect(count).toBe(30);
  });
});

function medianMatvecs(query) {
  const bySeed = [1, 2, 3, 4, 5].map((seed) => solve(`${query}&seed=${seed}`));
  return bySeed[0].map((_, i) => median(bySeed.map((results) => results[i].reach?.matvecs ?? 1e9)));
}

test('at κ = 500, Conjugate MAMP and RI-AMP reach OAMP in under 0.45 of the matvecs of OA-GD-MAMP', () => {
  const [oa, cd, ri] = medianMatvecs('kappa=500&snr=30&solvers=oa:T=200,cd:T=120,ri:T=120');
  expect(oa).toBeLessThan(600);
  expect(Math.max(cd, ri) / oa).toBeLessThan(0.45);
});

test('at κ = 15 neither needs more than CR-GD-MAMP, give or take an iteration', () => {
  const [cr, cd, ri] = medianMatvecs('kappa=15&T=30&solvers=cr,cd,ri');
  expect(cr).toBeLessThan(60);
  expect(Math.max(cd, ri)).toBeLessThanOrEqual(cr + 2);
});

test('on the spectrum of a Gaussian matrix, CAMP’s taps are AMP’s Onsager term', () => {
  const [camp, amp] = solve('n=8192&spectrum=iid&T=20&solvers=camp,amp');
  const { points } = camp.trials[0];
  for (let t = 1; t < 20; t++) {
    expect(points[t].values['b_{t,t-1}'] / points[t - 1].values['\\xi_t']).toBeCloseTo(-1 / 0.5, 2);
  }
  expect(decibels(camp.mse[19] / amp.mse[19])).toBeCloseTo(0, 1);
});

test.each(['cd', 'ri', 'camp:zeta=0.5'])('state evolution predicts %s', (curve) => {
  const { predicted, measured } = compareEvolution(`n=8192&kappa=20&T=50&trials=5&solvers=${curve}`);
  expect(Math.abs(predicted.level - measured.level)).toBeLessThan(0.5);
  expect(Math.abs(predicted.iteration / measured.iteration - 1)).toBeLessThan(0.15);
});
