import { evolution } from '../src/run/jobs/evolution.ts';
import { collect } from '../src/run/progress.ts';
import { AXES } from '../src/ui/views/map/grid.ts';
import { specFor } from '../tests/support/runs.ts';
import { choose, curves, expect, open, settle, test, traces } from './support.ts';

const SMALL = 'n=2048&T=40&kappa=20';
const cells = (heatmap) => heatmap.z.flat().filter((value) => value !== null);

test('the heatmap is true beyond 1e16, marks the level, and opens a sum by pointer and by keyboard', async ({
  page,
}) => {
  await open(page, 'n=2048&kappa=150&T=60&solvers=wscg-r,oamp&tab=cancellation&compare=on');
  const [power, chebyshev] = await traces(page, 'Cancellation');
  expect(Math.max(...cells(power))).toBeGreaterThan(20);
  expect(Math.max(...cells(chebyshev))).toBeLessThan(7);
  const lost = power.x.find((_, t) => power.z.some((row) => row[t] >= 53 * Math.log10(2)));
  await expect(page.locator('[data-chart=MSE]')).toContainText(`FP64: no digit left, t = ${lost}`);

  const { x, y, width, height } = await page.locator('[data-chart=Cancellation] .xy .nsewdrag').boundingBox();
  await page.mouse.click(x + 0.85 * width, y + 0.93 * height);
  const sum = page.getByRole('region', { name: 'Opened sum' });
  await expect(sum).toContainText('The sum loses');
  const heatmap = page.getByRole('application');
  await heatmap.press('ArrowUp');
  await heatmap.press('ArrowLeft');
  await settle(page);
  const [
    {
      x: [t],
      y: [k],
    },
  ] = await traces(page, 'Cancellation', 'cell');
  await expect(page).toHaveURL(new RegExp(`at=${t}&k=${k}`));
  await expect(sum).toContainText(`The sum loses ${power.z[k - 1][t - 1].toFixed(1)} digits`);
  await expect(sum.locator('mark')).toBeVisible();
  expect((await traces(page, 'Terms of the sum'))[0].y).toHaveLength(t - k + 1);

  await page.getByRole('button', { name: 'Error', exact: true }).click();
  await settle(page);
  const [powerError, chebyshevError] = await traces(page, 'Cancellation');
  expect(Math.max(...cells(powerError))).toBeGreaterThan(0);
  expect(Math.max(...cells(chebyshevError))).toBeLessThan(-8);
});

test('a curve is added and given its own settings in the page', async ({ page }) => {
  await open(page, `${SMALL}&solvers=oa`);
  await choose(page, 'Add a solver', /^OA-GD-MAMP/);
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('combobox', { name: 'Add an override' }).selectOption('kappa');
  await dialog.getByRole('textbox').fill('3');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await settle(page);
  await expect(page).toHaveURL(/solvers=oa,oa:kappa=3/);
  const drawn = await curves(page);
  expect(drawn['OA-GD-MAMP [κ = 3]'].y[8]).toBeLessThan(drawn['OA-GD-MAMP'].y[8] - 10);
  await page.getByRole('button', { name: 'Remove OA-GD-MAMP', exact: true }).click();
  await expect(page).toHaveURL(/solvers=oa:kappa=3/);
});

test('trials draw the median of successive seeds inside a band, and count the failures', async ({ page }) => {
  await open(page, 'n=1024&T=60&kappa=50&solvers=oa:trials=3,oa,oa:seed=2,oa:seed=3,gd:trials=3:precision=fp32');
  const drawn = await curves(page);
  const singles = ['', ' [seed = 2]', ' [seed = 3]'].map((suffix) => drawn[`OA-GD-MAMP${suffix}`].y[20]);
  expect(drawn['OA-GD-MAMP [trials = 3]'].y[20]).toBe(singles.sort((a, b) => a - b)[1]);
  expect(await traces(page, 'MSE', 'band')).toHaveLength(2);
  await expect(page.getByRole('row').nth(1)).toContainText('3 trials, 0 failed');
  await expect(page.getByRole('row').last()).toContainText('3 trials, 3 failed');
});

test('one time line drives every view, and a pinned run stays for comparison', async ({ page }) => {
  await open(page, `${SMALL}&solvers=oa&tab=memory`);
  await page.getByRole('button', { name: 'First iteration' }).click();
  await page.getByRole('button', { name: 'Step forward' }).click();
  await settle(page);
  expect((await curves(page))['OA-GD-MAMP'].y).toHaveLength(2);
  await expect(page.locator('[data-caption]')).toContainText('The memory sum of iteration 2 has 2 terms');
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.locator('[data-caption]')).not.toContainText('Iteration 2 ');
  await page.getByRole('button', { name: 'Pause' }).click();
  await page.getByRole('slider', { name: 'Iteration', exact: true }).fill('6');
  for (const [view, text] of [
    ['Signal', 'After iteration 7'],
    ['Error', 'At t = 7'],
    ['Transfer', 'At t = 7'],
    ['Bits', 'Iteration 7 needs'],
    ['Equations', 'At iteration 7'],
  ]) {
    await choose(page, /all views/i, new RegExp(`^${view}`));
    await expect(page.locator('[data-panel=view]')).toContainText(text);
  }

  await page.getByRole('button', { name: 'Last iteration' }).click();
  await settle(page);
  const before = (await curves(page))['OA-GD-MAMP'].y;
  await page.getByRole('button', { name: 'Pin' }).click();
  await page.getByRole('slider', { name: 'Density' }).press('ArrowRight');
  await expect(page).toHaveURL(/mu=0.105.*pin=/);
  await page.reload();
  await settle(page);
  expect((await traces(page, 'MSE', 'pinned'))[0].y).toEqual(before);
  expect((await curves(page))['OA-GD-MAMP'].y).not.toEqual(before);
});

test('a discrete prior shows its constellation and symbol error rate', async ({ page }) => {
  await open(page, 'n=2048&T=30&kappa=3&delta=1.5&snr=8&prior=qpsk&solvers=oa&tab=signal');
  const [received, symbols] = await traces(page, 'Constellation');
  expect(symbols.x).toHaveLength(4);
  expect(received.x.length).toBeGreaterThan(100);
  const rate = Number((await page.locator('[data-caption]').innerText()).match(/error rate is ([\d.]+\d)/)[1]);
  expect(rate).toBeGreaterThan(0);
  expect(rate).toBeLessThan(0.1);
  await expect(page.getByRole('row').last()).toContainText(rate.toPrecision(2));
});

test('the map fills in with its threshold, and a cell opens the same run', async ({ page }) => {
  await open(page, 'n=1024&T=25&solvers=cr,oa&tab=map&mapx=delta&mapy=mu&mapn=128&kappa=5');
  await expect(page.locator('[data-caption]')).toContainText('of 289 cells');
  const [map] = await traces(page, 'Map', 'map');
  const [theory] = await traces(page, 'Map', 'threshold');
  // The line parts the settings at which OAMP's state evolution recovers the signal from those at which it does not.
  const middle = theory.x.findIndex((x, i) => x > 6 && x < 10 && theory.y[i] > 1 && theory.y[i] < 15);
  const [below, above] = [-1, 1].map((side) => {
    const [delta, mu] = [AXES.delta.valueAt(theory.x[middle]), AXES.mu.valueAt(theory.y[middle] + side)];
    return collect(evolution.work(specFor(`n=128&kappa=5&delta=${delta}&mu=${mu}&solvers=oamp`))).items.at(-1);
  });
  expect(10 * Math.log10(below)).toBeLessThan(-15);
  expect(10 * Math.log10(above)).toBeGreaterThan(-15);

  const { x, y, width, height } = await page.locator('[data-chart=Map] .nsewdrag').boundingBox();
  await page.mouse.click(x + (12.5 / 17) * width, y + (1 - 4.5 / 17) * height);
  await expect(page).toHaveURL(/delta=0.7&mu=0.14&n=128/);
  await settle(page);
  expect((await curves(page))['CR-GD-MAMP'].y.at(-1)).toBeCloseTo(map.z[4][12], 9);
  await page.getByRole('combobox', { name: 'Map of' }).selectOption('winner');
  await expect(page.locator('[data-caption]')).toContainText('converges in the fewest matvecs');
});
