// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import {
  drawnText,
  expectNear,
  expectQuoted,
  expectSameCurve,
  last,
  levels,
  lines,
  said,
  saidPower,
} from './readings.ts';

const LOG10_MAX = Math.log10(Number.MAX_VALUE);

const bitsOf = async (page, part) =>
  (await page.getByRole('img', { name: new RegExp(`^${part}:`) }).getAttribute('aria-label')).split(' ')[1];

export const claims = {
  async 1(page) {
    const [huge, product, tiny] = await levels(page, 'Factors of a weight');
    expectNear(await saidPower(page, 'sizes are'), last(tiny), 0.05);
    expectNear(await saidPower(page, 'k and'), last(huge), 0.05);
    expect([last(huge) > 50, last(tiny) < -50, product.every((size) => Math.abs(size) < 5)]).toEqual([
      true,
      true,
      true,
    ]);
  },
  async 7(page) {
    const drawn = await levels(page, 'Growth of w');
    expect(drawn, 'the cure is still to come').toHaveLength(1);
    const [w] = drawn;
    expectNear(await saidPower(page, 'it is'), last(w), 0.05);
    expect(await said(page, /= (\d+), where/)).toEqual([w.length - 1]);
    expectNear(w[Math.floor(w.length / 2)], last(w) / 2, 3);
  },
  async 5(page) {
    const power = parseInt(await bitsOf(page, 'exponent'), 2) - 1023;
    expectNear(await saidPower(page, 'the size'), (power + 0.5) * Math.log10(2), 0.2);
    expect(await drawnText(page, '[data-exponent]')).toBe(`stored ${power + 1023} - bias 1023 gives e = ${power}`);
    expect(await bitsOf(page, 'fraction')).toHaveLength(52);
  },
  async 2(page) {
    const [[w], [mse]] = [await levels(page, 'Growth of w'), await levels(page, 'MSE: The effect')];
    const [t] = await said(page, /At iteration (\d+)/);
    expectNear(
      w.findIndex((size) => size > LOG10_MAX),
      2 * t - 1,
      2,
    );
    expect(mse).toHaveLength(t - 1);
    expect(last(mse)).toBe(Math.min(...mse));
    return '100 to 200';
  },
  async 3(page) {
    const [plain, wide] = await levels(page);
    expectSameCurve(plain, wide);
    expect([plain.length + 1, wide.length + 1]).toEqual(Array(2).fill((await said(page, /at t = (\d+)/))[0]));
    expect(await bitsOf(page, 'exponent')).toBe('1'.repeat(11));
    expect((await bitsOf(page, 'fraction')).length).toBeGreaterThan(100);
    return 'No longer than before';
  },
  async 4(page) {
    const [raw, rescaled] = await lines(page);
    expectSameCurve(raw.y, rescaled.y);
    await expectQuoted(page, last(rescaled.y));
    expect(last(rescaled.y)).toBeLessThan(-35);
    const [w, chi] = await traces(page, 'Growth of w', 'curve');
    expect([Math.max(...w.y) > LOG10_MAX, Math.max(...chi.y) < 2]).toEqual([true, true]);
  },
  async 6(page) {
    const [raw, rescaled] = await levels(page);
    expectSameCurve(raw, rescaled);
    await expectQuoted(page, last(raw));
  },
};
