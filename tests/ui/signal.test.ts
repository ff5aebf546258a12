import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect } from '../../src/run/progress.ts';
import { tailOf } from '../../src/ui/views/prior/distribution.ts';
import { learnedPriors } from '../../src/ui/views/prior/job.ts';
import { arrange } from '../../src/ui/views/signal/arrange.ts';
import { snapshots } from '../../src/ui/views/signal/job.ts';
import { solve, specFor } from '../support/runs.ts';

test('pictures stay inside their room, and apart', () => {
  const length = fc.integer({ min: 250, max: 2000 });
  const counts = [fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 16 })];
  const fits = (width, height, baselines, estimates) => {
    const boxes = arrange({ width, height, gap: 6, line: 20 }, baselines, estimates);
    expect(boxes).toHaveLength(baselines + estimates);
    for (const a of boxes) {
      expect(Math.min(a.left, a.top, width - a.left - a.side, height - a.top - a.side - 20)).toBeGreaterThan(-1e-9);
      const before = (p, q) => p.left + p.side < q.left || p.top + p.side + 20 < q.top;
      expect(boxes.filter((b) => !before(a, b) && !before(b, a))).toEqual([a]);
    }
  };
  fc.assert(fc.property(length, length, ...counts, fits), { seed: 1 });
});

test('snapshots are those of the run, and a singleSnapshot is one of them', () => {
  const query = 'signal=phantom&n=1024&kappa=3&T=60&solvers=oamp';
  const sitting = { ...specFor(query), baselines: false, show: 'estimate' };
  const { items } = collect(snapshots.work(sitting));
  expect(items.map(({ mse }) => mse)).toEqual(solve(query)[0].mse);
  expect(items.at(-1).bitmap).toBeUndefined();
  expect(collect(snapshots.work({ ...sitting, only: 3 })).items).toEqual([items[2]]);
});

test.each(['real', 'complex'])('the learned share of zeros comes near the true one, %s', (field) => {
  const { items } = collect(
    learnedPriors.work(specFor(`prior=learned&mu=0.2&n=4096&kappa=3&T=25&solvers=oamp&field=${field}`)),
  );
  const [{ truth, width }] = items[0].groups;
  expect(truth.negligible).toBeCloseTo(0.8, 1);
  expect(truth.shares.reduce((a, b) => a + b, truth.negligible)).toBeCloseTo(1, 12);
  expect(Math.abs(1 - tailOf(items.at(-1).weights[0], width, 0.03) - truth.negligible)).toBeLessThan(0.02);
});
