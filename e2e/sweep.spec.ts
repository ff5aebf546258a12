import { readFileSync } from 'node:fs';
import { choose, expect, open, settle, test, traces, type } from './support.ts';

const QPSK = 'tab=sweep&n=256&kappa=1&delta=1&prior=qpsk&T=2&solvers=oamp';

async function exported(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), choose(page, 'Export', 'Sweep as JSON')]);
  return JSON.parse(readFileSync(await file.path(), 'utf8'));
}

test('a sweep draws the textbook curve, exports it, follows its controls, and can be stopped', async ({ page }) => {
  await open(page, `${QPSK}&sweepat=0:3:9&sweeptrials=40`);
  const [curve] = await traces(page, 'Sweep', 'curve');
  const [theory] = await traces(page, 'Sweep', 'goal');
  // Q(√SNR)
  expect(theory.y).toEqual([0.158655, 0.078896, 0.023007, 0.002413].map((rate) => expect.closeTo(rate, 5)));
  await expect(page.locator('[data-caption]')).toContainText(
    /OAMP reaches an error rate of 10−2 at an SNR of 7\.\d\sdB, as does the linear MMSE detector/,
  );
  const report = await exported(page);
  expect(report).toMatchObject({ link: page.url(), complete: true });
  expect(report.curves[0].points.map(({ value }) => value)).toEqual(curve.y);

  await type(page, 'Swept values', '0:2:99');
  await expect(page.getByRole('alert')).toContainText('"82" is out of range for snr');
  await page.getByRole('combobox', { name: 'Swept parameter' }).selectOption('mix');
  await page.getByRole('combobox', { name: 'Sweep of' }).selectOption('mse');
  await settle(page);
  await expect(page).toHaveURL(/sweep=mix&sweepshow=mse&sweeptrials=40/);
  expect((await traces(page, 'Sweep', 'curve'))[0].x).toHaveLength(2);

  await page.getByRole('combobox', { name: 'Swept parameter' }).selectOption('snr');
  await type(page, 'Trials at each value', '10000');
  await expect(page.locator('[data-caption]')).toContainText(/of the trials are done\. OAMP/);
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.locator('[data-caption]')).toContainText('Stopped.');
  const stopped = await exported(page);
  expect(stopped.complete).toBe(false);
  expect(stopped.curves[0].points[0].trials).toBeGreaterThan(0);
});
