import { curves, expect, open, settle, test, traces, type } from './support.ts';

test('a pinned run with a long spectrum is copied once, and none of it is sent to the host', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const values = Array.from({ length: 256 }, (_, i) => Math.exp(-i / 97)).join(',');
  await open(page, `n=512&T=10&solvers=oa&values=${values}`);
  await page.getByRole('button', { name: 'Pin' }).click();
  await type(page, 'Signal to noise', '20');
  await settle(page);
  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.length).toBeLessThan(values.length + 300);

  const other = await context.newPage();
  const response = await other.goto(link);
  expect(response.request().url()).not.toContain('values');
  await settle(other);
  expect(await curves(other)).toEqual(await curves(page));
  const pinned = await traces(page, 'MSE', 'pinned');
  expect(pinned).toHaveLength(1);
  expect(await traces(other, 'MSE', 'pinned')).toEqual(pinned);

  await page.goBack();
  await expect(page.getByRole('textbox', { name: 'Signal to noise, typed' })).toHaveValue('35');
});
