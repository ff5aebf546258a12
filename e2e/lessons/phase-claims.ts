// What each step of this lesson claims, by the step's number. A step with a prediction returns what came true.
import { expect } from '../support.ts';
import { expectNear, expectQuoted, last, levels, move, named, said } from './readings.ts';

const CHART = 'Phase diagram';

/** The δ at which a drawn curve has that μ. */
async function drawnThreshold(page, name) {
  const [{ x, y }] = await named(page, CHART, name);
  return (mu) => {
    const i = y.findIndex((each) => each > mu);
    return i < 0 ? 1 : x[i - 1] + ((x[i] - x[i - 1]) * (mu - y[i - 1])) / (y[i] - y[i - 1]);
  };
}

/** Nearly all the runs that are clear of the curve recover x on its right, and fail on its left. */
async function expectRunsDividedBy(page, name) {
  const threshold = await drawnThreshold(page, name);
  for (const [dots, side] of [
    ['Recovered', 1],
    ['Not recovered', -1],
  ]) {
    const [{ x, y }] = await named(page, CHART, dots);
    expect(x.length).toBeGreaterThan(30);
    expect(x.filter((delta, i) => side * (delta - threshold(y[i])) < -0.06).length).toBeLessThanOrEqual(3);
  }
}

/** The errors at the drawn curve's minima from left to right, their heights, and the run's last error. */
async function valleys(page) {
  const [[{ x, y }], [run]] = await Promise.all(
    ['Potential', 'This run'].map((name) => named(page, 'Potential', name)),
  );
  const minima = y.flatMap((height, i) => (height < y[i - 1] && height <= y[i + 1] ? [{ level: x[i], height }] : []));
  return { minima, run };
}

export const claims = {
  async 1(page) {
    const thresholds = await said(page, /are (\S+) \(best possible\), (\S+) .* and (\S+) \(noiseless/);
    for (const [i, name] of ['Best possible', 'Bayes-optimal AMP', 'LASSO'].entries())
      expectNear((await drawnThreshold(page, name))(0.2), thresholds[i], 0.001);
    const [run] = await levels(page);
    expect(last(run)).toBeLessThan(-60);
    await expectQuoted(page, last(run));
  },
  async 2(page) {
    await expectRunsDividedBy(page, 'LASSO');
    expectNear((await drawnThreshold(page, 'LASSO'))(0.2), (await said(page, /curve is at δ = (\S+)\./))[0], 0.001);
  },
  async 3(page) {
    const { minima, run } = await valleys(page);
    expect(minima).toHaveLength(1);
    expectNear(minima[0].level, (await said(page, /minimum, at (\S+) dB/))[0], 0.3);
    expect(run.y).toHaveLength(13);
    expect(run.y).toEqual(run.y.toSorted((a, b) => b - a));
  },
  async 4(page) {
    const { minima, run } = await valleys(page);
    expect(minima).toHaveLength(2);
    expect(minima[0].height).toBeLessThan(minima[1].height);
    expectNear(last(run.x), minima[1].level, 1);
    return 'In the local minimum, on the right';
  },
  5: (page) => expectRunsDividedBy(page, 'Bayes-optimal AMP'),
  async 6(page) {
    const top = async () => Math.max(...(await named(page, CHART, 'Hard phase'))[0].y);
    expect(await top()).toBeGreaterThan(0.8);
    await move(page, 'Signal to noise', '18');
    expect(await top()).toBeLessThan(0.2);
    expect((await valleys(page)).minima).toHaveLength(1);
    await move(page, 'Signal to noise', '50');
  },
};
