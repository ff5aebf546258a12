// One check a step, by its number, for the lessons on memory AMP. A step with a prediction returns what came true.
import { expect, settle, traces } from '../support.ts';
import {
  drawnText,
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  expectQuoted,
  expectSameCurve,
  last,
  levels,
  lines,
  mean,
  named,
  pricesOf,
  said,
  saidPower,
} from './readings.ts';

const ARRIVAL = /matches OAMP after (\d+)/;
const LOG10_MAX = Math.log10(Number.MAX_VALUE);

async function show(page, name) {
  await page.getByRole('group', { name: 'Controls' }).getByRole('button', { name, exact: true }).click();
  await settle(page);
}

const bitsOf = async (page, part) =>
  (await page.getByRole('img', { name: new RegExp(`^${part}:`) }).getAttribute('aria-label')).split(' ')[1];

export const conditioning = {
  async 1(page) {
    const [{ y }] = await named(page, 'Spectrum', 'Singular values');
    const logs = Math.min(...y) < 0 ? y : y.map(Math.log10);
    expectNear(Math.max(...logs) - Math.min(...logs), 2, 0.01);
    await expectDivergence(page, (await levels(page))[0]);
    return 'It diverges';
  },
  async 2(page) {
    await expectLevelsDrawn(page);
    expect((await said(page, /at (\S+) dB/))[0]).toBeLessThan(-38);
    expect(await drawnText(page)).toContain('matrix inverse');
    await show(page, 'AMP');
    await said(page, /AMP diverges/);
    await expect(page.locator('[data-failed]').first()).toBeVisible();
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    expect(await drawnText(page)).toMatch(/gradient step.*Memory|Memory.*gradient step/);
    expect(await drawnText(page)).not.toContain('inverse');
  },
  async 4(page) {
    const [bare, damped] = await lines(page);
    expect(last(bare.y)).toBeGreaterThan(-10);
    expectArrival(damped, ...(await said(page, ARRIVAL)));
    return 'It loses the signal';
  },
  async 5(page) {
    const [amp, oamp, memory] = await lines(page);
    await expectDivergence(page, amp.y);
    expectArrival(memory, ...(await said(page, ARRIVAL)));
    expectNear(last(memory.y), last(oamp.y), 0.5);
  },
};

export const overflow = {
  async 1(page) {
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
    expectArrival(rescaled, ...(await said(page, ARRIVAL)));
    const [w, chi] = await traces(page, 'Growth of w', 'curve');
    expect([Math.max(...w.y) > LOG10_MAX, Math.max(...chi.y) < 2]).toEqual([true, true]);
  },
  async 6(page) {
    const [raw, rescaled] = await levels(page);
    expectSameCurve(raw, rescaled);
    await expectQuoted(page, last(raw));
  },
};

export const cheaper = {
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
    return 'It falls by about a third';
  },
  async 3(page) {
    const [count, recent] = await said(page, /Of (\d+) .* newest (\d+)/);
    const [positive, negative] = await traces(page, 'Memory weights');
    const sizes = positive.y.map((size, i) => size ?? negative.y[i]);
    const shareOf = (newest) => (newest * mean(sizes.slice(-newest))) / (count * mean(sizes));
    expect([shareOf(recent - 1) < 0.999, shareOf(recent) >= 0.999, recent < count / 2]).toEqual([true, true, true]);
  },
  async 4(page) {
    const [long, short] = await lines(page);
    expectArrival(long, ...(await said(page, ARRIVAL)));
    await expectDivergence(page, short.y);
    return 'Only ℓ = 40';
  },
};
