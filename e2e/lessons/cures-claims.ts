// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, settle } from '../support.ts';
import { errorsOf } from './floats-claims.ts';
import {
  expectLevelsDrawn,
  expectNear,
  expectQuoted,
  expectSameCurve,
  heatmap,
  hottest,
  last,
  levels,
  mean,
  named,
  pictures,
  pricesOf,
  ready,
  said,
  saidPower,
} from './readings.ts';

const FP64_DIGITS = 53 * Math.log10(2);

/** The largest distance between each computed polynomial and the exact one. A wild curve is cut off near the chart. */
async function polynomialErrors(page) {
  const [exact, computed] = await Promise.all(['Exact', 'Computed'].map((name) => named(page, 'Polynomial', name)));
  return computed.map(({ y }, side) => Math.max(...y.map((value, i) => Math.abs(value - exact[side].y[i]))));
}

export const claims = {
  async 1(page) {
    const curves = await levels(page);
    const turns = curves.map((curve) => curve.findLastIndex((level) => level < Math.min(...curve) + 1));
    const exhausted = await said(page, /out at t = (\d+).* out at t = (\d+)/);
    expectNear(turns[1] / turns[0], 2, 0.3);
    expectNear(FP64_DIGITS / exhausted[0], 0.5, 0.1);
    turns.forEach((turn, i) => expectNear(turn / exhausted[i], 1.2, 0.2));
    expect(Math.min(...curves.map(last))).toBeGreaterThan(-5);
    return 'It fails about twice as late';
  },
  async 2(page) {
    const [curve] = await levels(page);
    await expectQuoted(page, last(curve));
    expect(last(curve)).toBeLessThan(-35);
  },
  async 7(page) {
    const [sequential, kahan] = await Promise.all(['Sequential', 'Kahan'].map((method) => errorsOf(page, method)));
    expectNear(await saidPower(page, 'FP32 is'), last(sequential), 0.03);
    expect([last(sequential) > -4.5, Math.max(...kahan) < -7]).toEqual([true, true]);
  },
  async 8(page) {
    const curves = await levels(page);
    const turns = curves.map((curve) => 1 + curve.indexOf(Math.min(...curve)));
    const onsets = await said(page, /t = (\d+)\. .* t = (\d+), .* t = (\d+)/);
    turns.forEach((turn, i) => [onsets[i], turns[0]].forEach((other) => expectNear(turn, other, 3)));
    for (const curve of curves) expect(last(curve)).toBeGreaterThan(-5);
    return 'It fails at about the same time';
  },
  async 9(page) {
    for (const method of ['Sequential', 'Kahan', 'Exact addition'])
      expect(Math.max(...(await errorsOf(page, method)))).toBeGreaterThan(0);
    expect(Math.max(...(await errorsOf(page, 'Backward error of Kahan')))).toBeLessThan(0.5 - FP64_DIGITS);
  },
  async 10(page) {
    const digits = (await page.locator('[data-subject] dd').allTextContents()).map((text) => text.replace(/\D/g, ''));
    expectNear(
      [...digits[0]].findIndex((digit, i) => digit !== digits[1][i]),
      await saidPower(page, 'C is'),
      3,
    );
    await page.getByRole('combobox', { name: 'Summation' }).selectOption('exact');
    await settle(page);
    await ready(page);
    expect((await said(page, /forward error is (\S+)\. /))[0]).toBeGreaterThan(0.01);
  },
  async 11(page) {
    const [rounded, power] = (await levels(page, 'MSE: The Chebyshev run has its vectors in bf16')).sort(
      (a, b) => b.length - a.length,
    );
    await expectQuoted(page, last(rounded));
    expect([last(rounded) < -38, last(power) > -5]).toEqual([true, true]);
  },
  async 5(page) {
    const [power, chebyshev] = await polynomialErrors(page);
    expect(power).toBeGreaterThan(1);
    expectNear(Math.log10(chebyshev), await saidPower(page, 'basis, and'), 0.1);
  },
  async 3(page) {
    expectNear(await saidPower(page, 'from'), hottest(await heatmap(page)), 0.03);
    expectNear(Math.log10((await said(page, /to (\d+)\./))[0]), hottest(await heatmap(page, 'chebyshev')), 0.03);
    expectSameCurve(...(await levels(page)));
    return 'The same curve';
  },
  async 6(page) {
    await expectLevelsDrawn(page);
    // The skull is white, and a wiped picture has no white.
    const [power, chebyshev] = (await pictures(page)).map((picture) =>
      mean(picture.map((level) => Number(level > 220))),
    );
    expect(power).toBeLessThan(chebyshev / 5);
  },
  async 4(page) {
    const [descent, conjugate] = await pricesOf(page);
    expect(conjugate).toBeLessThan(0.9 * descent);
  },
};
