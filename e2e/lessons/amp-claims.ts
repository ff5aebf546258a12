// One check a step, by its number, for the lessons on AMP itself. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import {
  drawnText,
  expectDivergence,
  expectLevelsDrawn,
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
  psnrOf,
  said,
} from './readings.ts';

async function expectScoreOfPixels(page) {
  const [truth, leastNorm, estimate] = await pictures(page);
  const [score] = await said(page, /scores (\S+) dB/);
  // Clipping to black and white takes some of the error away.
  expectNear(psnrOf(estimate, truth), score + 1, 2);
  expect(psnrOf(leastNorm, truth)).toBeLessThan(20);
  return score;
}

export const picturesLesson = {
  async 1(page) {
    expect(await expectScoreOfPixels(page)).toBeGreaterThan(40);
    await press(page, 'Step back');
    expect(await said(page, /at iteration (\d+)/)).toEqual([24]);
  },
  async 2(page) {
    const [truth] = await pictures(page);
    const [share] = await said(page, /^(\d+)%/);
    expectNear(100 * mean(truth.map((level) => Number(level > 100))), share, 4);
  },
  3: async (page) => expect(await expectScoreOfPixels(page)).toBeLessThan(25),
};

export const recovery = {
  async 1(page) {
    const [missed] = await said(page, /misses (\d+)%/);
    const [level] = numbersIn(await drawnText(page), /AMP: MSE (\S+) dB/);
    expectNear(100 * 10 ** (level / 10), missed, 1.5);
    expectNear(missed, 50, 5);
    return 'About half';
  },
  async 2(page) {
    const [truth, , early] = await pictures(page);
    await page.getByRole('slider', { name: 'Iteration' }).press('End');
    await expect.poll(() => said(page, /iteration (\d+)/)).toEqual([20]);
    await expectLevelsDrawn(page);
    expect(psnrOf(last(await pictures(page)), truth)).toBeGreaterThan(psnrOf(early, truth) + 20);
  },
  async 5(page) {
    const [{ x, y }] = await named(page, 'Denoiser', 'Denoiser');
    const [noise] = await said(page, /size (\S+),/);
    const gainAt = (input) => ((i) => y[i] / x[i])(x.findIndex((value) => value >= input));
    expect(gainAt(noise)).toBeLessThan(0.1);
    expect(gainAt(6 * noise)).toBeGreaterThan(0.9);
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    const [before, after] = await said(page, /from (\S+) dB to (\S+) dB/);
    expect(after).toBeLessThan(before - 3);
    await expect(page.locator('[data-matvec]')).toHaveCount(2);
  },
  async 4(page) {
    await expectLevelsDrawn(page);
    const [truth, , estimate] = await pictures(page);
    expect(psnrOf(estimate, truth)).toBeLessThan(20);
    return 'Most of it is lost';
  },
};

async function expectOnlyAmpRecovers(page) {
  const [amp, without] = await levels(page);
  expect(last(amp)).toBeLessThan(-40);
  await expectQuoted(page, last(amp));
  await expectDivergence(page, without);
}

export const onsager = {
  async 1(page) {
    const [[bars], [bell]] = await Promise.all(
      ['Measured', 'Predicted'].map((name) => named(page, 'Error at the denoiser', name)),
    );
    const heights = bars.x.map((x) => bell.y[Math.round((x - bell.x[0]) / (bell.x[1] - bell.x[0]))]);
    const misfit = mean(bars.y.map((height, i) => Math.abs(height - heights[i]))) / mean(heights);
    expect(misfit).toBeLessThan(0.12);
    expectNear((await said(page, /has (\S+) times/))[0], 1, 0.1);
  },
  async 2(page) {
    await expectOnlyAmpRecovers(page);
    return 'The signal is lost';
  },
  async 3(page) {
    const [kept, dropped] = (await pictures(page)).map(grainOf);
    expectNear(kept, 0, 0.03);
    // Static of this size has a grain within 0.008 of zero.
    expect(dropped).toBeGreaterThan(0.06);
    const likeness = await said(page, /is (\d+)% with the term, and (\d+)%/);
    expect([likeness[0] < 5, likeness[1] > 30]).toEqual([true, true]);
  },
  async 4(page) {
    const [slope, b] = await said(page, /slope was (\S+) .* b = (\S+)\./);
    expect(await drawnText(page, '.share')).toContain(`+ ${b.toFixed(2)}`);
    expectNear(slope / 0.5, b, 0.006);
    await press(page, 'Step back');
    expectNear(numbersIn(await drawnText(page), /mean slope (\d\.\d\d)/)[0], slope, 0.011);
  },
  5: expectOnlyAmpRecovers,
};

export const stateEvolution = {
  async 1(page) {
    const [[run], [{ y: theory }]] = [await levels(page), await traces(page, 'MSE', 'prediction')];
    run.forEach((level, t) => expectNear(level, theory[t], 2));
    await expectQuoted(page, last(theory));
  },
  async 4(page) {
    // A band's outline goes along one edge, and back along the other.
    const heights = (await traces(page, 'MSE', 'band')).map(({ y }) => Math.abs(y[y.length / 2] - y[y.length / 2 - 1]));
    (await said(page, /spans (\S+) dB.* and (\S+) dB/)).forEach((spread, i) => expectNear(spread, heights[i], 0.06));
    expect(heights[0]).toBeGreaterThan(2 * heights[1]);
  },
  async 2(page) {
    const [[run], [stairs]] = await Promise.all(
      ['This run', 'State evolution'].map((name) => named(page, 'Transfer curves', name)),
    );
    run.x.forEach((level, i) => expectNear(level, stairs.x[i], 2));
    const [taken, predicted] = await said(page, /at (\S+) dB.* at (\S+) dB/);
    expectNear(taken, predicted, 2);
    expectNear(last(run.x), taken, 0.06);
    expect(stairs.x.map((level) => Number(level.toFixed(1)))).toContain(predicted);
  },
  async 3(page) {
    const [{ x }] = await named(page, 'Transfer curves', 'This run');
    expectNear(last(x), (await said(page, /predicts (\S+) dB/))[0], 1);
    expect(last(x)).toBeGreaterThan(-10);
    return 'Stop at the crossing';
  },
};
