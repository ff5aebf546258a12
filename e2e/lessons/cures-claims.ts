// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import {
  expectArrival,
  expectLevelsDrawn,
  expectNear,
  heatmap,
  hottest,
  last,
  levels,
  lines,
  mean,
  named,
  pictures,
  pricesOf,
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
