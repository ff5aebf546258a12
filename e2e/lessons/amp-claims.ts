// One check a step, for the lessons on AMP itself. A step with a prediction returns the option that came true.
import { expect, settle, traces } from '../support.ts';
import {
  caption,
  equationValue,
  errorShape,
  expectNear,
  expectQuoted,
  finding,
  last,
  levels,
  move,
  numbersIn,
  press,
  table,
  trace,
} from './readings.ts';

const predicted = async (page, index = 0) => (await traces(page, 'MSE', 'prediction'))[index].y;
const settlingTime = (curve) => 1 + curve.findIndex((level) => Math.abs(level - last(curve)) <= 0.5);

/** The mean difference between the pixels of the true picture and the estimate's, out of 255. */
function pictureError(page) {
  return page.locator('canvas[role=img]').evaluateAll((canvases) => {
    const [a, b] = canvases.map((each) => each.getContext('2d').getImageData(0, 0, each.width, each.height).data);
    return a.reduce((total, value, i) => total + Math.abs(value - b[i]), 0) / a.length;
  });
}

async function expectGaussianHistogram(page) {
  const bars = await trace(page, 'Error at the denoiser', 'Measured');
  const bell = await trace(page, 'Error at the denoiser', 'Predicted');
  const width = bars.x[1] - bars.x[0];
  const heights = bars.x.map((x) => bell.y[Math.round((x - bell.x[0]) / (bell.x[1] - bell.x[0]))]);
  expect(bars.y.reduce((total, height, i) => total + Math.abs(height - heights[i]) * width, 0)).toBeLessThan(0.12);
  return width;
}

export const recovery = [
  async (page) => {
    const end = last(await levels(page, 'AMP'));
    expectNear(10 ** (end / 10), 0.5, 0.05);
    await expectQuoted(page, end);
    const truth = await trace(page, 'Signal', 'Truth');
    expect(truth.x).toHaveLength((await trace(page, 'Signal', 'Estimate')).y.length);
    return 'About half';
  },
  async (page) => {
    const blurred = await pictureError(page);
    await press(page, 'Last iteration');
    const curve = await levels(page, 'AMP');
    expect(curve[0]).toBeGreaterThan(-10);
    expect(last(curve)).toBeLessThan(-40);
    expect(await pictureError(page)).toBeLessThan(blurred / 10);
    await expectQuoted(page, curve[0]);
    await expectQuoted(page, last(curve));
  },
  async (page) => {
    const noise = await equationValue(page, 'v^\\gamma_t');
    const mse = last(await levels(page, 'AMP'));
    expect(mse).toBeLessThan(10 * Math.log10(noise) - 3);
    await expectQuoted(page, mse);
    await press(page, 'Step forward');
    expect(await equationValue(page, 'v^\\gamma_t')).toBeLessThan(noise);
    const [{ iterations, matvecs }] = await table(page);
    expect(matvecs).toBe(2 * iterations);
  },
  async (page) => {
    const end = last(await levels(page, 'AMP'));
    expect(end).toBeGreaterThan(-3);
    await expectQuoted(page, end);
    await move(page, 'Measurement ratio', '0.3');
    expect(last(await levels(page, 'AMP'))).toBeLessThan(-40);
    expect(await finding(page)).toContain('With 3.0 equations');
    return 'Most of it is lost';
  },
];

export const onsager = [
  async (page) => {
    const early = await expectGaussianHistogram(page);
    const { variance, assumed, kurtosis } = await errorShape(page);
    expectNear(variance, assumed, 0.3);
    expectNear(kurtosis, 3, 0.3);
    await expectQuoted(page, assumed);
    await press(page, 'Last iteration');
    expect(await expectGaussianHistogram(page)).toBeLessThan(early / 10);
  },
  async (page) => {
    await expect(page).toHaveURL(/matrix=gaussian/);
    expect(last(await levels(page, 'AMP'))).toBeLessThan(-40);
    expect(last(await levels(page, 'AMP [no Onsager]'))).toBeGreaterThan(-3);
    expect(await finding(page)).toContain(`diverged at iteration ${(await table(page))[1].failedAt}.`);
    return 'The signal is lost';
  },
  async (page) => {
    const without = await errorShape(page);
    expect(Math.abs(without.correlation)).toBeGreaterThan(0.3);
    expect(without.kurtosis).toBeGreaterThan(3.5);
    expect(without.variance).toBeGreaterThan(without.assumed + 0.5);
    await page.getByRole('combobox', { name: 'Curve explained' }).selectOption({ label: 'AMP' });
    await settle(page);
    const { correlation } = await errorShape(page);
    expectNear(correlation, 0, 0.1);
    expect(numbersIn(await finding(page), /is (\S+) without the term, and (\S+) in/)).toEqual([
      without.correlation,
      correlation,
    ]);
  },
  async (page) => {
    const term = await equationValue(page, 'b_t');
    expectNear(term, 0.1 / 0.5, 0.04);
    expect(await finding(page)).toContain(`is ${term.toFixed(2)},`);
    await move(page, 'Density', '0.2');
    expectNear(await equationValue(page, 'b_t'), 0.2 / 0.5, 0.08);
  },
];

export const stateEvolution = [
  async (page) => {
    const [run, theory] = [await levels(page, 'AMP'), await predicted(page)];
    run.forEach((level, t) => expectNear(level, theory[t], 2));
    expectNear(last(run), last(theory), 0.5);
    await expectQuoted(page, last(theory));
  },
  async (page) => {
    await press(page, 'Last iteration');
    const stairs = await trace(page, 'Transfer curves', 'State evolution');
    const run = await trace(page, 'Transfer curves', 'This run');
    expect(stairs.y).toEqual(stairs.y.toSorted((a, b) => b - a));
    expectNear(last(run.x), last(stairs.x), 1);
    expectNear(last(run.y), last(stairs.y), 1);
    const times = [await predicted(page), await levels(page, 'AMP')].map(settlingTime);
    expectNear(times[0], times[1], 3);
    expect(numbersIn(await finding(page), /in (\d+) steps, and AMP in (\d+)/)).toEqual(times);
  },
  async (page) => {
    const crossing = async () => numbersIn(await caption(page), /the MSE is (\S+) dB/)[0];
    const level = await crossing();
    expect(level).toBeGreaterThan(-10);
    const run = await levels(page, 'AMP');
    expect(run).toHaveLength(100);
    run.slice(20).forEach((each) => expectNear(each, level, 0.5));
    await move(page, 'Density', '0.25');
    expect(await crossing()).toBeLessThan(-30);
    expect(last(await levels(page, 'AMP'))).toBeLessThan(-30);
    return 'Stop at the crossing';
  },
  async (page) => {
    // A band is drawn out along its top and back along its bottom.
    const ends = (await traces(page, 'MSE', 'band')).map(({ y }) => y.slice(y.length / 2 - 1, y.length / 2 + 1));
    const [small, large] = ends.map(([top, bottom]) => top - bottom);
    expect(small).toBeGreaterThan(2 * large);
    for (const edge of ends[1]) expectNear(edge, last(await predicted(page, 1)), 1);
    await expectQuoted(page, small);
    await expectQuoted(page, large);
  },
];
