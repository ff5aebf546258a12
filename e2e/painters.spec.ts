// The SVG painter against Plotly, pixel by pixel, for every kind of mark. charts.spec.ts compares their text.
import { readFile } from 'node:fs/promises';
import { PNG } from 'pngjs';
import { choose, expect, open, test } from './support.ts';

const HEATMAP = 'n=256&T=30&kappa=150&solvers=wscg-r&tab=cancellation&compare=on';
const MAP = 'n=256&T=6&mapn=64&solvers=oamp,amp&tab=map';

/** A link, and for each of its charts the kinds of mark that Plotly must have drawn there. */
const CASES = [
  ['n=256&T=30&kappa=100&precision=fp32&trials=3', { MSE: ['lines', 'markers', 'fills'], 'Growth of w': ['shapes'] }],
  [`${HEATMAP}&at=20&k=2`, { Cancellation: ['heatmaps', 'markers'], 'Terms of the sum': ['bars'] }],
  [`${HEATMAP}&zoom=cancellation.x:8.2:21.7,cancellation.y:3.3:17`, { Cancellation: ['heatmaps'] }],
  ['n=256&T=8&tab=error', { 'Error at the denoiser': ['bars', 'lines', 'markers'] }],
  ['n=256&T=8&tab=signal', { Signal: ['lines', 'markers'] }],
  ['n=64&T=8&tab=spectrum', { Spectrum: ['lines', 'markers', 'fills'] }],
  [`${MAP}&mapshow=breaks&focus=2`, { Map: ['heatmaps', 'fills'] }],
];

const PLOTLY_ELEMENTS = {
  lines: '.js-line',
  markers: '.scatterlayer .point',
  fills: '.js-fill[d^=M]',
  bars: '.barlayer .point',
  shapes: '.shapelayer path',
  heatmaps: '.imagelayer image',
};

const chartOf = (page, name) => page.locator(`[role=img]:has([data-chart="${name}"])`);
const photograph = async (chart) => PNG.sync.read(await chart.screenshot({ style: 'svg text { visibility: hidden }' }));

/**
 * The pixels of `a` whose colour lies outside the range of those within a pixel of the same place in `b`. That forgives
 * a shift by less than a pixel, which changes how an edge is smoothed.
 */
function differences(a, b) {
  const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => 4 * (down * a.width + across)));
  let count = 0;
  for (let at = 4 * (a.width + 1); at < a.data.length - 4 * (a.width + 1); at += 4) {
    const differs = (channel) =>
      around.every((step) => a.data[channel] < b.data[channel + step] - 12) ||
      around.every((step) => a.data[channel] > b.data[channel + step] + 12);
    if (differs(at) || differs(at + 1) || differs(at + 2)) count++;
  }
  return count;
}

for (const [query, charts] of CASES) {
  test(`both painters draw the same ${Object.keys(charts).join(' and ')}: ${query}`, async ({ page }) => {
    await open(page, query);
    for (const [name, kinds] of Object.entries(charts)) {
      const chart = chartOf(page, name);
      for (const kind of kinds) expect(await chart.locator(PLOTLY_ELEMENTS[kind]).count(), kind).toBeGreaterThan(0);
      const plotly = await photograph(chart);
      // Paper gets the SVG painter, here with the very same figure.
      await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
      await expect(chart.locator('[data-svg-chart]')).toHaveCount(1);
      const svg = await photograph(chart);
      expect.soft(differences(plotly, svg) + differences(svg, plotly), name).toBeLessThan(40);
      await page.evaluate(() => dispatchEvent(new Event('afterprint')));
      await expect(page.locator('[data-waiting]')).toHaveCount(0);
    }
  });
}

/** What Firefox does under privacy.resistFingerprinting: whatever is read from a canvas is a pattern. */
function scrambleCanvases() {
  const scramble = ({ data, width }) =>
    new ImageData(
      data.map((_, i) => (37 * i + 90) % 256),
      width,
    );
  for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D])
    prototype.getImageData = (x, y, width, height) => scramble(new ImageData(width, height));
  const { toDataURL } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.toDataURL = function () {
    this.getContext('2d').putImageData(scramble(new ImageData(this.width, this.height)), 0, 0);
    return toDataURL.call(this);
  };
}

test('a heatmap is right where a canvas cannot be read back, and a PNG export says why it fails', async ({ page }) => {
  await open(page, HEATMAP);
  const chart = chartOf(page, 'Cancellation');
  const usual = await photograph(chart);
  await page.addInitScript(scrambleCanvases);
  await open(page, HEATMAP);
  expect(differences(await photograph(chart), usual)).toBe(0);
  await choose(page, 'Export', 'Cancellation as PNG');
  await expect(page.getByText(/Nothing was exported.*as SVG instead/)).toBeVisible();
});

test('the map replaces an axis that no run reads, and its export says that it is an estimate', async ({ page }) => {
  await open(page, 'n=64&T=4&solvers=oamp&tab=map&spectrum=iid');
  await expect(page.locator('[data-caption]')).toContainText(
    /\(kappa\) changes none.* shows δ instead.* estimate from previews/,
  );
  await expect(page.getByRole('combobox', { name: 'Across' }).getByRole('option')).toHaveText(['SNR', 'δ', 'μ']);
  const download = page.waitForEvent('download');
  await choose(page, 'Export', 'Map as SVG');
  const svg = await readFile(await (await download).path(), 'utf8');
  expect(svg).toContain('Estimate from previews of N = 64');
  expect(svg.match(/<image /g)).toHaveLength(2);
});

test('a handle follows the pointer and the arrow keys', async ({ page }) => {
  await open(page, 'n=256&T=8&solvers=amp&spectrum=iid&tab=phase');
  const handle = page.locator('[data-handle]');
  const middle = async () => {
    const { x, y, width, height } = await handle.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const [x, y] = await middle();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y - 40, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/delta=0\.[67]/);
  // The settings are rounded, so it lands near the pointer.
  const [draggedX, draggedY] = await middle();
  expect(Math.hypot(draggedX - x - 60, draggedY - y + 40)).toBeLessThan(8);
  await handle.press('ArrowLeft');
  await expect.poll(async () => (await middle())[0]).toBeLessThan(draggedX);
});
