// One check a step, by its number, for the lessons on cancellation. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import {
  drawnText,
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  firstColumnAt,
  heatmap,
  hottest,
  last,
  levels,
  lines,
  mean,
  move,
  named,
  pictures,
  pricesOf,
  psnrOf,
  said,
  saidPower,
} from './readings.ts';

const FP64_DIGITS = 53 * Math.log10(2);
const sharedDigits = (a, b) => [...a].findIndex((digit, i) => digit !== b[i]);
const difference = (page, sum) => drawnText(page, `[data-sum=${sum}] [data-row=difference]`);

/** The largest distance between each computed polynomial and the exact one. A wild curve is cut off near the chart. */
async function polynomialErrors(page) {
  const [exact, computed] = await Promise.all(['Exact', 'Computed'].map((name) => named(page, 'Polynomial', name)));
  return computed.map(({ y }, side) => Math.max(...y.map((value, i) => Math.abs(value - exact[side].y[i]))));
}

export const cancellation = {
  async 1(page) {
    expect(Number(await difference(page, 'rounded'))).toBe(1e16 + 1 - 1e16);
    await said(page, /no right digit/);
    await move(page, 'Precision', 'dd');
    expect(await difference(page, 'rounded')).toBe(await difference(page, 'exact'));
    await said(page, /the result, 1, is exact/);
    return '0';
  },
  async 5(page) {
    const [exact, rounded] = await Promise.all(['exact', 'rounded'].map((sum) => difference(page, sum)));
    const [cancelled, right] = await said(page, /Here (\d+) cancel.* (\d+) right/);
    expect(exact.match(/^0*/)[0]).toHaveLength(cancelled);
    expect(sharedDigits(exact, rounded)).toBe(cancelled + right);
  },
  async 6(page) {
    const [{ y }] = await named(page, 'Polynomial', 'Exact');
    expectNear(Math.max(...y), (await said(page, /at most (\S+)\. /))[0], 0.06);
    expect(await saidPower(page, 'as large as')).toBeGreaterThan(FP64_DIGITS);
    expect((await polynomialErrors(page))[0]).toBeGreaterThan(0.5);
  },
  async 7(page) {
    const [truth, , estimate] = await pictures(page);
    const [now, best] = await said(page, /scores (\S+) dB.* scored (\S+) dB/);
    expectNear(psnrOf(estimate, truth), now, 1.5);
    expect(best).toBeGreaterThan(now + 10);
  },
  async 3(page) {
    const digits = (await page.locator('[data-subject] dd').allTextContents()).map((text) => text.replace(/\D/g, ''));
    const [lost] = await said(page, /cancels (\d+) digits/);
    expect(lost).toBeGreaterThan(10);
    expectNear(sharedDigits(digits[0], digits[1]), lost, 2);
    expectNear(sharedDigits(digits[2], digits[3]), FP64_DIGITS - lost, 2);
  },
  async 2(page) {
    const factors = await heatmap(page);
    expectNear(await saidPower(page, 'C is'), hottest(factors), 0.03);
    expect(await said(page, /out at t = (\d+)/)).toEqual([firstColumnAt(factors, FP64_DIGITS)]);
  },
  async 4(page) {
    const [exhausted, turn] = await said(page, /out at t = (\d+).* from t = (\d+)/);
    expectNear(firstColumnAt(await heatmap(page), 0), exhausted, 2);
    expectNear(turn, exhausted + 5, 5);
    await expectDivergence(page, (await levels(page, 'MSE: The effect'))[0]);
  },
  async 8(page) {
    expectNear(Math.log10((await polynomialErrors(page))[0]), await saidPower(page, 'off by'), 0.05);
  },
};

export const cures = {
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
    expectArrival((await lines(page))[0], ...(await said(page, /after (\d+) iterations/)));
  },
  async 5(page) {
    const [power, chebyshev] = await polynomialErrors(page);
    expect(power).toBeGreaterThan(1);
    expectNear(Math.log10(chebyshev), await saidPower(page, 'and by'), 0.1);
  },
  async 3(page) {
    expectNear(await saidPower(page, 'from'), hottest(await heatmap(page)), 0.03);
    expectNear(Math.log10((await said(page, /to (\d+)\./))[0]), hottest(await heatmap(page, 'chebyshev')), 0.03);
    await said(page, /within 0.001 dB/);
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
