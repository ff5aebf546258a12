import { expect, test } from 'vitest';
import { gains } from '../../src/run/jobs/gain.ts';
import { inspect, newestHolding } from '../../src/run/jobs/inspection.ts';
import { collect } from '../../src/run/progress.ts';
import { SOLVER_IDS, SOLVERS } from '../../src/solvers/registry.ts';
import { solve, specFor } from '../support/runs.ts';

const itemsOf = (job, query) => collect(job.work(specFor(query))).items;

// WS-CG-VAMP(app) only estimates its normalisation.
const FILTERING = SOLVER_IDS.filter(
  (id) => ['oamp', 'gd-mamp', 'gradient'].includes(SOLVERS[id].family) && id !== 'wscg-app',
);

test.each(FILTERING)('the gain of %s has the mean 1, although its ε comes from traces', (id) => {
  // The two ends of the grid are then the only positive eigenvalues, with a quarter of the N each.
  const run = itemsOf(gains, `n=256&T=5&spectrum=two-level&kappa=5&I=2&solvers=${id}`);
  expect(run).toHaveLength(5);
  for (const { own, clusters } of run) {
    expect((own[0] + own.at(-1)) / 4).toBeCloseTo(1, 6);
    expect(clusters.map(({ count }) => count)).toEqual([64, 64]);
  }
});

test('the gain follows GD-MAMP when it rescales its memory', () => {
  const query = 'n=512&T=60&kappa=1e6&delta=1&snr=58&spectrum=two-level&field=complex&solvers=oa';
  expect(solve(query)[0].trials[0].points.some(({ safeguards }) => safeguards.includes('rescale'))).toBe(true);
  for (const { own } of itemsOf(gains, query)) expect((own[0] + own.at(-1)) / 2).toBeCloseTo(1, 3);
});

test('the error of the LMMSE filter is OAMP’s τ², and less than the matched filter’s', () => {
  const query = 'n=512&T=6&kappa=50&solvers=oamp';
  const { points } = solve(query)[0].trials[0];
  itemsOf(gains, query).forEach(({ lmmse, matched, distance }, t) => {
    expect(lmmse.inputVariance / points[t].inputVariance).toBeCloseTo(1, 10);
    expect(matched.inputVariance).toBeGreaterThan(lmmse.inputVariance);
    expect(distance).toBeLessThan(1e-12);
  });
});

test('with a Gaussian prior, the extrinsic estimate is the prior mean, zero', () => {
  // Its error is then −x, whose angle with r_t − x is measured apart.
  for (const { extrinsic, error } of itemsOf(inspect, 'n=256&T=3&kappa=5&prior=gaussian&solvers=oamp'))
    expect(Math.cos((extrinsic.degrees * Math.PI) / 180)).toBeCloseTo(-error.correlationWithSignal, 9);
});

test('counts the newest weights by their size', () => {
  expect([0.5, 0.8, 0.95].map((share) => newestHolding([1, -3, 6], share))).toEqual([1, 2, 3]);
});
