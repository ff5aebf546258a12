import { PHONE } from './layout.ts';
import { curves, expect, open, settle, test, traces } from './support.ts';

const SMALL = 'n=1024&T=40&spectrum=iid&solvers=amp';
const caption = (page) => page.locator('[data-panel=view] [data-caption]');

/** The pixel of a place in the phase diagram. */
async function pixelOf(page, delta, mu) {
  const { x, y, width, height } = await page.locator('[data-chart="Phase diagram"] .nsewdrag').boundingBox();
  return { x: x + delta * width, y: y + (1 - mu) * height };
}

test('the phase diagram’s point follows the pointer and the arrow keys, and its run follows it', async ({ page }) => {
  await open(page, `${SMALL}&tab=phase`);
  await expect(caption(page)).toContainText('δ = 0.5 is in the easy phase');
  await expect(page.getByRole('note')).toHaveCount(0);
  const [from, to] = [await pixelOf(page, 0.5, 0.1), await pixelOf(page, 0.3, 0.2)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
  await settle(page);
  await expect(page).toHaveURL(/delta=0\.3&mu=0\.2&/);
  await expect(caption(page)).toContainText('impossible phase');
  expect((await curves(page)).AMP.y.at(-1)).toBeGreaterThan(-10);
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowDown']) await page.locator('[data-handle]').press(key);
  await expect(caption(page)).toContainText(/μ\s=\s0\.195 .* δ\s=\s0\.32 is in the hard phase/);
});

test('a finger drags the point, and with it a curve’s own δ', async ({ page, context }) => {
  await page.setViewportSize(PHONE);
  await open(page, `${SMALL}:delta=0.7&tab=phase&large=view`);
  await page.locator('[data-handle]').scrollIntoViewIfNeeded();
  const touch = await context.newCDPSession(page);
  const path = [await pixelOf(page, 0.7, 0.1), await pixelOf(page, 0.65, 0.2), await pixelOf(page, 0.6, 0.3)];
  for (const [i, point] of path.entries())
    await touch.send('Input.dispatchTouchEvent', { type: i ? 'touchMove' : 'touchStart', touchPoints: [point] });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect(page).toHaveURL(/mu=0\.3&.*solvers=amp:delta=0\.6&/);
});

test('both views say when the theory does not cover the run, and offer one that it does', async ({ page }) => {
  await open(page, 'n=1024&T=40&solvers=oamp&tab=potential');
  await expect(page.getByRole('note')).toContainText('is for an IID Gaussian matrix');
  await page.getByRole('button', { name: 'Use a Gaussian spectrum' }).click();
  await settle(page);
  await expect(page.getByRole('note')).toHaveCount(0);
  const drawn = Object.fromEntries((await traces(page, 'Potential')).map(({ name, x }) => [name, x]));
  expect(Math.abs(drawn.Now[0] - drawn.Minima[0])).toBeLessThan(2);

  await open(page, `${SMALL}&prior=learned&tab=potential`);
  await expect(page.locator('[data-panel=view]')).toContainText('A learned prior has no potential');
  await open(page, `${SMALL}&prior=bpsk&tab=phase`);
  await page.getByRole('button', { name: 'Use the Bernoulli-Gaussian prior' }).click();
  await expect(page.locator('[data-handle]')).toBeVisible();
});

test('the transfer view of AMP-LASSO is that of its own threshold', async ({ page }) => {
  await open(page, 'n=16384&T=40&spectrum=iid&solvers=amp-lasso&alpha=0.8&tab=transfer');
  const drawn = Object.fromEntries((await traces(page, 'Transfer curves')).map(({ name, x }) => [name, x.at(-1)]));
  expect(Math.abs(drawn['This run'] - drawn['State evolution'])).toBeLessThan(1);
});
