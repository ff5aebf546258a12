import { curves, expect, open, settle, test, traces, type } from './support.ts';

test('α and λ move the LASSO’s solution, which stands in for OAMP everywhere on the page', async ({ page }) => {
  await open(page, 'spectrum=iid&n=2048&solvers=amp-lasso,fista&tab=denoiser');
  const solution = async () => (await traces(page, 'MSE', 'goal')).map(({ y }) => y[0]);
  const ends = async () => Object.values(await curves(page)).map(({ y }) => y.at(-1));
  await expect(page.locator('[data-target=alpha] output')).toHaveText('1.14');
  await expect(page.locator('[data-target=lambda] output')).toHaveText('0.0118');
  await expect(page.locator('[data-story]')).toContainText('FISTA came within 0.5 dB of the LASSO’s solution');
  await expect(page.locator('[data-story]')).not.toContainText('OAMP');
  await expect(page.locator('[data-caption]')).toContainText('soft thresholding');
  const [shared] = await solution();
  for (const end of await ends()) expect(end).toBeCloseTo(shared, 0);

  await type(page, 'LASSO weight', '0.1');
  await settle(page);
  await expect.poll(async () => (await solution()).length).toBe(2);
  expect((await solution())[1]).toBeGreaterThan(shared + 5);
  expect((await ends())[1]).toBeCloseTo((await solution())[1], 1);

  await page.getByRole('button', { name: 'LASSO weight: automatic' }).click();
  await expect(page.locator('[data-target=lambda] output')).toHaveText('0.0118');
  await expect(page).not.toHaveURL(/lambda/);
});
