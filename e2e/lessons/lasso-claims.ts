// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import { expectLevelsDrawn, expectNear, expectQuoted, last, levels, mean, move, named, said } from './readings.ts';

/** The iteration at which a drawn curve first comes within 0.5 dB of the drawn line of the LASSO's solution. */
async function arrivalOf(page, curve) {
  const [{ y }] = await traces(page, 'MSE', 'goal');
  return 1 + curve.findIndex((level) => Math.abs(level - y[0]) <= 0.5);
}

export const claims = {
  async 1(page) {
    await expectLevelsDrawn(page);
    const zeros = async (name) => 100 * mean((await named(page, 'Signal', name))[0].y.map((y) => Number(y === 0)));
    const [share] = await said(page, /(\d+)% of/);
    expectNear(await zeros('Estimate'), share, 12);
    expect(await zeros('Least norm')).toBe(0);
  },
  async 2(page) {
    const [{ x, y }] = await named(page, 'Denoiser', 'Denoiser');
    const [threshold] = await said(page, /θ = (\S+),/);
    x.forEach((r, i) => expectNear(y[i], Math.sign(r) * Math.max(Math.abs(r) - threshold, 0), 0.01));
  },
  async 3(page) {
    const [[slow], [before]] = [await said(page, /iteration (\d+)/), await levels(page)];
    expectNear(await arrivalOf(page, before), slow, 1);
    await move(page, 'LASSO weight', '0.1');
    expect((await said(page, /iteration (\d+)/))[0]).toBeLessThan(slow / 5);
    expect(last((await levels(page))[0])).toBeGreaterThan(last(before) + 5);
  },
  async 4(page) {
    const [ista, fista] = await levels(page);
    const [arrival] = await said(page, /iteration (\d+)/);
    expectNear(await arrivalOf(page, fista), arrival, 1);
    expect(last(ista)).toBeGreaterThan(-10);
    expect(Math.max(...fista.slice(arrival))).toBeGreaterThan(last(fista) + 2);
  },
  async 5(page) {
    const [, fista, amp] = await levels(page);
    const [fast, slow] = await said(page, /iteration (\d+)\. FISTA does so at iteration (\d+)/);
    expectNear(await arrivalOf(page, amp), fast, 1);
    expectNear(await arrivalOf(page, fista), slow, 1);
    expectNear(slow / fast, 6, 1);
    return 'About a sixth';
  },
  async 6(page) {
    const [fista, amp] = await levels(page);
    expectNear(last(fista), last(amp), 0.3);
    const [settled, given] = await said(page, /λ = (\S+)\. With λ = (\S+),/);
    expectNear(settled / given, 1, 0.1);
    await page.locator('[data-target=onsager]').getByText('Off', { exact: true }).click();
    await expect.poll(async () => last((await levels(page))[1] ?? [-99])).toBeGreaterThan(-5);
  },
  async 7(page) {
    const [soft, bayes] = (await levels(page)).map(last);
    await expectQuoted(page, bayes);
    expectNear(soft - bayes, (await said(page, /gains (\S+) dB/))[0], 0.1);
    expectNear(soft - bayes, 8, 1);
  },
};
