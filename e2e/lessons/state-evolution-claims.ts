// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect, traces } from '../support.ts';
import { expectNear, expectQuoted, last, levels, named, said } from './readings.ts';

export const claims = {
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
