import { choose, expect, open, test, traces } from './support.ts';

test('a bounded zigzag is called an oscillation, and is marked where it ends', async ({ page }) => {
  await open(page, 'n=4096&T=40&kappa=100&solvers=amp');
  await expect(page.locator('[data-story]')).toContainText('AMP oscillated between');
  await expect(page.locator('[data-chart=MSE]')).toContainText('oscillates');
  await expect(page.locator('[data-status=diverged]')).toContainText('oscillated');
  const [[curve], [mark]] = [await traces(page, 'MSE', 'curve'), await traces(page, 'MSE', 'ends')];
  expect(mark.x).toEqual([curve.x.at(-1)]);
});

test('a scene does not compare its curve with an OAMP that it does not show', async ({ page }) => {
  await open(page, 'n=1024&T=30&spectrum=iid&solvers=amp');
  await expect(page.locator('[data-story]')).toContainText('of OAMP');
  await choose(page, /^Deck$/, 'Add to deck');
  await open(page, 'deck=edit');
  await expect(page.locator('[data-story]:visible')).toContainText('AMP ended at');
  await expect(page.locator('[data-story]:visible')).not.toContainText('OAMP');
});
