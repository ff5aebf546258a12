import { expect, test } from 'vitest';
import { optionsOf } from '../../src/run/execution/runner.ts';
import { squaredDistance } from '../../src/numerics/linalg/vectors.ts';
import { SOLVERS } from '../../src/solvers/registry.ts';
import { limitSystem } from '../../src/theory/limit-system.ts';
import { problemFor, specFor } from '../support/runs.ts';

const T = 5;
const sum = (count, term) => Array.from({ length: count }, (_, i) => term(i)).reduce((a, b) => a + b, 0);

/** Each new error has a chosen variance, and a share along every earlier direction. */
const ERRORS = Array.from({ length: T + 1 }, (_, t) => {
  const raw = Array.from({ length: t + 1 }, (_, j) => (t === 0 ? 1 : Math.cos(t + 2 * j) + (j === t ? 2 : 0)));
  return { variance: 0.6 ** t, coordinates: raw.map((entry) => entry / Math.hypot(...raw)) };
});

/** v^φ_{i,j}, counted from 0. */
const covariance = (i, j) =>
  Math.sqrt(ERRORS[i].variance * ERRORS[j].variance) *
  sum(Math.min(i, j) + 1, (k) => ERRORS[i].coordinates[k] * ERRORS[j].coordinates[k]);

/** Runs a solver without damping on the limit system, with a denoiser whose extrinsic errors are those above. */
function runOnLimit(query) {
  const link = `n=256&snr=10&L=1&T=${T}&${query}`;
  const [spec, problem] = [specFor(link), problemFor(link)];
  const { system, x, perturb } = limitSystem(problem, T * spec.settings.I + 2, T + 1);
  const steps = [];
  function denoise(out, input, variance) {
    const next = ERRORS[steps.length + 1];
    perturb(out, next.variance, next.coordinates);
    out.forEach((entry, i) => (out[i] = (entry + input[i]) / 2));
    return variance / 2;
  }
  for (const step of SOLVERS[spec.solver].solve({ ...system, denoise }, optionsOf(spec.settings))) {
    steps.push({ ...step, errorVariance: squaredDistance(step.input, x) });
  }
  expect(steps).toHaveLength(T);
  const { n, singularValues } = problem;
  const trace = (polynomial) => sum(singularValues.length, (i) => polynomial(singularValues[i] ** 2)) / n;
  return { ...problem, steps, trace };
}

test.each(['kappa=10&solvers=oa', 'kappa=10&solvers=gd4', 'kappa=4&delta=1.5&solvers=oa'])(
  'with %s the error variance is the paper’s formula for GD-MAMP',
  (query) => {
    const { steps, trace, spectrum, noiseVariance } = runOnLimit(query);
    const centre = (spectrum.max + spectrum.min) / 2;
    const w = (k) => trace((lambda) => lambda * (centre - lambda) ** k);
    const wBar = (i, j) => centre * w(i + j) - w(i + j + 1) - w(i) * w(j);
    let vartheta = [];
    steps.forEach(({ values, errorVariance, inputVariance }, t) => {
      const theta = 1 / (centre + noiseVariance / covariance(t, t));
      const old = vartheta.map((value) => value * theta);
      const varianceWith = (xi) => {
        const all = [...old, xi];
        const term = (i, j) => noiseVariance * w(2 * t - i - j) + covariance(i, j) * wBar(t - i, t - j);
        const normaliser = sum(t + 1, (i) => all[i] * w(t - i));
        return sum(t + 1, (i) => sum(t + 1, (j) => all[i] * all[j] * term(i, j))) / normaliser ** 2;
      };
      const xi = values['\\xi_t'];
      vartheta = [...old, xi];
      expect(errorVariance / varianceWith(xi)).toBeCloseTo(1, 9);
      expect(inputVariance / varianceWith(xi)).toBeCloseTo(1, 9);
      if (t > 0) expect(Math.min(varianceWith(0.99 * xi), varianceWith(1.01 * xi))).toBeGreaterThan(varianceWith(xi));
    });
  },
);

/** The power coefficients d_{t,k,j} after each iteration, by the paper's recursion. */
function coefficientsOf(steps, noiseVariance) {
  const length = steps.flatMap(({ innerSteps }) => innerSteps).length;
  const zeros = () => Array(length).fill(0);
  let pairs = [];
  return steps.map(({ innerSteps }, t) => {
    pairs.push({ c: zeros(), d: zeros(), before: zeros() });
    for (const { eta: lookAhead, beta: direction, theta: momentum, alpha: stepSize, v: variance } of innerSteps) {
      pairs = pairs.map(({ c, d, before }, k) => {
        const ahead = d.map((value, j) => value + lookAhead * (value - before[j]));
        const next = c.map(
          (value, j) =>
            Number(k === t && j === 0) + direction * value - noiseVariance * ahead[j] - variance * (ahead[j - 1] ?? 0),
        );
        return {
          c: next,
          before: d,
          d: d.map((value, j) => value + momentum * (value - before[j]) + stepSize * next[j]),
        };
      });
    }
    return pairs.map(({ d }) => d);
  });
}

test.each([
  'kappa=10&solvers=wscg-r',
  'kappa=10&solvers=wscg:basis=chebyshev',
  'kappa=4&delta=1.5&solvers=wscg-r',
  'kappa=10&solvers=grad-gd',
  'kappa=10&solvers=grad-nag:I=2',
])('with %s the error variance is the paper’s formula for the gradient family', (query) => {
  const { steps, trace, noiseVariance } = runOnLimit(query);
  const moments = Array.from({ length: 4 * T + 1 }, (_, j) => trace((lambda) => lambda ** j));
  coefficientsOf(steps, noiseVariance).forEach((d, t) => {
    const count = d[0].length;
    const normaliser = sum(t + 1, (k) => sum(count, (j) => d[k][j] * moments[j + 1]));
    const term = (k1, k2, j1, j2) =>
      d[k1][j1] *
      d[k2][j2] *
      (noiseVariance * moments[j1 + j2 + 1] +
        (moments[j1 + j2 + 2] - moments[j1 + 1] * moments[j2 + 1]) * covariance(k1, k2));
    const total = sum(t + 1, (k1) => sum(t + 1, (k2) => sum(count, (j1) => sum(count, (j2) => term(k1, k2, j1, j2)))));
    expect(steps[t].errorVariance / (total / normaliser ** 2)).toBeCloseTo(1, 6);
    expect(steps[t].inputVariance / steps[t].errorVariance).toBeCloseTo(1, 8);
  });
});
