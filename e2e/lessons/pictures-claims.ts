// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import { expectNear, mean, pictures, press, psnrOf, said } from './readings.ts';

async function expectScoreOfPixels(page) {
  const [truth, leastNorm, estimate] = await pictures(page);
  const [score] = await said(page, /PSNR is (\S+) dB/);
  // Clipping to black and white takes some of the error away.
  expectNear(psnrOf(estimate, truth), score + 1, 2);
  expect(psnrOf(leastNorm, truth)).toBeLessThan(20);
  return score;
}

export const claims = {
  async 1(page) {
    expect(await expectScoreOfPixels(page)).toBeGreaterThan(40);
    await press(page, 'Step back');
    expect(await said(page, /at iteration t = (\d+)/)).toEqual([24]);
  },
  async 2(page) {
    const [truth] = await pictures(page);
    const [share] = await said(page, /^(\d+)%/);
    expectNear(100 * mean(truth.map((level) => Number(level > 100))), share, 4);
  },
  3: async (page) => expect(await expectScoreOfPixels(page)).toBeLessThan(25),
};
