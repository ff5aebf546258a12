// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import {
  drawnText,
  expectDivergence,
  expectNear,
  firstColumnAt,
  heatmap,
  hottest,
  levels,
  move,
  named,
  pictures,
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

export const claims = {
  async 1(page) {
    expect(Number(await difference(page, 'rounded'))).toBe(1e16 + 1 - 1e16);
    await said(page, /no correct digit/);
    await move(page, 'Precision', 'dd');
    expect(await difference(page, 'rounded')).toBe(await difference(page, 'exact'));
    await said(page, /the result, 1, is exact/);
    return '0';
  },
  async 5(page) {
    const [exact, rounded] = await Promise.all(['exact', 'rounded'].map((sum) => difference(page, sum)));
    const [cancelled, right] = await said(page, /Here (\d+) digits cancel.* (\d+) correct/);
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
    const [now, best] = await said(page, /PSNR is (\S+) dB.* with (\S+) dB/);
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
    await expectDivergence(page, (await levels(page))[0]);
  },
  async 8(page) {
    expectNear(Math.log10((await polynomialErrors(page))[0]), await saidPower(page, 'error is'), 0.05);
  },
};
