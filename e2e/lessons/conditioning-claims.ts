// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, settle, traces } from '../support.ts';
import {
  ARRIVAL,
  drawnText,
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  expectQuoted,
  last,
  levels,
  lines,
  named,
  said,
  show,
} from './readings.ts';

/** log10 of a gain, from the least eigenvalue to the largest. */
const gainOf = async (page, name) => (await named(page, 'Gain of the linear stage', name))[0].y;
const spanOf = (values) => Math.max(...values) - Math.min(...values);

export const claims = {
  async 1(page) {
    const [{ y }] = await named(page, 'Spectrum', 'Singular values');
    const logs = Math.min(...y) < 0 ? y : y.map(Math.log10);
    expectNear(Math.max(...logs) - Math.min(...logs), 2, 0.01);
    await expectDivergence(page, (await levels(page))[0]);
    return 'It does worse than guessing zero';
  },
  async 2(page) {
    await expectLevelsDrawn(page);
    expect((await said(page, /at (\S+) dB/))[0]).toBeLessThan(-38);
    expect(await drawnText(page)).toContain('LMMSE');
    await show(page, 'AMP');
    await said(page, /AMP (?:diverges|oscillates)/);
    await expect(page.locator('[data-failed]').first()).toBeVisible();
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    expect(await drawnText(page)).toMatch(/gradient step.*Memory|Memory.*gradient step/);
    expect(await drawnText(page)).not.toContain('LMMSE');
  },
  async 4(page) {
    const [damped, bare] = await lines(page);
    expect(last(bare.y)).toBeGreaterThan(-10);
    expectArrival(damped, ...(await said(page, ARRIVAL)));
    return 'It fails to recover x';
  },
  async 5(page) {
    const [amp, oamp, memory] = await lines(page);
    await expectDivergence(page, amp.y);
    expectArrival(memory, ...(await said(page, ARRIVAL)));
    expectNear(last(memory.y), last(oamp.y), 0.5);
  },
  async 6(page) {
    expectNear(spanOf(await gainOf(page, 'matched filter')), 4, 0.01);
    expect(spanOf(await gainOf(page, 'LMMSE filter'))).toBeLessThan(0.1);
    const [inverse, matched] = await said(page, /is (\S+) dB .* be (\S+) dB/);
    // A level gain leaves only the unseen half of x: τ² = v(1 − δ)/δ = 1.
    expectNear(inverse, 0, 0.2);
    expect(matched).toBeGreaterThan(8);
  },
  async 7(page) {
    const drawn = await traces(page, 'Extrinsic step');
    const angles = ['posterior', 'extrinsic'].map((start) => {
      const { x, y } = drawn.find(({ name }) => name.startsWith(start));
      return Math.round((Math.atan2(y[1], x[1]) * 180) / Math.PI);
    });
    expect(await said(page, /is (\d+)°.* (\d+)°/)).toEqual(angles);
    expect(angles[0]).toBeLessThan(75);
    expectNear(angles[1], 90, 3);
  },
  async 8(page) {
    const end = last((await levels(page))[0]);
    await expectQuoted(page, end);
    const [{ y: theory }] = await traces(page, 'MSE', 'goal');
    await expectQuoted(page, last(theory));
    expectNear(last(theory), end, 1);
  },
  async 9(page) {
    const gap = async () => {
      const [own, target] = [await gainOf(page, 'GD-MAMP'), await gainOf(page, 'LMMSE filter')];
      return Math.max(...own.map((level, i) => Math.abs(level - target[i])));
    };
    expect(await gap()).toBeGreaterThan(0.5);
    await page.getByRole('slider', { name: 'Iteration', exact: true }).press('End');
    await settle(page);
    expect(await gap()).toBeLessThan(0.05);
  },
  async 10(page) {
    const [whole, newest] = await said(page, /size (\S+) with .* and (\S+) with/);
    expect([whole < 0.04, newest > 0.15]).toEqual([true, true]);
    expect((await levels(page)).map((curve) => last(curve) < -15)).toEqual([true, false]);
    expect((await traces(page, 'Memory weights'))[0].y).toHaveLength(40);
  },
};
