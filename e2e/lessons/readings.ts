// What a reader can take from the screen. Nothing here looks at a step's own verdict.
import { curves, expect, settle, traces, type } from '../support.ts';

export const lessonCard = (page) => page.getByRole('region', { name: 'Lesson', exact: true });
export const last = (values) => values.at(-1);

const plain = (text) => text.replaceAll('\u00a0', ' ').replaceAll('−', '-');

export async function ready(page) {
  await expect(lessonCard(page).locator('[data-finding]')).not.toHaveAttribute('data-finding', 'none', {
    timeout: 100_000,
  });
  await settle(page);
}

export async function move(page, name, value) {
  await type(page, name, value);
  await expect(lessonCard(page).getByRole('button', { name: 'Restore the settings' })).toBeVisible();
  await settle(page);
  await ready(page);
}

export async function press(page, name) {
  await page.getByRole('group', { name: 'Time line' }).getByRole('button', { name }).click();
  await settle(page);
}

export async function finding(page) {
  return plain(await lessonCard(page).locator('[data-finding]').textContent());
}

export async function caption(page) {
  return plain(await page.locator('[data-caption]').textContent());
}

/** The numbers that a pattern's groups find in a text. A power of ten reads as "2.6 × 1028". */
export function numbersIn(text, pattern) {
  expect(text).toMatch(pattern);
  return text.match(pattern).slice(1).map(Number);
}

/** A curve's MSE in dB, up to the time line's t. */
export async function levels(page, label) {
  return (await curves(page))[label].y;
}

/** The results table's rows. */
export async function table(page) {
  const [head, ...rows] = await page
    .getByRole('table', { name: 'Results' })
    .evaluate((element) => [...element.rows].map((row) => [...row.cells].map((cell) => cell.textContent)));
  return rows.map((row) => {
    const cell = (name) => plain(row[head.indexOf(name)]);
    return {
      status: cell('Status'),
      failedAt: Number(cell('Status').split(' at ')[1]),
      final: parseFloat(cell('Final MSE')),
      iterations: Number(cell('Iterations')),
      matvecs: Number(cell('Matvecs')),
      price: Number(cell('To reach')),
      megabytes: parseFloat(cell('Memory')),
    };
  });
}

export async function trace(page, chart, name) {
  return (await traces(page, chart)).find((each) => each.name === name);
}

/** The heatmap's rows, one for each k, with null where k > t. */
export async function heatmap(page, basis = 'power') {
  return (await traces(page, 'Cancellation', basis))[0].z;
}

export const hottest = (rows) => Math.max(...rows.flat().filter((value) => value !== null));

/** The first t at which some cell has that level. */
export const firstColumnAt = (rows, level) =>
  1 + rows[0].findIndex((_, t) => rows.some((row) => row[t] !== null && row[t] >= level));

export async function errorShape(page) {
  const [variance, assumed, kurtosis, correlation] = numbersIn(
    await caption(page),
    /variance (\S+) dB.*assumed (\S+) dB.*kurtosis is (\S+) .* x is (\S+)\./,
  );
  return { variance, assumed, kurtosis, correlation };
}

/** The values under "At iteration t", by their symbols in TeX. */
export async function equationValue(page, symbol) {
  const sources = await page.locator('[data-target=view] section annotation').allTextContents();
  return Number(sources.find((source) => source.startsWith(`${symbol} = `)).split(' = ')[1]);
}

export function expectNear(value, wanted, tolerance) {
  expect(Math.abs(value - wanted), `${value} should be near ${wanted}`).toBeLessThanOrEqual(tolerance);
}

export function expectSameCurve(a, b) {
  expect(Math.min(a.length, b.length)).toBeGreaterThan(20);
  expect(Math.max(...a.slice(0, b.length).map((level, t) => Math.abs(level - b[t])))).toBeLessThan(0.001);
}

/** The finding quotes this level, as the chart has it. */
export async function expectQuoted(page, level) {
  expect(await finding(page)).toContain(`${level.toFixed(1)} dB`);
}
