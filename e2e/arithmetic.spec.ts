import { expect, test } from '@playwright/test';
import { open, settle } from './support.ts';

test('the controls set the vector format, and the page says what is rounded', async ({ page }) => {
  await open(page, 'n=512&kappa=10&T=20&solvers=oa');
  await page.getByRole('button', { name: 'More', exact: true }).click();
  await expect(page.locator('[data-rounding]')).toContainText('All vectors stay in FP64');
  await expect(page.locator('[data-target=precision]')).toContainText('vectors stay in FP64');
  await page.getByRole('slider', { name: 'Vector format' }).press('ArrowLeft');
  await expect(page).toHaveURL(/vectors=fp32/);
  for (const place of ['[data-rounding]', '[data-problem]'])
    await expect(page.locator(place)).toContainText('each matvec are rounded to FP32');
  await expect(page.locator('body')).not.toContainText('vectors stay in FP64');
});

test('the opened sum follows the summation, and gives its condition number and errors', async ({ page }) => {
  await open(page, 'n=1024&kappa=150&T=24&solvers=wscg-r&tab=cancellation&at=24&k=1');
  const sum = page.getByRole('region', { name: 'Opened sum' });
  const exponentOf = async (name) =>
    Number((await sum.locator(`dt:has-text("${name}") + dd sup`).innerText()).replace('−', '-'));
  await expect(sum).toContainText('added in sequence');
  await page.getByRole('button', { name: 'More', exact: true }).click();
  await page.getByRole('combobox', { name: 'Summation' }).selectOption('kahan');
  await settle(page);
  await expect(sum).toContainText('added by Kahan’s method');
  const [condition, backward, forward] = await Promise.all(['Condition', 'Backward', 'Forward'].map(exponentOf));
  expect(backward).toBeLessThan(-14);
  expect(condition).toBeGreaterThan(9);
  expect([0, 1]).toContain(forward - condition - backward);
});
