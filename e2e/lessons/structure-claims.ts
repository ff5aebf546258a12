// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, settle } from '../support.ts';
import {
  expectArrival,
  expectLevelsDrawn,
  expectNear,
  expectQuoted,
  last,
  levels,
  lines,
  mean,
  pictures,
  psnrOf,
  said,
} from './readings.ts';

async function likenessToTruth(page) {
  const [truth, , estimate] = await pictures(page);
  return psnrOf(estimate, truth);
}

export const claims = {
  async 1(page) {
    await said(page, /OAMP diverges/);
    expect(await likenessToTruth(page)).toBeLessThan(15);
    return 'It loses them';
  },
  async 2(page) {
    // Gaussian noise is hardly ever 3.5 deviations out, where the picture is darkest.
    const [plain, mixed] = (await pictures(page)).map((picture) => mean(picture.map((level) => Number(level < 10))));
    expect([plain > 0.005, mixed < 0.002]).toEqual([true, true]);
    const kurtosis = await said(page, /is (\S+) without mixing, and (\S+) with it/);
    expect(kurtosis[0]).toBeGreaterThan(5);
    expectNear(kurtosis[1], 3, 0.3);
  },
  async 5(page) {
    const [oamp, ep] = (await levels(page)).map(last);
    expect([oamp > 0, ep < -30]).toEqual([true, true]);
    await expectQuoted(page, ep);
    await page.getByRole('group', { name: 'Controls' }).getByRole('button', { name: 'On', exact: true }).click();
    await settle(page);
    expectNear(...(await levels(page)).map(last), 0.5);
  },
  async 3(page) {
    await expectLevelsDrawn(page);
    expect(await likenessToTruth(page)).toBeGreaterThan(40);
  },
  async 4(page) {
    const [oamp, memory] = await lines(page);
    await expectQuoted(page, last(oamp.y));
    expectArrival(memory, ...(await said(page, /at iteration (\d+)/)));
  },
};
