// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import {
  ARRIVAL,
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  lines,
  mean,
  pricesOf,
  said,
  show,
} from './readings.ts';

export const claims = {
  async 1(page) {
    const read = async () => [
      await page.locator('[data-matvec]').count(),
      ...(await said(page, /(\d+) matvecs.* at (\S+) dB/)),
    ];
    const [each, spent, level] = await read();
    await expectLevelsDrawn(page);
    await show(page, 'GD-MAMP');
    expect([each, ...(await read())]).toEqual([4, 3, (spent * 3) / 4, level]);
  },
  async 2(page) {
    const [three, two] = await pricesOf(page);
    expectNear(two / three, 2 / 3, 0.1);
    return 'About a third fewer';
  },
  async 3(page) {
    const [count, recent] = await said(page, /Of (\d+) .*? newest (\d+)/);
    const [positive, negative] = await traces(page, 'Memory weights');
    const sizes = positive.y.map((size, i) => size ?? negative.y[i]);
    const shareOf = (newest) => (newest * mean(sizes.slice(-newest))) / (count * mean(sizes));
    expect([shareOf(recent - 1) < 0.999, shareOf(recent) >= 0.999, recent < count / 2]).toEqual([true, true, true]);
  },
  async 4(page) {
    const [long, short] = await lines(page);
    expectArrival(long, ...(await said(page, ARRIVAL)));
    await expectDivergence(page, short.y);
    const [atEnd, most] = await said(page, /hold (\S+)% .* but (\S+)%/);
    expect([atEnd < 0.1, most > 3]).toEqual([true, true]);
    return 'Only ℓ = 40';
  },
};
