import { expect, test } from 'vitest';
import { DEFAULT_STATE } from '../../../src/io/links/link.ts';
import { PREFETCH_LIMITS } from '../../../src/ui/engine/prefetch.ts';
import { experimentsNear } from '../../../src/ui/state/slider.ts';
import { setUp } from './fakes.ts';

const stops = (count) => Array.from({ length: count }, (_, i) => i + 1);

async function resting({ count = 20, cores, ...preview } = {}) {
  const page = setUp({ cores });
  const chart = page.view((at) => page.job(at, 3000, { previewMs: 100, ...preview }));
  page.engine.prefetch(() => [0]);
  page.type(0, chart);
  await page.pass(3100 + (preview.previewMs ?? 100));
  page.engine.prefetch(() => stops(count));
  page.log.length = 0;
  return { ...page, chart };
}

test('the first preview starts as soon as the page is idle, so that a drag finds its code compiled', async () => {
  const { engine, view, job, type, pass, ids } = setUp();
  engine.prefetch(() => [0]);
  type(
    0,
    view((at) => job(at, 3000, { previewMs: 100 })),
  );
  await pass(3100);
  expect(ids('began')).toEqual([0, 'preview 0']);
});

test('after a rest, a drag shows every stop at once in both views', async () => {
  const { engine, chart, view, job, type, slide, pass, ids } = await resting();
  const other = view((at) => job(`other ${at}`, 30));
  type(0, other);
  await pass(3000);
  expect(engine.activity()).toBe('idle');
  const computed = ids('began').length;
  for (const stop of stops(20)) {
    slide(stop, chart, other);
    expect([chart.seen.at(-1), other.seen.at(-1)]).toEqual([`${stop} preview`, `${stop} full`]);
    await pass(16);
  }
  expect(ids('began')).toHaveLength(computed);
});

test.each([
  [1, 1],
  [2, 2],
  [8, 6],
])('with %i cores it computes %i stops at a time, in the order given', async (cores, width) => {
  const { engine, pass, ids } = await resting({ cores });
  await pass(350);
  expect(ids('began')).toEqual(stops(width).map((stop) => `preview ${stop}`));
  expect(engine.activity()).toBe('idle');
});

test('it gives way at once to a request, and afterwards goes on where it was', async () => {
  const { chart, type, pass, ids, log } = await resting();
  await pass(450);
  type(99, chart);
  await pass(15);
  expect(ids('cancelled')).toEqual(['preview 3', 'preview 4']);
  log.length = 0;
  await pass(2900);
  expect(ids('began')).toEqual([]);
  await pass(3000);
  expect(ids('finished')).toEqual([
    99,
    ...stops(20)
      .map((stop) => `preview ${stop}`)
      .slice(2),
  ]);
});

test('a stop that is under way when the slider reaches it is not started again', async () => {
  const { chart, slide, pass, ids } = await resting();
  await pass(350);
  slide(1, chart);
  await pass(70);
  expect([chart.seen.at(-1), ids('began')]).toEqual(['1 preview', ['preview 1', 'preview 2']]);
});

test('it stops when the list is withdrawn, and starts nothing for a pointer that only passes', async () => {
  const { engine, pass, ids } = await resting();
  await pass(350);
  engine.prefetch(() => []);
  await pass(1000);
  engine.prefetch(() => stops(20));
  await pass(200);
  engine.prefetch(() => []);
  await pass(1000);
  expect([ids('began'), ids('finished')]).toEqual([['preview 1', 'preview 2'], []]);
});

test('its time and its memory are bounded, and it leaves slow previews out', async () => {
  const count = async (options) => {
    const { pass, ids } = await resting({ count: 100, cores: 1, ...options });
    await pass(200_000);
    return ids('finished').length;
  };
  expect(await count({ previewMs: 1000 })).toBe(PREFETCH_LIMITS.seconds);
  expect(await count({ resultBytes: PREFETCH_LIMITS.bytes / 8 })).toBe(8);
  expect(await count({ previewMs: 1000 * PREFETCH_LIMITS.secondsEach + 1 })).toBe(0);
});

test('the page lists the stops of its sliders nearest first', () => {
  const slider = (setting, values) => ({ setting, values, positionOf: (value) => values.indexOf(value) });
  const experiment = { ...DEFAULT_STATE, settings: { ...DEFAULT_STATE.settings, kappa: 10, snr: 20 } };
  const near = experimentsNear(experiment, [slider('kappa', [1, 3, 10, 30]), slider('snr', [20, 25])]);
  expect([...new Set(near.map(({ settings: { kappa, snr } }) => `${kappa} ${snr}`))]).toEqual([
    '10 20',
    '3 20',
    '30 20',
    '10 25',
    '1 20',
  ]);
});
