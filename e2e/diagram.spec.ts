import axe from 'axe-core';
import { SOLVER_IDS } from '../src/solvers/registry.ts';
import { amend, PHONE } from './layout.ts';
import { expect, open, test, traces, type } from './support.ts';

const block = (page, part) => page.locator(`.loop > button[data-part=${part}]`);
const term = (page, part) => page.locator(`.algebra [data-part=${part}]`).first();
const isLit = (element) => element.evaluate((node) => getComputedStyle(node).getPropertyValue('--lit') === '1');

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run('[data-panel=view]'));
  expect(violations.map(({ id }) => id)).toEqual([]);
}

test('the diagram changes only what differs, and ties each part to its terms', async ({ page }) => {
  await open(page, 'n=512&T=25&kappa=300&precision=fp32&solvers=amp,oamp,gd&tab=diagram&large=view&focus=1&at=2');
  const parts = () =>
    page.locator('.loop > button').evaluateAll((all) => all.map(({ dataset }) => dataset.part).slice(6));
  expect(await parts()).toEqual(['memory']);
  const [denoiser, place] = [
    await block(page, 'denoiser').elementHandle(),
    await block(page, 'denoiser').evaluate(({ style }) => style.cssText),
  ];
  await amend(page, 'focus=2');
  expect(await parts()).toEqual(['correction']);
  await amend(page, 'focus=3');
  expect(await parts()).toEqual(['correction', 'memory', 'damping']);
  expect(await denoiser.evaluate(({ isConnected, style }) => isConnected && style.cssText)).toBe(place);
  await expect(page.locator('[data-matvec]')).toHaveText(['A', 'AH', 'A']);
  await page.getByRole('slider', { name: 'Iteration', exact: true }).press('ArrowRight');
  await expect(page.locator('[data-remark]')).toContainText('t = 3, after 9 matvecs');

  await block(page, 'memory').hover();
  expect([await isLit(term(page, 'memory')), await isLit(term(page, 'y'))]).toEqual([true, false]);
  await term(page, 'y').hover();
  expect([await isLit(block(page, 'memory')), await isLit(block(page, 'y'))]).toEqual([false, true]);
  await block(page, 'y').click();
  await expect(page).toHaveURL(/part=y/);
  await page.keyboard.press('Tab');
  expect(await isLit(term(page, 'linear'))).toBe(true);
  await page.locator('.algebra li').last().focus();
  expect(await isLit(block(page, 'damping'))).toBe(true);

  await expect(page.locator('[data-failed]')).toHaveCount(0);
  await amend(page, 'at=0&part=memory&theme=dark');
  await page.locator('.algebra li').last().blur();
  await page.mouse.move(0, 0);
  await expect(block(page, 'memory')).toHaveAttribute('data-failed', 'Overflow');
  await expect(page.locator('[data-remark]')).toContainText('exceeds the largest FP32 number');
  await expectAccessible(page);

  await open(page, 'lesson=recovery&step=3&n=256');
  await page.locator('.words [data-part=input]').first().hover();
  expect(await isLit(block(page, 'input'))).toBe(true);

  await open(page, 'tab=diagram&n=64&T=2');
  await page.setViewportSize(PHONE);
  for (const id of SOLVER_IDS) {
    await amend(page, `solvers=${id}&n=64&T=2&focus=1&part=none`);
    await expect(term(page, 'denoiser')).toBeAttached();
    await expect(page.locator('[data-bad-tex]')).toHaveCount(0);
    const cut = await page
      .locator('.block')
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth + 3).map(({ textContent }) => textContent),
      );
    expect(cut, id).toEqual([]);
  }
});

test('a subtraction, a polynomial and the denoiser follow their controls', async ({ page }) => {
  await open(page, 'n=256&T=4&solvers=oamp&tab=subtraction');
  const result = page.locator('[data-sum=rounded] [data-row=difference]');
  await expect(result.locator('[data-digit=right]')).toHaveText([...'266764189']);
  await type(page, 'First number', '10^16 + 1');
  await type(page, 'Second number', '1e16');
  await expect(page.locator('[data-verdict]')).toHaveText('no digit is correct');
  await type(page, 'Second number', 'ten');
  await expect(page.getByRole('alert').filter({ hasText: 'is not a decimal number' })).toBeVisible();
  await expect(page).toHaveURL(/minuend=10000000000000001&subtrahend=1e16/);
  await type(page, 'Precision', 'dd');
  await expect(page.locator('[data-verdict]')).toHaveText('exact');
  await expectAccessible(page);

  await amend(page, 'tab=polynomial&precision=fp32&sides=power');
  await type(page, 'Degree', '13');
  await expect
    .poll(async () =>
      (await traces(page, 'Polynomial')).filter(({ name }) => name === 'Terms').map(({ y }) => y.length),
    )
    .toEqual([13]);

  const curveAt = async (t) => {
    await amend(page, `tab=denoiser&at=${t}`);
    return (await traces(page, 'Denoiser')).find(({ name }) => name === 'Denoiser').y;
  };
  const shrunkShare = (curve) => curve.filter((value) => Math.abs(value) < 0.1).length;
  expect(shrunkShare(await curveAt(4))).toBeLessThan(shrunkShare(await curveAt(1)));
});
