import { expect, test } from 'vitest';
import { learningDenoiser } from '../../src/model/denoisers/learned.ts';
import { VARIANCES } from '../../src/model/denoisers/mixture.ts';
import { PRIORS } from '../../src/model/priors/registry.ts';
import { finish } from '../../src/numerics/generators.ts';
import { normalVector, seededRandom } from '../../src/numerics/random.ts';
import { problemData } from '../../src/run/execution/problems.ts';
import { solveExperiment } from '../../src/run/execution/solve.ts';
import { decibels, problemFor, solve, specFor, strictLink, worstDifference } from '../support/runs.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The formulas entry by entry, with no grid. */
function plainStep(last, r, v, width) {
  const squares = Array.from({ length: r.length / width }, (_, i) =>
    sum(r.slice(width * i, width * (i + 1)).map((part) => part ** 2)),
  );
  const posteriors = (weights) =>
    squares.map((square) => {
      const joint = VARIANCES.map(
        (s, k) => (weights[k] * Math.exp((-width * square) / (2 * (s + v)))) / (s + v) ** (width / 2),
      );
      return joint.map((value) => value / sum(joint));
    });
  let weights = last.map((weight) => 0.99 * weight + 0.001);
  for (let step = 0; step < 3; step++) {
    const all = posteriors(weights);
    weights = weights.map((_, k) => sum(all.map((p) => p[k])) / all.length);
  }
  const wiener = VARIANCES.map((s) => s / (s + v));
  const all = posteriors(weights);
  const gains = all.map((p) => sum(wiener.map((g, k) => p[k] * g)));
  const variances = all.map(
    (p, i) => sum(wiener.map((g, k) => p[k] * (g * v + g * g * squares[i]))) - gains[i] ** 2 * squares[i],
  );
  return {
    weights,
    mean: r.map((part, i) => part * gains[Math.floor(i / width)]),
    variance: sum(variances) / all.length,
  };
}

test.each([
  ['real', 1],
  ['complex', 2],
])('the %s denoiser follows the plain formulas from call to call', (field, width) => {
  const x = PRIORS.bg.create(field, 0.1).draw(seededRandom(1, 'signal'), 1000);
  const denoise = learningDenoiser(width);
  let weights = VARIANCES.map(() => 0.1);
  for (const v of [1, 0.1, 1e-3, 1e-6]) {
    const r = normalVector(seededRandom(2, `noise ${v}`), 1000, field, v).map((noise, i) => x[i] + noise);
    const [out, plain] = [new Float64Array(r.length), plainStep(weights, r, v, width)];
    expect(denoise(out, r, v) / plain.variance).toBeCloseTo(1, 2);
    expect(worstDifference(denoise.weights[0], plain.weights)).toBeLessThan(1e-3);
    expect(worstDifference(out, plain.mean)).toBeLessThan(0.02 * Math.sqrt(v));
    weights = plain.weights;
  }
});

test('each band learns alone, and extreme inputs stay finite', () => {
  const r = normalVector(seededRandom(1, 'test'), 600, 'real').map((value, i) => value * (i < 200 ? 10 : 0.1));
  const [both, first, out, alone] = [learningDenoiser(1, [200, 400]), learningDenoiser(1), r.slice(), r.slice(0, 200)];
  both(out, r, 0.01);
  first(alone, r.subarray(0, 200), 0.01);
  expect(out.subarray(0, 200)).toEqual(alone);
  for (const [size, v] of [
    [0, 1],
    [1e6, 1e-32],
    [1e-20, 1e-40],
    [1e100, 1e150],
  ]) {
    expect(
      both(
        out,
        r.map((value) => size * value),
        v,
      ),
    ).toBeLessThan(Infinity);
    expect(out.every(Number.isFinite)).toBe(true);
  }
});

test.each(['real', 'complex'])('at μ = 0.1 and κ = 100 it ends within 0.5 dB of the true prior, %s', (field) => {
  const query = `kappa=100&n=8192&T=80&field=${field}`;
  expect(problemFor(`${query}&prior=learned`).y).toEqual(problemFor(query).y);
  const [given, ...learned] = solve(`${query}&solvers=oamp,oamp:prior=learned,cd:prior=learned`);
  for (const { mse } of learned) expect(Math.abs(decibels(mse.at(-1) / given.mse.at(-1)))).toBeLessThan(0.5);
});

test('the prior of a problem file can be learned too', () => {
  const query = 'n=256&kappa=3&T=5&solvers=oamp';
  const file = finish(problemData(specFor(query)));
  const [{ mse }] = solveExperiment({ ...strictLink(`${query}&prior=learned`), file });
  expect(mse).toEqual(solve(`${query}&prior=learned`)[0].mse);
  expect(mse).not.toEqual(solve(query)[0].mse);
});
