import { curves, expect, open, settle, test, type } from './support.ts';

const SMALL = 'n=1024&T=40&kappa=20';

test('a copied link shows the same numbers and view in a new context', async ({ page, context, browser }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, `${SMALL}&solvers=oa,wscg-r:I=2:basis=chebyshev`);
  await type(page, 'Density', '0,15');
  await page.getByRole('button', { name: 'Matvecs' }).click();
  await page.getByRole('button', { name: 'Signal', exact: true }).click();
  await settle(page);
  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toContain('mu=0.15');

  const fresh = await browser.newContext();
  const other = await fresh.newPage();
  await other.goto(link);
  await settle(other);
  expect(await curves(other)).toEqual(await curves(page));
  await expect(other.locator('[data-chart=Signal]')).toBeVisible();
  await fresh.close();
});

test('reload, Back and Forward keep the state, and one gesture is one step', async ({ page }) => {
  await open(page, SMALL);
  const kappa = page.getByRole('textbox', { name: 'Condition number, typed' });
  const first = await curves(page);
  await type(page, 'Signal to noise', '20');
  const slider = page.getByRole('slider', { name: 'Condition number' });
  for (let i = 0; i < 4; i++) await slider.press('ArrowRight');
  await expect(page).toHaveURL(/kappa=40&snr=20/);
  await page.reload();
  await expect(kappa).toHaveValue('40');
  await page.goBack();
  await expect(kappa).toHaveValue('20');
  await expect(page).toHaveURL(/snr=20/);
  await page.goBack();
  await settle(page);
  expect(await curves(page)).toEqual(first);
  await page.goForward();
  await page.goForward();
  await expect(kappa).toHaveValue('40');
});

test('a malformed link opens a working page, with notices that stay text', async ({ page }) => {
  await open(page, 'kappa=1,000&snr=900&n=1000&T=20&precision=<img src=x>&solvers=oa,nope&mu=%E0%A4&utm_source=x');
  const notices = page.locator('[data-notice]');
  await expect(notices).toHaveCount(6);
  await expect(notices.nth(0)).toHaveText('kappa: "1,000" is ambiguous (1 or 1000?). Allowed: 1 to 1e6. Using 1000.');
  await expect(notices.nth(1)).toContainText('snr: "900" is out of range. Allowed: −10 to 80 dB. Using 80.');
  await expect(notices.nth(3)).toContainText('<img src=x>');
  await expect(notices.locator('img')).toHaveCount(0);
  expect((await curves(page))['OA-GD-MAMP'].y).toHaveLength(20);
});

test('a link as a person typed it opens without a notice', async ({ page }) => {
  await open(page, 'N=1024&amp;Κ=2e1&amp;δ=0,6&SNR=30dB&utm_source=mail#t=15&Solvers=OA, oamp).');
  await expect(page.locator('[data-notice]')).toHaveCount(0);
  await expect(page).toHaveURL(/\?v=1&kappa=20&delta=0.6&snr=30&n=1024&T=15&solvers=oa,oamp$/);
});

test('a typed value that cannot be used is explained, and changes nothing', async ({ page }) => {
  await open(page, SMALL);
  await type(page, 'Measurement ratio', '7');
  await expect(page.getByRole('alert')).toHaveText('"7" is out of range. Allowed: 0.05 to 2.');
  await expect(page.getByRole('textbox', { name: 'Measurement ratio, typed' })).toHaveValue('7');
  expect(page.url()).not.toContain('delta');
  await type(page, 'Measurement ratio', '0.7');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page).toHaveURL(/delta=0.7/);
});
