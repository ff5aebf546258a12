import { expect, test } from 'vitest';
import { formatInfo } from '../../src/numerics/formats/names.ts';
import { collect } from '../../src/run/progress.ts';
import { basisOf } from '../../src/run/spec.ts';
import { hasPart, PARTS } from '../../src/solvers/parts.ts';
import { SOLVER_IDS, SOLVERS } from '../../src/solvers/registry.ts';
import { factorsJob } from '../../src/ui/views/cancellation/job.ts';
import { loopJob } from '../../src/ui/views/diagram/job.ts';
import { layoutOf } from '../../src/ui/views/diagram/layout.ts';
import { diagnose } from '../../src/ui/views/diagram/diagnosis.ts';
import { solve, specFor } from '../support/runs.ts';

function loopOf(query) {
  const { items, result: outcome } = collect(loopJob.work(specFor(query)));
  const [constants, ...iterations] = items;
  return { ...constants, iterations, outcome };
}

test.each(SOLVER_IDS)('%s is drawn with the parts and the matvecs that its run has', (id) => {
  const query = `n=1024&T=4&kappa=3&I=2&zeta=0.8&solvers=${id}`;
  const { loop, iterations } = loopOf(query);
  const [{ mse, matvecs }] = solve(query);
  expect(iterations.map((iteration) => iteration.mse)).toEqual(mse);
  expect(iterations.map(({ products }) => products.length)).toEqual(
    matvecs.map((sum, i) => sum - (matvecs[i - 1] ?? 0)),
  );
  const { memoryWeights = [], onsagerWeight } = iterations[3];
  expect(loop.memory).toBe(memoryWeights.length > 1 ? 'estimates' : onsagerWeight ? 'residuals' : undefined);
  const marked = PARTS.filter((part) => SOLVERS[id].equations.join().includes(`\\${part}{`));
  expect(marked).toEqual(PARTS.filter((part) => hasPart(loop, part)));
});

test('AMP’s Onsager weight is the last slope over δ, and without it the correlation stays', () => {
  const [on, off] = ['on', 'off'].map(
    (onsager) => loopOf(`n=4096&T=2&spectrum=iid&solvers=amp&onsager=${onsager}`).iterations,
  );
  expect(on[1].products).toEqual(['apply', 'adjoint']);
  expect(on[1].onsagerWeight).toBeCloseTo(on[0].slope / 0.5, 12);
  expect(on[1].errors.correlation).toBeLessThan(0.08);
  expect(off[1].errors.correlation).toBeGreaterThan(0.35);
});

test('a picture is on the wires as a picture, and y has δ of its area', () => {
  const { x, y, iterations } = loopOf('n=1024&T=1&signal=phantom&delta=0.25&solvers=oamp');
  expect([x, iterations[0].input, iterations[0].output].map(({ pixels }) => pixels.length)).toEqual([1024, 1024, 1024]);
  expect(y.pixels.length / y.columns ** 2).toBe(0.25);
});

test.each([
  ['solvers=gd&precision=fp32&T=30', 'memory', 'Overflow', /w_\d+ exceeds the largest FP32/],
  ['solvers=wscg-r&I=2&T=60', 'memory', 'Cancellation', /uses up FP64’s digits/],
  ['solvers=wscg-r&I=2&T=60&kappa=100', 'memory', 'Cancellation', /uses up FP64’s digits/],
  ['solvers=epcg&I=16&precision=fp16&T=5', 'linear', 'Overflow', /exceeds the largest FP16/],
  ['solvers=amp&kappa=100&T=40', 'input', 'Wrong variance', /the denoiser assumes/],
  ['solvers=amp&spectrum=iid&onsager=off&T=60', 'memory', 'Missing', /Without the Onsager term/],
])('%s fails at its %s', (keys, part, headline, cause) => {
  const query = `n=2048&${keys}`;
  const spec = specFor(query);
  const basis = basisOf(spec);
  const factors = basis ? collect(factorsJob.work(spec)).items.map((row) => Math.max(...row[basis].factor)) : [];
  const diagnosis = diagnose({ ...loopOf(query), format: formatInfo(spec.settings.precision), factors });
  expect(diagnosis).toMatchObject({ part, headline, cause: expect.stringMatching(cause) });
});

test.each([
  [840, 400],
  [340, 330],
  [300, 150],
  [1800, 300],
  [340, 900],
])('in %i × %i the parts are inside, and apart', (width, height) => {
  const boxes = Object.values(layoutOf({ width, height }).boxes).map((box) => ({
    ...box,
    right: box.left + box.width,
    bottom: box.top + box.height,
  }));
  for (const a of boxes) {
    expect(Math.min(a.left, a.top, width - a.right, height - a.bottom)).toBeGreaterThan(-1e-9);
    expect(boxes.filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).toEqual([
      a,
    ]);
  }
});
