// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import {
  expectArrival,
  expectDivergence,
  expectNear,
  expectQuoted,
  last,
  levels,
  lines,
  named,
  pricesOf,
  said,
  saidPower,
} from './readings.ts';

const GAIN = 'Gain of the linear stage';

export const claims = {
  async 1(page) {
    const [{ y }] = await named(page, 'Spectrum', 'Singular values');
    expect(new Set(y).size).toBe(2);
    const [chebyshev, lanczos] = await lines(page);
    await expectDivergence(page, chebyshev.y);
    expectArrival(lanczos, ...(await said(page, /at iteration (\d+)/)));
  },
  async 5(page) {
    const drawn = await traces(page, GAIN);
    expect(drawn.filter(({ name }) => name === '1024 eigenvalues lie here')).toHaveLength(2);
    const [{ y }] = drawn;
    expect(Math.max(y[0], last(y))).toBeLessThan(1);
    expectNear(await saidPower(page, 'interval is'), Math.max(...y), 0.05);
    expect(Math.max(...y)).toBeGreaterThan(14);
  },
  async 6(page) {
    const gaps = await page
      .locator(`[data-chart="${GAIN}"]`)
      .evaluateAll((charts) => charts.map(({ data: [own, target] }) => target.y[0] - own.y[0]));
    expect(gaps[1]).toBeLessThan(gaps[0]);
    const [descent, conjugate] = await said(page, /by (\d+)% .* by (\d+)%/);
    expect(conjugate).toBeLessThan(0.6 * descent);
  },
  async 2(page) {
    const prices = await pricesOf(page);
    expect(prices).toHaveLength(3);
    expect(last(prices)).toBe(Math.min(...prices));
  },
  async 3(page) {
    const [cd, ri] = await pricesOf(page);
    expect(ri).toBeLessThanOrEqual(cd);
    expect(last(last(await levels(page)))).toBeGreaterThan(-10);
  },
  async 4(page) {
    const end = last((await levels(page))[0]);
    expect(end).toBeGreaterThan(-10);
    await expectQuoted(page, end);
  },
};
