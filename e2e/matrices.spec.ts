import { readFileSync } from 'node:fs';
import { amend } from './layout.ts';
import { choose, curves, drop, expect, open, settle, test, traces } from './support.ts';

/** Each measurement sees four neighbours, which is far from generic. */
const entries = Array.from(
  { length: 800 },
  (_, k) => `${(k >> 2) + 1} ${((2 * (k >> 2) + (k % 4)) % 400) + 1} ${Math.sin(k * k + 1)}`,
);
const BANDED = ['%%MatrixMarket matrix coordinate real general', '200 400 800', ...entries].join('\n');

test('a dropped matrix is solved, its shortfall explained and mended, and a bad file changes nothing', async ({
  page,
}) => {
  const readers = [];
  page.on('worker', (worker) => worker.url().includes('matrix-worker') && readers.push(worker));
  await open(page, 'n=256&T=40&snr=30&solvers=cd,oamp');
  expect(readers).toHaveLength(0);
  await drop(page, 'banded.mtx', BANDED);
  await expect(page.locator('[data-matrix-facts]')).toContainText('200 × 400, real, 800 non-zeros');
  await expect(page.locator('[data-caveat]')).toContainText(/far short of state evolution.*structured/);
  await page.getByRole('button', { name: 'Turn on Mix' }).click();
  await settle(page);
  const mixed = await curves(page);
  expect(mixed.OAMP.y.at(-1)).toBeLessThan(-30);
  await expect(page.locator('[data-caveat]')).toHaveCount(0);
  expect(readers).toHaveLength(1);

  await drop(page, 'bad.csv', '1,2,3\n4,NaN,6\n7,8,9');
  await expect(page.locator('[data-notice]').last()).toContainText('Line 2: "NaN" is not a finite number');
  await expect(page.getByRole('group', { name: 'Time line' })).toBeInViewport({ ratio: 0.999 });
  await drop(page, 'short.csv', '1\n-2\n3');
  await expect(page.locator('[data-notice]').last()).toContainText('400 entries, and y has 200. As a spectrum');
  await drop(page, 'positive.csv', '3\n2.5\n1');
  await page.getByRole('button', { name: 'Use it again' }).click();
  await settle(page);
  expect(await curves(page)).toEqual(mixed);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.locator('[data-notice]').last()).toContainText('The link does not carry your matrix');
});

test('A, y and a noise variance from the dialog give an estimate in the user’s units', async ({ page }) => {
  await open(page, 'n=256&T=5&prior=gaussian&solvers=oamp');
  await page.getByRole('button', { name: 'More' }).click();
  await page.getByRole('button', { name: 'Your matrix' }).click();
  const dialog = page.getByRole('dialog');
  async function give(symbol, name, text) {
    await expect(dialog.getByRole('button', { name: `Choose ${symbol}` })).toBeEnabled();
    await dialog
      .locator(`[data-slot=${symbol}] input`)
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  }
  await give('A', 'A.csv', '2,0\n0,4\n2,2\n2,-4');
  await give('y', 'short.csv', '1\n2\n3');
  await expect(dialog.getByRole('alert')).toContainText('y has 3 entries, but the matrix is 4 × 2');
  await give('y', 'y.csv', '600\n-400\n400\n1000');
  await expect(dialog).toContainText('learned by EM');
  await dialog.getByLabel('Noise variance').fill('1e-4');
  await dialog.getByLabel('Noise variance').press('Enter');
  await expect(dialog).toContainText('σ² = 0.0001.');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(/too few to hold out.*0\.0001 \(given\)/);
  await page.getByRole('button', { name: 'Compare the lab’s solvers' }).click();
  await expect(page.locator('main')).toContainText('own estimate');

  const [file] = await Promise.all([page.waitForEvent('download'), choose(page, 'Export', 'Estimate as .csv')]);
  const estimate = readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n');
  expect(estimate.map((entry) => Number(entry).toFixed(4))).toEqual(['300.0000', '-100.0000']);

  await amend(page, 'tab=signal');
  const stems = (await traces(page, 'Signal')).find(({ name }) => name === 'Estimate');
  expect(stems.y.map(Math.round)).toEqual([300, -100]);
  // AᵀA is [12, −4; −4, 36], whose eigenvalues are 24 ± √160.
  await amend(page, 'tab=spectrum');
  const [{ y }] = await traces(page, 'Spectrum');
  y.forEach((value, i) => expect(value ** 2).toBeCloseTo(24 + (i ? -1 : 1) * Math.sqrt(160), 9));
});

test('scikit-learn’s X and y, dropped on a lesson, lead to the answer', async ({ page }) => {
  await open(page, 'lesson=recovery');
  await drop(page, 'Xy.npz', [...readFileSync('tests/fixtures/foreign-files/Xy.npz')]);
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict).toContainText(/^Reliable/);
  await expect(verdict).not.toContainText('True error');
  await expect(page.getByRole('heading', { name: 'The answer' })).toContainText('40 × 80');
  await settle(page);
  const { x: fitted, y: measured } = (await traces(page, 'Fit to y')).find(({ name }) => name === 'Rows');
  expect(measured).toHaveLength(40);
  measured.forEach((value, i) => expect(fitted[i]).toBeCloseTo(value, 6));

  await page.getByRole('button', { name: 'Compare the lab’s solvers' }).click();
  await expect(page.locator('[data-matrix-facts]')).toContainText('40 × 80');
  await page.getByRole('button', { name: 'Back to the answer' }).click();
  await page.getByRole('button', { name: 'Lessons' }).click();
  await page.getByRole('menuitem').first().click();
  await expect(verdict).toHaveCount(0);
});

test('the example can be stopped, and leads to its answer, a saved estimate and the lab', async ({ page }) => {
  await open(page, 'n=256&T=5&solvers=oa');
  await page.getByRole('button', { name: 'More' }).click();
  await page.getByRole('button', { name: 'Your matrix' }).click();
  const [dialog, verdict] = [page.getByRole('dialog'), page.getByRole('region', { name: 'Verdict' })];
  await dialog.getByRole('button', { name: 'tomography' }).click();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.locator('[data-opening]')).toHaveCount(0);
  await expect(verdict).toHaveCount(0);

  await dialog.getByRole('button', { name: 'tomography' }).click();
  await expect(verdict).toContainText(/^Reliable.*Expectation propagation.*True error/, { timeout: 90_000 });
  await page.getByRole('button', { name: 'Entries' }).click();
  await settle(page);
  const drawn = (await traces(page, 'Estimate')).find(({ name }) => name === 'Estimate');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save as .csv' }).click(),
  ]);
  const saved = readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n')
    .map(Number);
  expect(drawn.x.map((j) => saved[j - 1])).toEqual(drawn.y);
  expect(Math.max(...saved)).toBeCloseTo(1, 1);

  await page.getByRole('button', { name: 'Compare the lab’s solvers' }).click();
  await expect(page.locator('[data-matrix-facts]')).toContainText('512 × 1024');
  await page.getByRole('button', { name: 'Back to the answer' }).click();
  await expect(verdict).toBeVisible();
});
