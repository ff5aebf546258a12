import { expect, test } from 'vitest';
import { evolution, evolutionSpec } from '../../src/run/jobs/evolution.ts';
import { collect } from '../../src/run/progress.ts';
import { oampTransfer } from '../../src/solvers/oamp.ts';
import { fixedPoint } from '../../src/theory/scalar-evolution.ts';
import { compareEvolution } from '../support/evolution.ts';
import { decibels, problemFor, specFor } from '../support/runs.ts';

test.each([
  [100, -40.81],
  [1000, -38.04],
])('OAMP’s fixed point at κ = %i is the reference’s %f dB', (kappa, level) => {
  expect(decibels(fixedPoint(oampTransfer(problemFor(`kappa=${kappa}&field=complex`))))).toBeCloseTo(level, 2);
});

// bench/evidence.ts makes the same comparison with 20 trials.
test.each([
  'kappa=100&T=30&trials=9&solvers=oamp',
  'kappa=100&T=80&trials=9&solvers=oa',
  'kappa=100&T=80&trials=9&solvers=wscg-r:basis=chebyshev',
  'spectrum=iid&T=25&trials=9&solvers=amp',
])('state evolution predicts %s to 0.3 dB and 10% in iterations', (query) => {
  const { predicted, measured, failedTrials } = compareEvolution(query);
  expect(failedTrials).toBe(0);
  expect(Math.abs(predicted.level - measured.level)).toBeLessThan(0.3);
  expect(Math.abs(predicted.iteration / measured.iteration - 1)).toBeLessThanOrEqual(0.1 + 1e-9);
});

test('a prediction ends where its own arithmetic gives out, and does not show a false relapse', () => {
  const spec = specFor('spectrum=two-level&kappa=100&I=3&T=20&solvers=wscg-r');
  const { items } = collect(evolution.work(evolutionSpec(spec)));
  expect(items.length).toBeGreaterThan(3);
  expect(items).toEqual(items.toSorted((a, b) => b - a));
});
