// What each step of this lesson claims, by the step's number.
import { expect } from '../support.ts';
import { drawnText, expectNear, last, move, named, said } from './readings.ts';

const FP32_LOG10_U = -24 * Math.log10(2);

/** The numbers that have a tick on the first line, whose right end stands for `top`. */
const ticks = (page, top) =>
  page
    .locator('[data-number-line]')
    .first()
    .locator('[data-share]')
    .evaluateAll((lines, top) => lines.map((line) => top * Number(line.dataset.share)), top);

/** The log10 errors that are drawn for a method of the formula view. */
export async function errorsOf(page, method) {
  const [{ y }] = await named(page, 'Errors of formulas', method);
  return y.filter((error) => error !== null);
}

const nearest = (numbers, x) => numbers.toSorted((a, b) => Math.abs(a - x) - Math.abs(b - x))[0];

export const claims = {
  async 1(page) {
    const [x, stored] = await said(page, /x = (\S+) as (\S+)\. /);
    expect(nearest(await ticks(page, 4), x)).toBe(stored);
    expect(await drawnText(page, '[data-exponent]')).toBe('stored 8 - bias 7 gives e = 1');
    await move(page, 'Fraction bits', '4');
    expect((await ticks(page, 4)).filter((value) => value >= 1 && value < 2)).toHaveLength(16);
  },
  async 2(page) {
    const [u, x, error] = await said(page, /u = (\S+)\. Rounding x = (\S+) .* of (\S+)\./);
    const numbers = await ticks(page, 4);
    expect(numbers[numbers.indexOf(1) + 1]).toBe(1 + 2 * u);
    expectNear(Math.abs(nearest(numbers, x) / x - 1), error, 0.001);
  },
  async 3(page) {
    const numbers = await ticks(page, 16);
    expect(await said(page, /from (\S+) to (\S+)\. /)).toEqual([numbers[1], last(numbers)]);
    await move(page, 'Exponent bits', '4');
    expect(await drawnText(page)).toContain('largest number: 224');
  },
  async 4(page) {
    const [{ x, y }] = await named(page, 'Errors of formulas', 'fl(x)');
    const normal = y.filter((error, i) => error !== null && x[i] > -14 * Math.log10(2));
    expectNear(Math.max(...normal), -11 * Math.log10(2) - 0.05, 0.05);
    expect(y[0]).toBe(0);
  },
  async 5(page) {
    expect(last(await errorsOf(page, 'Usual formula'))).toBe(0);
    expectNear(Math.max(...(await errorsOf(page, 'Stable formula'))), FP32_LOG10_U, 0.5);
  },
  async 6(page) {
    expect(Math.max(...(await errorsOf(page, 'One pass')))).toBeGreaterThan(0);
    expect(Math.max(...(await errorsOf(page, 'Two passes')))).toBeLessThan(-5);
  },
  async 7(page) {
    const [{ x, y }] = await named(page, 'Errors of formulas', 'Plain formula overflows');
    expectNear(x[y.findIndex((row) => row !== null)], Math.log10(65504) / 2, 0.3);
    expect(await named(page, 'Errors of formulas', 'Rescaled overflows')).toEqual([]);
  },
};
