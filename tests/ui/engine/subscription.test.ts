import fc from 'fast-check';
import { expect, test } from 'vitest';
import { REST_MS } from '../../../src/ui/engine/engine.ts';
import { setUp } from './fakes.ts';

/** A view that has finished its run at setting 0. */
async function settled(jobAt, options) {
  const page = setUp(options);
  const chart = page.view((setting) => jobAt(page.job, setting));
  page.type(0, chart);
  await page.pass(20_000);
  chart.seen.splice(0, chart.seen.length - 1);
  return { ...page, chart };
}

const withPreview = (job, setting) => job(setting, 600, { previewMs: 100 });

test('a typed change streams the full run, with no preview', async () => {
  const { chart, type, pass, ids } = await settled(withPreview);
  type(1, chart);
  expect(chart.subscription.phase).toBe('streaming');
  await pass(700);
  expect([chart.seen, ids('began')]).toEqual([
    ['0 full', '1 running', '1 full'],
    [0, 1],
  ]);
});

test('a slider goes through previewing and refining to done, and never shows a part of a run', async () => {
  const { engine, chart, slide, pass } = await settled(withPreview);
  slide(1, chart);
  const phases = [];
  for (const milliseconds of [REST_MS - 10, 20, 700]) {
    await pass(milliseconds);
    phases.push([chart.subscription.phase, engine.activity()]);
  }
  expect(phases).toEqual([
    ['previewing', 'running'],
    ['refining', 'running'],
    ['done', 'idle'],
  ]);
  expect(chart.seen).toEqual(['0 full', '1 preview', '1 full']);
});

test('a fast drag lets each preview finish, and then skips to the newest stop', async () => {
  const { chart, slide, pass, ids } = await settled(withPreview);
  for (let stop = 1; stop <= 7; stop++) {
    slide(stop, chart);
    await pass(30);
  }
  await pass(2000);
  expect(chart.seen).toEqual(['0 full', '1 preview', '4 preview', '7 preview', '7 full']);
  expect(ids('cancelled')).toEqual([]);
});

test('a much quicker preview overtakes a slow one', async () => {
  const { chart, slide, pass, ids } = await settled((job, at) => job(at, 5000, { previewMs: at === 1 ? 2000 : 50 }));
  slide(1, chart);
  await pass(100);
  slide(2, chart);
  await pass(80);
  expect([chart.seen, ids('cancelled')]).toEqual([['0 full', '2 preview'], ['preview 1']]);
});

test('a cached stop is shown at once, and an older preview does not come after it', async () => {
  const { chart, slide, pass } = await settled(withPreview);
  slide(1, chart);
  await pass(150);
  slide(2, chart);
  await pass(150);
  slide(3, chart);
  await pass(10);
  slide(1, chart);
  await pass(200);
  expect(chart.seen).toEqual(['0 full', '1 preview', '2 preview', '1 preview']);
});

test('moving again cancels the full run that had begun', async () => {
  const { chart, slide, pass, ids } = await settled(withPreview);
  slide(1, chart);
  await pass(400);
  slide(2, chart);
  await pass(20);
  expect(ids('cancelled')).toEqual([1]);
});

test('a slow preview leaves the last result in place, marked as stale', async () => {
  const { chart, slide, pass } = await settled((job, at) => job(at, 9000, { previewMs: 1500 }));
  slide(1, chart);
  await pass(1600);
  expect(chart.seen).toEqual(['0 full', '0 full, stale', '1 preview']);
});

test.each([
  [300, ['0 full', '1 full']],
  [3000, ['0 full', '1 running', '1 full']],
])('with no preview, a run of %i ms is waited for if it is short, and else streams', async (ms, seen) => {
  const { chart, slide, pass, ids } = await settled((job, at) => job(at, ms));
  slide(1, chart);
  await pass(4000);
  expect([chart.seen, ids('began')]).toEqual([seen, [0, 1]]);
});

test('closing a view cancels its work', async () => {
  const { engine, chart, slide, pass, ids } = await settled(withPreview);
  slide(1, chart);
  await pass(20);
  engine.close(chart.subscription);
  await pass(2000);
  expect([ids('cancelled'), engine.activity()]).toEqual([['preview 1'], 'idle']);
});

test('any series of changes ends with the full run of the last setting, and an idle engine', async () => {
  const change = fc.tuple(fc.boolean(), fc.nat(5), fc.constantFrom(0, 10, 90, 250, 1200));
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1 }), fc.constantFrom(1, 2, 8), async (changes, cores) => {
      const jobAt = (job, at) => job(at, 300 * (at + 1), { previewMs: at % 3 ? 40 * at : 0, stepMs: 20 });
      const { engine, chart, slide, type, pass } = await settled(jobAt, { cores });
      engine.prefetch(() => [0, 1, 2]);
      for (const [isSlid, setting, pause] of changes) {
        (isSlid ? slide : type)(setting, chart);
        await pass(pause);
      }
      await pass(5000);
      expect([chart.seen.at(-1), engine.activity()]).toEqual([`${changes.at(-1)[1]} full`, 'idle']);
    }),
    { seed: 1, numRuns: 150 },
  );
});
