// One check a step, by its number, for the lessons on other matrices and solvers.
import { expect, traces } from '../support.ts';
import {
  expectArrival,
  expectDivergence,
  expectLevelsDrawn,
  expectNear,
  expectQuoted,
  last,
  levels,
  lines,
  mean,
  pictures,
  pricesOf,
  psnrOf,
  said,
} from './readings.ts';

async function likenessToTruth(page) {
  const [truth, , estimate] = await pictures(page);
  return psnrOf(estimate, truth);
}

export const structure = {
  async 1(page) {
    await said(page, /OAMP diverges/);
    expect(await likenessToTruth(page)).toBeLessThan(15);
    return 'It loses them';
  },
  async 2(page) {
    // Gaussian noise is hardly ever 3.5 deviations out, where the picture is darkest.
    const [plain, mixed] = (await pictures(page)).map((picture) => mean(picture.map((level) => Number(level < 10))));
    expect([plain > 0.005, mixed < 0.002]).toEqual([true, true]);
    const kurtosis = await said(page, /is (\S+) unmixed, and (\S+) mixed/);
    expect(kurtosis[0]).toBeGreaterThan(5);
    expectNear(kurtosis[1], 3, 0.3);
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    expect(await likenessToTruth(page)).toBeGreaterThan(40);
  },
  async 4(page) {
    const [oamp, memory] = await lines(page);
    await expectQuoted(page, last(oamp.y));
    expectArrival(memory, ...(await said(page, /after (\d+)/)));
  },
};

/** The crosses judge the denoiser's input, and a sentence its output. */
const crossesOf = (page) =>
  page
    .locator('[data-chart=Constellation]')
    .evaluateAll((charts) => charts.map(({ data }) => data.find(({ name }) => name === 'Decided wrongly').x.length));

export const radio = {
  async 1(page) {
    const crosses = await crossesOf(page);
    (await said(page, /gets (\d+) wrong.* gets (\d+)/)).forEach((count, i) =>
      expectNear(count, crosses[i], 0.15 * count),
    );
    expect([crosses[0] > 10, crosses[1]]).toEqual([true, 0]);
  },
  async 2(page) {
    const drawn = await Promise.all(['curve', 'baseline'].map((role) => traces(page, 'Sweep', role)));
    const needed = drawn.map(([{ x, y }]) => x[y.findIndex((rate) => (rate < 0 ? 10 ** rate : rate) < 0.01)]);
    expect(await said(page, /needs (\d+) dB.* (\d+) dB/)).toEqual(needed);
    expect(needed[0]).toBeLessThan(needed[1] - 2);
  },
  async 3(page) {
    const wrong = await said(page, /: (\d+) for AMP, (\d+) for OAMP and (\d+)/);
    expect((await levels(page)).map((curve) => last(curve) < -30)).toEqual(wrong.map((count) => count === 0));
    expect(wrong.map(Math.sign)).toEqual([1, 0, 0]);
  },
  async 4(page) {
    const [[wrong], [crosses]] = [await said(page, /^(\d+) of/), await crossesOf(page)];
    expectNear(wrong, crosses, 0.15 * wrong);
    expect(wrong).toBeGreaterThan(30);
    expect(last((await levels(page))[0])).toBeGreaterThan(-10);
  },
};

export const beyond = {
  async 1(page) {
    const [chebyshev, lanczos] = await lines(page);
    await expectDivergence(page, chebyshev.y);
    expectArrival(lanczos, ...(await said(page, /after (\d+)/)));
  },
  async 2(page) {
    const prices = await pricesOf(page);
    expect(prices).toHaveLength(3);
    expect(last(prices)).toBe(Math.min(...prices));
    return 'CD-MAMP';
  },
  async 3(page) {
    const [cd, ri] = await pricesOf(page);
    expect(ri).toBeLessThanOrEqual(cd);
    expect(last(last(await levels(page)))).toBeGreaterThan(-10);
  },
  async 4(page) {
    const end = last((await levels(page))[0]);
    expect(end).toBeGreaterThan(-10);
    await expectQuoted(page, end);
  },
};
