import { readFileSync } from 'node:fs';
import { choose, curves, drop, expect, open, settle, test, traces } from './support.ts';

const SMALL = 'n=1024&T=20&kappa=20&solvers=oa,oamp';
const golden = (name) => `tests/fixtures/goldens/${name}.json`;

async function download(page, item) {
  const [file] = await Promise.all([page.waitForEvent('download'), choose(page, 'Export', item)]);
  return readFileSync(await file.path());
}

async function openDialog(page) {
  const more = page.getByRole('button', { name: 'More' });
  if ((await more.getAttribute('aria-expanded')) === 'false') await more.click();
  await page.getByRole('button', { name: 'Your spectrum or problem' }).click();
  return page.getByRole('dialog');
}

test('charts, curves and the problem are exported, and the problem opens again with the same curves', async ({
  page,
}) => {
  await open(page, `${SMALL}&field=complex&seed=7`);
  const drawn = await curves(page);
  expect((await download(page, 'MSE as SVG')).toString()).toMatch(/^<svg.*OA-GD-MAMP/s);
  const png = await download(page, 'Growth of w as PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);
  const report = JSON.parse(await download(page, 'Curves as JSON'));
  expect(report.link).toBe(page.url());
  expect(report.runs[0].mse.map((mse) => 10 * Math.log10(mse)).at(-1)).toBeCloseTo(drawn['OA-GD-MAMP'].y.at(-1), 9);
  const csv = (await download(page, 'Curves as CSV')).toString();
  expect(csv).toContain(`oa,20,${report.runs[0].mse[19]},60,`);
  expect(csv).toContain(page.url());

  const buffer = await download(page, 'Problem file');
  await open(page, 'T=20&solvers=oa,oamp&n=256');
  await (
    await openDialog(page)
  )
    .locator('input[type=file]')
    .setInputFiles({ name: '<b>mine</b>.json', mimeType: 'application/json', buffer });
  await expect(page.getByText('Solving <b>mine</b>.json')).toBeVisible();
  await settle(page);
  expect(await curves(page)).toEqual(drawn);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.locator('[data-notice]')).toContainText('The link does not carry your problem file');
  await page.reload();
  await expect(page.locator('[data-notice]')).toContainText('An address cannot carry <b>mine</b>.json');
});

test('a dropped golden problem gives the golden curve', async ({ page }) => {
  await open(page, 'n=256&T=40&solvers=oa');
  await drop(page, 'tall.json', readFileSync(golden('tall.problem'), 'utf8'));
  await expect(page.locator('[data-target=delta]')).toContainText('Fixed by the problem file');
  await settle(page);
  const { y } = (await curves(page))['OA-GD-MAMP'];
  JSON.parse(readFileSync(golden('tall.expected'))).mse.oa.forEach((mse, t) =>
    expect(10 ** (y[t] / 10) / mse).toBeCloseTo(1, 6),
  );
});

test('a bad spectrum is explained and changes nothing, and a good one travels in the link', async ({ page }) => {
  await open(page, `${SMALL}&tab=spectrum`);
  const [address, before] = [page.url(), await curves(page)];
  const dialog = await openDialog(page);
  const paste = async (text) => {
    await dialog.getByRole('textbox').fill(text);
    await dialog.getByRole('button', { name: 'Use these values' }).click();
  };
  await paste('3\n2\n-1\n');
  await expect(dialog.getByRole('alert')).toContainText(/line 3/i);
  await expect(dialog.getByRole('textbox')).toHaveValue('3\n2\n-1\n');
  expect([page.url(), await curves(page)]).toEqual([address, before]);

  await dialog.getByRole('button', { name: /Eigenvalues/ }).click();
  await paste('array([ 4., 16.,  1.])');
  await expect(page).toHaveURL(/values=4,2,1/);
  await page.reload();
  await settle(page);
  await expect(page.getByText('3 values, resampled by quantile to min(M, N) = 512')).toBeVisible();
  const [{ y }] = await traces(page, 'Spectrum');
  expect(y[0] / y.at(-1)).toBeCloseTo(4, 9);
});

test('a spectrum too long for a link stays in the page, and Copy link says so', async ({ page }) => {
  await open(page, SMALL);
  const values = Array.from({ length: 512 }, (_, i) => 20 ** (-i / 512));
  const geometric = await curves(page);
  const buffer = Buffer.from(`\ufeffsigma\r\n${values.join('\r\n')}`, 'utf16le');
  await (
    await openDialog(page)
  )
    .locator('input[type=file]')
    .setInputFiles({ name: 's.csv', mimeType: 'text/csv', buffer });
  await expect(page).toHaveURL(/spectrum=custom/);
  await settle(page);
  expect((await curves(page)).OAMP.y.at(-1)).toBeCloseTo(geometric.OAMP.y.at(-1), 6);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.locator('[data-notice]').last()).toContainText('does not carry your 512 singular values');
});

test('a problem that contradicts the model gets a warning, and the table averages symbol errors', async ({ page }) => {
  await open(page, 'n=64&prior=qpsk&delta=1&spectrum=iid&snr=8&T=30&trials=20&solvers=amp,oamp,oa');
  await expect(page.getByRole('table', { name: 'Results' }).locator('td:last-child')).toHaveText([
    '0.031',
    '0.030',
    '0.061',
  ]);

  const problem = JSON.parse(readFileSync(golden('real.problem')));
  const buffer = Buffer.from(JSON.stringify({ ...problem, noiseVariance: 1 / problem.noiseVariance }));
  const dialog = await openDialog(page);
  await dialog.locator('input[type=file]').setInputFiles({ name: 'p.json', mimeType: 'application/json', buffer });
  await expect(page.locator('[data-notice]')).toContainText(/p\.json: y − Ax does not fit.*point to a precision/);
});

test('ordinary files from other programs are dropped, and the page says what it read', async ({ page }) => {
  await open(page, 'n=256&T=3&solvers=oamp');
  for (const [name, notice] of [
    ['integer-header.csv', /numbers the columns.*a real 24 × 48 matrix/],
    ['Xy.npz', /Read "X" as A, a real 40 × 80 matrix. Xy.npz: Read y, a real vector of length 40.(?!.*Read)/],
    ['flipped.npz', /checksum of "A.npy" fails/],
  ]) {
    await drop(page, name, [...readFileSync(`tests/fixtures/foreign-files/${name}`)]);
    await expect(page.locator('[data-notice]').filter({ hasText: notice })).toBeVisible();
  }
});
