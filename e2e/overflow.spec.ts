import { readLink, solveExperiment } from '../src/index.ts';
import { curves, expect, open, settle, test, traces, type } from './support.ts';

const PAPER = 'kappa=1000&delta=0.5&snr=35&mu=0.1&L=3&n=16384&T=300&field=complex&solvers=gd,oa,oamp';

test('GD-MAMP overflows where the paper says, OA-GD-MAMP reaches OAMP, and FP32 moves the overflow', async ({
  page,
}) => {
  await open(page, PAPER);
  const story = page.locator('[data-story]');
  await expect(story).toContainText('GD-MAMP overflowed at iteration 137: w273 exceeds the largest FP64 number');
  const drawn = await curves(page);
  expect(drawn['GD-MAMP'].y).toHaveLength(136);
  expect(drawn['OA-GD-MAMP'].y).toHaveLength(300);
  expect(Math.abs(drawn['OA-GD-MAMP'].y.at(-1) - drawn.OAMP.y.at(-1))).toBeLessThan(0.3);
  expect((await traces(page, 'MSE', 'goal'))[0].y.at(-1)).toBeCloseTo(-38.04, 2);
  expect((await traces(page, 'Growth of w', 'overflow'))[0].x).toEqual([273]);

  await page.getByRole('slider', { name: 'Precision' }).press('ArrowLeft');
  await expect(story).toContainText('GD-MAMP overflowed at iteration 19: w36 exceeds the largest FP32 number');
});

test('the bare address opens running, with its controls and both charts in sight', async ({ page }) => {
  await page.goto('./');
  await expect(page.locator('[data-story]')).toContainText('overflowed at iteration 137');
  for (const name of [
    'Condition number',
    'Measurement ratio',
    'Signal to noise',
    'Density',
    'Damping length',
    'Inner steps',
    'Precision',
  ]) {
    await expect(page.getByRole('slider', { name })).toBeInViewport({ ratio: 1 });
  }
  for (const chart of ['MSE', 'Growth of w'])
    await expect(page.locator(`[data-chart="${chart}"]`)).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator('[data-target=I]')).toContainText('No chosen solver reads this');
});

test('a slider dragged during a run leaves only the last setting’s curves', async ({ page }) => {
  await page.goto('./?T=150');
  await expect(page.locator('[data-chart=MSE].js-plotly-plot')).toBeVisible();
  await type(page, 'Signal to noise', '30');
  await expect(page.locator('[data-status=running]').first()).toBeVisible();
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Condition number' }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 4, y + height / 2, { steps: 15 });
  await page.mouse.up();
  await settle(page);

  const link = readLink(page.url());
  expect(link.settings.kappa).toBeLessThan(100);
  const drawn = await curves(page);
  expect(Object.keys(drawn)).toHaveLength(3);
  expect(await traces(page, 'MSE', 'stale')).toEqual([]);
  for (const { label, mse } of solveExperiment(link)) {
    expect(drawn[label].y).toHaveLength(mse.length);
    mse.forEach((value, t) => expect(drawn[label].y[t]).toBeCloseTo(10 * Math.log10(value), 3));
  }
});

test('the last curves stay faded while new ones stream, and the zoom is kept', async ({ page }) => {
  await open(page, 'n=1024&T=200&kappa=100');
  const chart = page.locator('[data-chart=MSE]');
  const range = () => chart.evaluate((element) => element.layout.xaxis.range);
  const { x, y, width, height } = await chart.boundingBox();
  await page.mouse.move(x + 0.3 * width, y + 0.2 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.7 * height, { steps: 4 });
  await page.mouse.up();
  await expect(page.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  // The chart is drawn again from the link, which holds the ranges to four digits.
  await settle(page);
  const zoomed = await range();
  expect(zoomed[0]).toBeGreaterThan(10);

  const before = await curves(page);
  await type(page, 'Precision', 'mp4096');
  await expect.poll(async () => (await traces(page, 'MSE', 'stale')).length).toBe(3);
  expect((await traces(page, 'MSE', 'stale'))[1].y).toEqual(before['OA-GD-MAMP'].y);
  expect(await range()).toEqual(zoomed);
  await page.getByRole('button', { name: 'Reset zoom' }).click();
  await expect.poll(range).toEqual([0, 200]);
});
