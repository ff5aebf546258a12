// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import {
  drawnText,
  expectLevelsDrawn,
  expectNear,
  last,
  named,
  numbersIn,
  pictures,
  psnrOf,
  said,
} from './readings.ts';

export const claims = {
  async 1(page) {
    const [missed] = await said(page, /MSE is (\d+)%/);
    const [level] = numbersIn(await drawnText(page), /AMP: MSE (\S+) dB/);
    expectNear(100 * 10 ** (level / 10), missed, 1.5);
    expectNear(missed, 50, 5);
    return 'About half';
  },
  async 2(page) {
    const [truth, , early] = await pictures(page);
    await page.getByRole('slider', { name: 'Iteration' }).press('End');
    await expect.poll(() => said(page, /iteration t = (\d+)/)).toEqual([20]);
    await expectLevelsDrawn(page);
    expect(psnrOf(last(await pictures(page)), truth)).toBeGreaterThan(psnrOf(early, truth) + 20);
  },
  async 5(page) {
    const [{ x, y }] = await named(page, 'Denoiser', 'Denoiser');
    const [noise] = await said(page, /τ = (\S+),/);
    const gainAt = (input) => ((i) => y[i] / x[i])(x.findIndex((value) => value >= input));
    expect(gainAt(noise)).toBeLessThan(0.1);
    expect(gainAt(6 * noise)).toBeGreaterThan(0.9);
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    const [before, after] = await said(page, /from (\S+) dB to (\S+) dB/);
    expect(after).toBeLessThan(before - 3);
    await expect(page.locator('[data-matvec]')).toHaveCount(2);
  },
  async 4(page) {
    await expectLevelsDrawn(page);
    const [truth, , estimate] = await pictures(page);
    expect(psnrOf(estimate, truth)).toBeLessThan(20);
    return 'Most of them are lost';
  },
};
