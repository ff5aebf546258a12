import { readFile } from 'node:fs/promises';
import { choose, expect, open, settle, test, traces } from './support.ts';

const SMALL = 'n=1024&T=60&kappa=100&precision=fp32';

/** The boxes of the words and of the marks that one of the two painters has drawn. */
function picture(root) {
  const boxOf = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return { left, top, right, bottom };
  };
  const svg = root.querySelector('[data-svg-chart]');
  const lines = svg ? 'path[data-role]' : '.scatterlayer .js-line';
  const all = (selector) => [...(svg ?? root).querySelectorAll(selector)];
  const words = all('text').map((text) => ({
    text: text.textContent.replaceAll('\u200b', ''),
    isLabel: Boolean(text.closest('.annotation, [data-note]')),
    ...boxOf(text),
  }));
  const dots = all(lines).flatMap((path) =>
    Array.from({ length: 41 }, (_, i) => {
      const { x, y } = path.getPointAtLength((i / 40) * path.getTotalLength()).matrixTransform(path.getScreenCTM());
      return [x, y];
    }),
  );
  return { words: words.filter(({ text }) => text), dots };
}

const middle = ({ left, right, top, bottom }) => [(left + right) / 2, (top + bottom) / 2];
const nearest = ([x, y], points) => Math.min(...points.map(([a, b]) => Math.hypot(a - x, b - y)));
const chartOf = (page, name) => page.locator(`[role=img]:has([data-chart="${name}"])`);

async function grab(page, name) {
  const slider = page.getByRole('slider', { name });
  const { x, y, width, height } = await slider.boundingBox();
  const share = await slider.evaluate(({ value, max }) => value / max);
  const thumb = { x: x + 8 + share * (width - 16), y: y + height / 2 };
  await page.mouse.move(thumb.x, thumb.y);
  await page.mouse.down();
  return thumb;
}

test('the SVG painter matches Plotly, follows a drag alone, and no label touches a curve', async ({ page }) => {
  await open(page, SMALL);
  const names = ['MSE', 'Growth of w'];
  const pictures = () => Promise.all(names.map((name) => chartOf(page, name).evaluate(picture)));
  const plotted = await pictures();
  for (const { words, dots } of plotted) {
    const labels = words.filter(({ isLabel }) => isLabel);
    expect(labels.length).toBeGreaterThanOrEqual(5);
    const touched = labels.filter((box) =>
      dots.some(([x, y]) => x > box.left && x < box.right && y > box.top && y < box.bottom),
    );
    expect(touched).toEqual([]);
  }

  await page.locator('[data-chart]').evaluateAll((charts) => {
    window.redraws = 0;
    for (const chart of charts) chart.on('plotly_afterplot', () => window.redraws++);
  });
  const thumb = await grab(page, 'Condition number');
  // Paper gets the SVG, here of the very same figures.
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(page.locator('[data-svg-chart]')).toHaveCount(2);
  const drawn = await pictures();
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  drawn.forEach(({ words, dots }, i) => {
    expect(words.map(({ text }) => text).sort()).toEqual(plotted[i].words.map(({ text }) => text).sort());
    for (const word of words) {
      const twins = plotted[i].words.filter(({ text }) => text === word.text);
      expect(nearest(middle(word), twins.map(middle)), word.text).toBeLessThan(2);
    }
    // The first line of each is one stretch, so the same shares of its length are the same points.
    for (const dot of dots.slice(0, 41)) expect(nearest(dot, plotted[i].dots)).toBeLessThan(1);
  });

  const before = await traces(page, 'Growth of w', 'overflow');
  const overflow = async () =>
    (await chartOf(page, names[1]).locator('[data-svg-chart]').textContent()).match(/k = (\d+)/)?.[1];
  await page.mouse.move(thumb.x + 40, thumb.y, { steps: 8 });
  await expect.poll(async () => Number(await overflow())).toBeLessThan(before[0].x[0]);
  expect(await page.evaluate(() => window.redraws)).toBe(0);
  await page.mouse.up();
  await settle(page);
  await expect(page.locator('[data-svg-chart]')).toHaveCount(0);
  expect((await traces(page, 'Growth of w', 'overflow'))[0].x[0]).toBeLessThan(before[0].x[0]);
});

test('a zoom is in the link, and an export carries it with the labels', async ({ page }) => {
  await open(page, SMALL);
  const chart = page.locator('[data-chart=MSE]');
  const ranges = () => chart.evaluate(({ layout }) => [layout.xaxis.range, layout.yaxis.range]);
  const whole = await ranges();
  const { x, y, width, height } = await chart.locator('.nsewdrag').boundingBox();
  await page.mouse.move(x + 0.1 * width, y + 0.02 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.7 * height, { steps: 4 });
  await page.mouse.up();
  await expect(page).toHaveURL(/zoom=mse-iterations.x:[\d.]+:[\d.]+,mse-iterations.y:-/);
  await settle(page);
  const zoomed = await ranges();
  expect(zoomed[0][1]).toBeCloseTo(36, 0);
  await page.reload();
  await settle(page);
  expect(await ranges()).toEqual(zoomed);

  const download = page.waitForEvent('download');
  await choose(page, 'Export', 'MSE as SVG');
  const svg = await readFile(await (await download).path(), 'utf8');
  for (const text of ['>GD-MAMP<', '>OA-GD-MAMP<', '>overflow at t = ', '>35<']) expect(svg).toContain(text);
  expect(svg).not.toContain('>50<');

  await page.getByRole('button', { name: 'Reset zoom' }).click();
  await expect.poll(ranges).toEqual(whole);
  await expect(page).not.toHaveURL(/zoom=/);
});

test('with sixteen curves each is named, and every failure’s cause is one tap away in presenter mode', async ({
  page,
}) => {
  const solvers = Array.from({ length: 15 }, (_, i) => `gd:seed=${i + 2}`);
  await open(page, `n=256&T=40&kappa=100&precision=fp16&solvers=gd:trials=3,${solvers}&present=on`);
  const named = (await page.locator('[data-chart=MSE] .annotation').allTextContents()).join().replaceAll('\u00a0', ' ');
  for (let seed = 2; seed <= 16; seed++) expect(named).toMatch(new RegExp(`seed = ${seed}\\b`));
  await page.getByRole('button', { name: 'Why they failed' }).click();
  await expect(page.getByRole('dialog')).toContainText('3 of 3 trials failed');
  await expect(page.getByRole('dialog').getByText(/exceeds the largest FP16 number/)).toHaveCount(18);
});

test('the bits and the equations are whole, without scrolling', async ({ page }) => {
  await open(page, 'n=1024&T=60&kappa=100&tab=bits');
  for (const name of ['Bits', 'Equations']) {
    await choose(page, /all views/i, new RegExp(`^${name}`));
    for (const [width, height] of [
      [390, 844],
      [1280, 720],
    ]) {
      await page.setViewportSize({ width, height });
      await settle(page);
      const hidden = ({ scrollWidth, clientWidth, scrollHeight, clientHeight }) => [
        scrollWidth - clientWidth,
        scrollHeight - clientHeight,
      ];
      await expect.poll(() => page.getByRole('group', { name }).evaluate(hidden)).toEqual([0, 0]);
    }
  }
});

test('any two bases are compared, and a solver with a basis of its own has the view', async ({ page }) => {
  await open(page, 'n=1024&kappa=150&T=45&solvers=cd&tab=cancellation&heat=error');
  await expect(page.locator('[data-caption]')).toContainText('nothing cancels');
  await page.getByRole('combobox', { name: 'Bases compared' }).selectOption('power-lanczos');
  await expect(page).toHaveURL(/compare=on&bases=power-lanczos/);
  await settle(page);
  const worst = Object.fromEntries(
    (await traces(page, 'Cancellation')).map(({ meta, z }) => [
      meta,
      Math.max(...z.flat().map((value) => value ?? -99)),
    ]),
  );
  expect(Object.keys(worst)).toEqual(['power', 'lanczos']);
  expect(worst.power).toBeGreaterThan(0);
  expect(worst.lanczos).toBeLessThan(-8);
});
