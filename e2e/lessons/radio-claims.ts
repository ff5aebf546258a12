// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, settle, traces } from '../support.ts';
import { expectNear, last, levels, said } from './readings.ts';

/** The crosses judge the denoiser's input, and a sentence its output. */
const crossesOf = (page) =>
  page
    .locator('[data-chart=Constellation]')
    .evaluateAll((charts) => charts.map(({ data }) => data.find(({ name }) => name === 'Decided wrongly').x.length));

export const claims = {
  async 1(page) {
    const counts = await said(page, /gets (\d+) wrong.* gets (\d+)/);
    const crosses = await crossesOf(page);
    await page.getByRole('slider', { name: 'Iteration', exact: true }).press('End');
    await settle(page);
    crosses.push(...(await crossesOf(page)));
    counts.forEach((count, i) => expectNear(count, crosses[i], 0.15 * count));
    expect([crosses[0] > 10, crosses[1]]).toEqual([true, 0]);
  },
  async 2(page) {
    const drawn = await Promise.all(['curve', 'baseline'].map((role) => traces(page, 'Sweep', role)));
    const needed = drawn.map(([{ x, y }]) => x[y.findIndex((rate) => (rate < 0 ? 10 ** rate : rate) < 0.01)]);
    expect(await said(page, /needs (\d+) dB.* (\d+) dB/)).toEqual(needed);
    expect(needed[0]).toBeLessThan(needed[1] - 2);
  },
  async 3(page) {
    const wrong = await said(page, /is (\d+) for AMP, (\d+) for OAMP and (\d+)/);
    expect((await levels(page)).map((curve) => last(curve) < -30)).toEqual(wrong.map((count) => count === 0));
    expect(wrong.map(Math.sign)).toEqual([1, 0, 0]);
  },
  async 4(page) {
    const [[wrong], [crosses]] = [await said(page, /^(\d+) of/), await crossesOf(page)];
    expectNear(wrong, crosses, 0.15 * wrong);
    expect(wrong).toBeGreaterThan(30);
    expect(crosses).toBeGreaterThan(30);
  },
};
