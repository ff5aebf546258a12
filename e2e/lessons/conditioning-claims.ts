// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, settle } from '../support.ts';
import {
  drawnText,
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  last,
  levels,
  lines,
  named,
  said,
} from './readings.ts';

const ARRIVAL = /matches OAMP after (\d+)/;

async function show(page, name) {
  await page.getByRole('group', { name: 'Controls' }).getByRole('button', { name, exact: true }).click();
  await settle(page);
}

export const claims = {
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
    expect(await drawnText(page)).toContain('LMMSE');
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
