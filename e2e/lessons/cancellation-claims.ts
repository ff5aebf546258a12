// One check a step, for the lessons on cancellation. A step with a prediction returns the option that came true.
import { expect, settle, traces } from '../support.ts';
import {
  caption,
  expectNear,
  expectQuoted,
  expectSameCurve,
  finding,
  firstColumnAt,
  heatmap,
  hottest,
  last,
  levels,
  move,
  numbersIn,
  table,
  trace,
} from './readings.ts';

const SOLVER = 'WS-CG-VAMP(r)';
const digitsOf = (bits) => bits * Math.log10(2);
const turningPoint = (curve) => 1 + curve.indexOf(Math.min(...curve));

export const cancellation = [
  async (page) => {
    const difference = 1e16 + 1 - 1e16;
    expect(await finding(page)).toContain(`FP64 gives ${difference}.`);
    expect(numbersIn(await caption(page), /costs (\d+) bits/)[0]).toBeGreaterThan(30);
    await move(page, 'Precision', 'dd');
    expect(await finding(page)).toContain('double-double gives 1.');
    return String(difference);
  },
  async (page) => {
    const factors = await heatmap(page);
    const newest = factors.map(last);
    for (let k = 10; k < newest.length; k++) expect(newest[k]).toBeLessThan(newest[k - 10]);
    expect(hottest(factors)).toBeGreaterThan(digitsOf(53));
    const [digits, exponent, failedAt] = numbersIn(await finding(page), /C is (\S+) × 10(\d+).* iteration (\d+)/);
    expectNear(Math.log10(digits) + exponent, hottest(factors), 0.03);
    expect((await table(page))[0].status).toBe(`diverged at ${failedAt}`);
  },
  async (page) => {
    const sum = page.getByRole('region', { name: 'Opened sum' });
    const [positive, negative, truth, computed] = (await sum.locator('dd').allTextContents()).map((text) =>
      text.replace(/\D/g, ''),
    );
    const shared = (a, b) => [...a].findIndex((digit, i) => digit !== b[i]);
    const [t, right] = numbersIn(await finding(page), /ω(\d+),1 keeps (\d+) of 16/);
    const lost = (await heatmap(page))[0][t - 1];
    expect(lost).toBeGreaterThan(10);
    expectNear(shared(positive, negative), lost, 2);
    expectNear(shared(truth, computed), right, 1);
    expectNear(right, digitsOf(53) - lost, 1.5);
    const signs = (await trace(page, 'Terms of the sum', undefined)).y.map(Math.sign);
    expect(new Set(signs)).toEqual(new Set([1, -1]));
  },
  async (page) => {
    const errors = await heatmap(page);
    await page.locator('[data-target=view]').getByText('Factor', { exact: true }).click();
    await settle(page);
    const factors = await heatmap(page);
    const misses = errors[0].map((error, t) => Math.abs(error - (factors[0][t] - digitsOf(53))));
    expect(misses.toSorted((a, b) => a - b)[Math.floor(misses.length / 2)]).toBeLessThan(1.5);
    const exhausted = firstColumnAt(factors, digitsOf(53));
    const curve = await levels(page, SOLVER);
    const turn = turningPoint(curve);
    expectNear(turn, exhausted + 5, 5);
    expect(last(curve)).toBeGreaterThan(curve[turn - 1] + 10);
    expect(numbersIn(await finding(page), /digits at t = (\d+).*lowest at t = (\d+)/)).toEqual([exhausted, turn]);
    await expectQuoted(page, curve[turn - 1]);
    await move(page, 'Precision', 'fp32');
    expect(turningPoint(await levels(page, SOLVER))).toBeLessThan(turn - 10);
  },
];

export const cures = [
  async (page) => {
    const [plain, wide] = await table(page);
    expect(wide.status).toMatch(/^diverged/);
    expectNear(wide.failedAt / plain.failedAt, 2, 0.4);
    expect(await finding(page)).toContain(`t = ${firstColumnAt(await heatmap(page), digitsOf(106))}, and`);
    return 'It fails about twice as late';
  },
  async (page) => {
    const [run] = await table(page);
    expect(run.status).toBe('completed');
    expect(run.final).toBeLessThan(-37);
    expect(await finding(page)).toContain(`after ${run.price / 3} iterations`);
    const [lost, right] = numbersIn(await caption(page), /costs (\d+) bits here. The first (\d+) are right/);
    expect(lost).toBeGreaterThan(106);
    expectNear(lost + right, 192, 8);
    await move(page, 'Precision', 'fp64');
    expect((await table(page))[0].status).toMatch(/^diverged/);
  },
  async (page) => {
    expectSameCurve(await levels(page, `${SOLVER} [192-bit]`), await levels(page, `${SOLVER} [Chebyshev]`));
    const powers = await heatmap(page);
    // The step before says that each iteration costs about the same number of bits.
    expectNear(powers[0][59] / powers[0][29], 2, 0.2);
    expect(hottest(powers)).toBeGreaterThan(digitsOf(106));
    expect(hottest(await heatmap(page, 'chebyshev'))).toBeLessThan(digitsOf(53) / 2);
    expect(numbersIn(await finding(page), /× 10(\d+) in powers/)).toEqual([Math.floor(hottest(powers))]);
    return 'The same curve';
  },
  async (page) => {
    const [gradient, conjugate] = await table(page);
    const theory = await traces(page, 'MSE', 'prediction');
    [gradient, conjugate].forEach(({ final }, i) => expectNear(final, last(theory[i].y), 1));
    expect(conjugate.price).toBeLessThan(gradient.price);
    expect(numbersIn(await finding(page), /after (\d+) matvecs.* after (\d+)/)).toEqual([
      conjugate.price,
      gradient.price,
    ]);
    await move(page, 'Condition number', '15');
    const [mildGradient, mildConjugate] = await table(page);
    expect(mildGradient.price).toBeLessThan(mildConjugate.price);
  },
];
