// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import { expectArrival, expectDivergence, expectQuoted, last, levels, lines, pricesOf, said } from './readings.ts';

export const claims = {
  async 1(page) {
    const [chebyshev, lanczos] = await lines(page);
    await expectDivergence(page, chebyshev.y);
    expectArrival(lanczos, ...(await said(page, /after (\d+)/)));
  },
  async 2(page) {
    const prices = await pricesOf(page);
    expect(prices).toHaveLength(3);
    expect(last(prices)).toBe(Math.min(...prices));
    return 'Conjugate MAMP';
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
