// One check a step, for the lessons on memory AMP. A step with a prediction returns the option that came true.
import { expect, traces } from '../support.ts';
import {
  expectNear,
  expectQuoted,
  expectSameCurve,
  finding,
  last,
  levels,
  move,
  numbersIn,
  press,
  table,
  trace,
} from './readings.ts';

/** The sizes of the plotted memory weights, oldest first. */
async function weights(page) {
  const [positive, negative] = await traces(page, 'Memory weights');
  return positive.y.map((size, i) => size ?? negative.y[i] ?? 0);
}

const total = (sizes) => sizes.reduce((sum, size) => sum + size, 0);
const arrivalAt = (curve, target) => 1 + curve.findIndex((level) => level <= target + 0.5);
const growthOfW = async (page) => (await traces(page, 'Growth of w', 'curve'))[0].y;

async function exponentBits(page) {
  const label = await page
    .getByRole('img', { name: /^exponent/ })
    .first()
    .getAttribute('aria-label');
  return label.split(': ')[1];
}

export const conditioning = [
  async (page) => {
    const { y: singularValues } = await trace(page, 'Spectrum', 'Singular values');
    expectNear(singularValues[0] / last(singularValues), 100, 1);
    const [amp] = await table(page);
    expect(amp.status).toMatch(/^diverged/);
    expect(await finding(page)).toContain(`iteration ${amp.failedAt}.`);
    await move(page, 'Condition number', '1');
    expect(last(await levels(page, 'AMP'))).toBeLessThan(-40);
    return 'It diverges';
  },
  async (page) => {
    const end = last(await levels(page, 'OAMP'));
    expect(end).toBeLessThan(-38);
    expect(last(await levels(page, 'AMP'))).toBeGreaterThan(-3);
    await expectQuoted(page, end);
  },
  async (page) => {
    const [memory, oamp] = [await levels(page, 'OA-GD-MAMP'), await levels(page, 'OAMP')];
    expectNear(last(memory), last(oamp), 0.5);
    const times = [memory, oamp].map((curve) => arrivalAt(curve, last(oamp)));
    expect(times[0]).toBeGreaterThan(times[1]);
    expect(numbersIn(await finding(page), /after (\d+) iterations; OAMP takes (\d+)/)).toEqual(times);
    expect((await weights(page)).filter((size) => size > 0)).toHaveLength(memory.length);
  },
  async (page) => {
    const bare = await levels(page, 'OA-GD-MAMP [L = 1]');
    expect(Math.min(...bare)).toBeGreaterThan(-10);
    expect(bare.some((level, t) => level > bare[t - 1] + 0.5)).toBe(true);
    const [, damped] = await table(page);
    expect(damped.final).toBeLessThan(-38);
    expect(await finding(page)).toContain(`after ${damped.price / 3} iterations`);
    return 'It loses the signal';
  },
];

export const overflow = [
  async (page) => {
    const w = await growthOfW(page);
    const slope = (w[118] - w[40]) / 78;
    expect(slope).toBeGreaterThan(1);
    expectNear(w[80], w[40] + 40 * slope, 0.5);
    const [k, exponent] = numbersIn(await finding(page), /w(\d+) has the size \S+ × 10(\d+)/);
    expect(exponent).toBe(Math.floor(w[k]));
    await move(page, 'Condition number', '30');
    expect((await growthOfW(page))[118]).toBeLessThan(w[118] - 20);
  },
  async (page) => {
    const [{ status, failedAt }] = await table(page);
    expect(status).toMatch(/^overflow/);
    expect(failedAt).toBeGreaterThanOrEqual(100);
    expect(failedAt).toBeLessThanOrEqual(200);
    expect(await finding(page)).toContain(`iteration ${failedAt}: w${2 * failedAt - 1} exceeds`);
    const curve = await levels(page, 'GD-MAMP');
    expect(last(curve)).toBe(Math.min(...curve));
    expect(await exponentBits(page)).toBe('1'.repeat(11));
    await press(page, 'First iteration');
    expect(await exponentBits(page)).toContain('0');
    return '100 to 200';
  },
  async (page) => {
    const [plain, wide] = await table(page);
    expect(wide.status).toMatch(/^overflow/);
    expectNear(wide.failedAt, plain.failedAt, 1);
    await move(page, 'Precision', 'fp32');
    const [, narrow] = await table(page);
    expect(narrow.failedAt).toBeLessThan(plain.failedAt / 4);
    expect(await finding(page)).toContain(`8 exponent bits, it overflowed at iteration ${narrow.failedAt}.`);
    return 'No longer than before';
  },
  async (page) => {
    const [rescaled, oamp] = [await levels(page, 'OA-GD-MAMP'), await levels(page, 'OAMP')];
    expectSameCurve(await levels(page, 'GD-MAMP'), rescaled);
    expectNear(last(rescaled), last(oamp), 0.5);
    expect(await finding(page)).toContain(`after ${arrivalAt(rescaled, last(oamp))} iterations`);
    const [w, chi] = await traces(page, 'Growth of w', 'curve');
    expect(Math.max(...w.y)).toBeGreaterThan(Math.log10(Number.MAX_VALUE));
    expect(Math.max(...chi.y)).toBeLessThan((await trace(page, 'Growth of w', 'Bound on χ')).y[0]);
  },
];

export const cheaper = [
  async (page) => {
    const rows = await table(page);
    expect(rows.map(({ matvecs, iterations }) => matvecs / iterations)).toEqual([4, 3]);
    expectSameCurve(await levels(page, 'GD-MAMP (original)'), await levels(page, 'GD-MAMP'));
    expect(numbersIn(await finding(page), /after (\d+) matvecs.* after (\d+)/)).toEqual(rows.map(({ price }) => price));
  },
  async (page) => {
    const [three, two] = await table(page);
    expect(two.matvecs).toBe(2 * two.iterations);
    expectNear(two.final, three.final, 0.5);
    expectNear(two.price / three.price, 2 / 3, 0.08);
    expect(numbersIn(await finding(page), /after (\d+) matvecs.* after (\d+)/)).toEqual([three.price, two.price]);
    return 'It falls by about a third';
  },
  async (page) => {
    const sizes = await weights(page);
    expect(sizes).toHaveLength((await table(page))[0].iterations);
    for (const age of [10, 20, 30, 40]) expect(sizes.at(-1 - age)).toBeLessThan(sizes.at(9 - age) / 5);
    const oldShare = (all) => total(all.slice(0, -30)) / total(all);
    const [digits, exponent] = numbersIn(await finding(page), /carry (\S+) × 10(-\d+)/);
    expectNear((digits * 10 ** exponent) / oldShare(sizes), 1, 0.05);
    await move(page, 'Condition number', '200');
    expect(oldShare(await weights(page))).toBeGreaterThan(2 * oldShare(sizes));
  },
  async (page) => {
    const [full, long, short] = await table(page);
    expectNear(long.final, full.final, 0.5);
    expect(long.megabytes).toBeLessThan(full.megabytes);
    expect(await weights(page)).toHaveLength(30);
    expect(short.status).toMatch(/^diverged/);
    expect(numbersIn(await finding(page), /after (\d+) iterations.* iteration (\d+)/)).toEqual([
      long.price / 3,
      short.failedAt,
    ]);
    return 'Only ℓ = 30';
  },
];
