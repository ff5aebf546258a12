import { expect, test } from 'vitest';
import { fp64 } from '../../src/numerics/formats/fp64.ts';
import { MemoryTraces } from '../../src/solvers/gd-mamp/memory.ts';
import { knownSpectrum } from '../../src/solvers/shared/eigenvalues.ts';
import { chiBound, growth } from '../../src/theory/growth.ts';
import { problemFor } from '../support/runs.ts';

test.each(['kappa=1000', 'kappa=1e6&snr=80', 'kappa=10&delta=2&snr=-10', 'delta=0.05', 'spectrum=two-level'])(
  'with %s every χ_k that the solver holds is within the paper’s bound, and is the one drawn',
  (query) => {
    const problem = problemFor(query);
    const { spectrum, noiseVariance, m, n } = problem;
    const centre = (spectrum.max + spectrum.min) / 2;
    const bound = (m / n) * (centre + (centre + noiseVariance));
    expect(chiBound(problem) / bound).toBeCloseTo(1, 14);

    const { table } = new MemoryTraces(fp64, knownSpectrum(spectrum), noiseVariance, 'χ');
    [...growth(problem, 600)].forEach(({ log10Chi }, k) => {
      expect(Math.abs(table.at(k))).toBeLessThanOrEqual(bound);
      expect(Math.abs(Math.abs(table.at(k)) - 10 ** log10Chi)).toBeLessThan(1e-11);
    });
  },
);

test('at κ = 1000 the exact w_k first exceeds FP64 at k = 274, one after the running sum', () => {
  const points = [...growth(problemFor('kappa=1000'), 600)];
  expect(points.findIndex(({ log10W }) => log10W > Math.log10(Number.MAX_VALUE))).toBe(274);
});

test('at κ = 1 every w_k after the first is zero', () => {
  const [first, ...rest] = [...growth(problemFor('kappa=1&n=64'), 4)].map(({ log10W }) => log10W);
  expect(first).toBeCloseTo(0, 14);
  expect(rest).toEqual([-Infinity, -Infinity, -Infinity]);
});
