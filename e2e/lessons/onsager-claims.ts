// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import {
  drawnText,
  expectDivergence,
  expectNear,
  expectQuoted,
  grainOf,
  last,
  levels,
  mean,
  named,
  numbersIn,
  pictures,
  press,
  said,
} from './readings.ts';

async function expectOnlyAmpRecovers(page) {
  const [amp, without] = await levels(page);
  expect(last(amp)).toBeLessThan(-40);
  await expectQuoted(page, last(amp));
  await expectDivergence(page, without);
}

export const claims = {
  async 1(page) {
    const [[bars], [bell]] = await Promise.all(
      ['Measured', 'Predicted'].map((name) => named(page, 'Error at the denoiser', name)),
    );
    const heights = bars.x.map((x) => bell.y[Math.round((x - bell.x[0]) / (bell.x[1] - bell.x[0]))]);
    const misfit = mean(bars.y.map((height, i) => Math.abs(height - heights[i]))) / mean(heights);
    expect(misfit).toBeLessThan(0.12);
    expectNear((await said(page, /is (\S+) times/))[0], 1, 0.1);
  },
  async 2(page) {
    await expectOnlyAmpRecovers(page);
    return 'It fails to recover x';
  },
  async 3(page) {
    const [kept, dropped] = (await pictures(page)).map(grainOf);
    expectNear(kept, 0, 0.03);
    // Static of this size has a grain within 0.008 of zero.
    expect(dropped).toBeGreaterThan(0.06);
    const correlations = await said(page, /is (\S+) with the term, and (\S+) without/);
    expect([Math.abs(correlations[0]) < 0.05, Math.abs(correlations[1]) > 0.3]).toEqual([true, true]);
  },
  async 4(page) {
    const [slope, b] = await said(page, /divergence was (\S+) .* coefficient is (\S+)\./);
    expect(await drawnText(page, '.share')).toContain(`+ ${b.toFixed(2)}`);
    expectNear(slope / 0.5, b, 0.006);
    await press(page, 'Step back');
    expectNear(numbersIn(await drawnText(page), /⟨η′⟩\s=\s(\d\.\d\d)/)[0], slope, 0.011);
  },
  5: expectOnlyAmpRecovers,
};
