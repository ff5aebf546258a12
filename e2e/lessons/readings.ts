// What a reader can take from the screen. Nothing here looks at a step's own verdict.
import { curves, expect, settle, traces, type } from '../support.ts';

export const lessonCard = (page) => page.getByRole('region', { name: 'Lesson', exact: true });
export const last = (values) => values.at(-1);

const plain = (text) => text.replace(/[\u00a0\u202f]/g, ' ').replaceAll('−', '-');

export async function ready(page) {
  await expect(page.locator('[data-finding]')).not.toHaveAttribute('data-finding', 'none', { timeout: 100_000 });
  await settle(page);
}

export async function move(page, name, value) {
  await type(page, name, value);
  await settle(page);
  await ready(page);
}

export async function press(page, name) {
  await page.getByRole('group', { name: 'Time line' }).getByRole('button', { name }).click();
  await settle(page);
}

export async function finding(page) {
  return plain(await page.locator('[data-finding]').textContent());
}

export async function drawnText(page, part = '') {
  return plain(await page.locator(`[data-subject] ${part}`).first().textContent());
}

/** The numbers that a pattern's groups find in a text. A power of ten reads as "2.6 × 1028". */
export function numbersIn(text, pattern) {
  expect(text).toMatch(pattern);
  return text.match(pattern).slice(1).map(Number);
}

export async function said(page, pattern) {
  return numbersIn(await finding(page), pattern);
}

/** log10 of the first power of ten that the sentence gives after those words. */
export async function saidPower(page, words) {
  const [digits, exponent] = await said(page, new RegExp(`${words} (\\S+) × 10(-?\\d+)`));
  return Math.log10(digits) + exponent;
}

/** The MSE chart's curves in order, each with x, and y in dB. */
export async function lines(page, chart = 'MSE') {
  return chart === 'MSE' ? Object.values(await curves(page)) : traces(page, chart, 'curve');
}

export async function levels(page, chart) {
  return (await lines(page, chart)).map(({ y }) => y);
}

export async function named(page, chart, name) {
  return (await traces(page, chart)).filter((each) => each.name === name);
}

/** The heatmap's rows, one for each k, with null where k > t. */
export async function heatmap(page, basis = 'power') {
  return (await traces(page, 'Cancellation', basis))[0].z;
}

export const hottest = (rows) => Math.max(...rows.flat().filter((value) => value !== null));

/** The first t at which some cell has that level. */
export const firstColumnAt = (rows, level) =>
  1 + rows[0].findIndex((_, t) => rows.some((row) => row[t] !== null && row[t] >= level));

/** Each picture's red channel, in order. */
export function pictures(page) {
  return page.locator('[data-picture] canvas').evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return Array.from({ length: data.length / 4 }, (_, i) => data[4 * i]);
    }),
  );
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** From the pixels on the screen, which are clipped and rounded. */
export const psnrOf = (picture, truth) =>
  -10 * Math.log10(mean(picture.map((level, i) => ((level - truth[i]) / 255) ** 2)));

/** The correlation of each pixel with the next: 0 in static, and more where there are shapes. */
export function grainOf(picture) {
  const centre = mean(picture);
  const centred = picture.map((level) => level - centre);
  return mean(centred.slice(1).map((level, i) => level * centred[i])) / mean(centred.map((level) => level ** 2));
}

export function expectNear(value, wanted, tolerance) {
  expect(Math.abs(value - wanted), `${value} should be near ${wanted}`).toBeLessThanOrEqual(tolerance);
}

export function expectSameCurve(a, b) {
  expect(Math.min(a.length, b.length)).toBeGreaterThan(20);
  expect(Math.max(...a.slice(0, b.length).map((level, t) => Math.abs(level - b[t])))).toBeLessThan(0.001);
}

/** The sentence quotes this level, as the chart has it. */
export async function expectQuoted(page, level) {
  expect(await finding(page)).toContain(`${level.toFixed(1)} dB`);
}

/** Every level in the sentence is also written on the subject. */
export async function expectLevelsDrawn(page) {
  const drawn = await drawnText(page);
  for (const level of (await finding(page)).match(/-?[\d.]+ dB/g)) expect(drawn).toContain(level);
}

/** The curve is lost, and it turns where the sentence says that it diverges, or swings between the levels that it gives. */
export async function expectDivergence(page, curve) {
  if ((await finding(page)).includes('oscillates')) {
    const [low, high] = await said(page, /oscillates between (-?[\d.]+) dB and (-?[\d.]+) dB/);
    expectNear(Math.min(...curve.slice(-2)), low, 0.1);
    expectNear(Math.max(...curve.slice(-2)), high, 0.1);
  } else {
    const [t] = await said(page, /diverges from t = (\d+)/);
    expectNear(curve[t - 1], Math.min(...curve), 3);
  }
  expect(last(curve)).toBeGreaterThan(-5);
}

/** At x the line has just come down to its last level, which is OAMP's. */
export function expectArrival({ x, y }, at) {
  expect(last(y)).toBeLessThan(-35);
  expectNear(y[x.indexOf(at)], last(y), 0.8);
  expect(y[Math.floor(0.85 * x.indexOf(at))]).toBeGreaterThan(last(y) + 0.5);
}

/** The sentence's prices are where the first lines arrive. */
export async function pricesOf(page) {
  const prices = (await finding(page)).match(/(?<= needs )\d+/g).map(Number);
  const drawn = await lines(page);
  prices.forEach((price, i) => expectArrival(drawn[i], price));
  return prices;
}

export const ARRIVAL = /of OAMP at iteration (\d+)/;

/** Chooses the solver that a scene's view explains. */
export async function show(page, name) {
  await page.getByRole('group', { name: 'Controls' }).getByRole('button', { name, exact: true }).click();
  await settle(page);
}
