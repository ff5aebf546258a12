import { chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { readDrag, watchDrag } from './page-probes.ts';
import { settle } from './page.ts';
import { printTable } from './table.ts';

const SECONDS = 3;
const REST_SECONDS = 10;
/** The shares of each slider's length that the pointer goes through. The precision has ten stops, so it goes to and fro. */
const PATHS: Record<string, readonly number[]> = {
  'Condition number': [0.75, 0.02],
  'Signal to noise': [0.95, 0.15],
  Precision: [0.33, 1, 0, 1, 0],
  'Measurement ratio': [0.45, 0.05],
  Density: [0.05, 0.5],
};
const SOLVER_SLIDERS = ['Condition number', 'Signal to noise', 'Precision'];
const THEORY_SLIDERS = ['Measurement ratio', 'Density', 'Signal to noise'];
/** A screen's name, its query, and the sliders to drag on it. */
const SCREENS: readonly (readonly [string, string, readonly string[]])[] = [
  ['First screen', '', SOLVER_SLIDERS],
  [
    'Cancellation',
    'kappa=150&T=80&solvers=wscg-r,wscg-r:basis=chebyshev,oamp&tab=cancellation&compare=on',
    SOLVER_SLIDERS,
  ],
  ['Phase diagram', 'spectrum=iid&solvers=amp&T=60&tab=phase', THEORY_SLIDERS],
  ['Potential', 'spectrum=iid&solvers=amp&T=60&tab=potential', THEORY_SLIDERS],
];

/** Moves the pointer along a slider at a steady pace, sixty times a second, and keeps hold of it. */
export async function drag(page: Page, slider: string, path: readonly number[], seconds = SECONDS): Promise<void> {
  const box = (await page.getByRole('slider', { name: slider }).boundingBox())!;
  const moveTo = (share: number): Promise<void> =>
    page.mouse.move(box.x + 8 + share * (box.width - 16), box.y + box.height / 2);
  await moveTo(path[0]);
  await page.mouse.down();
  const start = performance.now();
  const moves: Promise<void>[] = [];
  for (let done = 0; done < 1; done = (performance.now() - start) / (1000 * seconds)) {
    const position = done * (path.length - 1);
    const leg = Math.floor(position);
    moves.push(moveTo(path[leg] + (position - leg) * (path[leg + 1] - path[leg])));
    await new Promise((resolve) => setTimeout(resolve, 1000 / 60));
  }
  await Promise.all(moves);
}

export async function benchDrag(): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const rows: (string | number)[][] = [];
  for (const [screen, query, sliders] of SCREENS) {
    for (const slider of sliders) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
      await page.goto(`${server.address}?${query}`);
      await settle(page);
      await page.evaluate(watchDrag, '');
      await drag(page, slider, PATHS[slider]);
      const { seconds, steps, pictures, longTasks } = await page.evaluate(readDrag);
      const rate = (count: number): string => (count / seconds).toFixed(1);
      const charts = Object.entries(pictures).map(([chart, count]) => `${chart} ${rate(count)}`);
      const long = longTasks.length > 0 ? `${longTasks.length} (longest ${Math.max(...longTasks)} ms)` : 0;
      rows.push([screen, slider, rate(steps), charts.join(', '), long]);
      await page.close();
    }
  }
  const header = ['screen', 'slider', 'settings a second', 'whole new pictures a second', 'tasks over 50 ms'];
  printTable(`A drag of ${SECONDS} s in Chromium ${browser.version()}`, header, rows);
  await browser.close();
  server.close();
}

/** A query, the name of a slider on that screen, and the slider's key in a link. */
const AFTER_REST: readonly (readonly [string, string, string])[] = [
  ['', 'Condition number', 'kappa'],
  ['lesson=state-evolution&step=1', 'Measurement ratio', 'delta'],
  ['lesson=conditioning&step=5', 'Condition number', 'kappa'],
  ['lesson=overflow&step=4', 'Condition number', 'kappa'],
  ['lesson=cancellation&step=2', 'Condition number', 'kappa'],
];

/** After a rest, in which the slider's stops are computed ahead, a drag across half of it from where it stands. */
export async function benchDragAfterRest(): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const rows: (string | number)[][] = [];
  for (const [query, name, key] of AFTER_REST) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
    await page.goto(`${server.address}?${query}`);
    await settle(page);
    const slider = page.getByRole('slider', { name });
    const from = Number(await slider.inputValue());
    const last = Number(await slider.getAttribute('max'));
    await slider.hover();
    await page.waitForTimeout(1000 * REST_SECONDS);
    await page.evaluate(watchDrag, key);
    await drag(page, name, [from / last, from / last + (from > last / 2 ? -0.5 : 0.5)]);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const { stopsDrawn, pictures, longTasks } = await page.evaluate(readDrag);
    const crossed = Math.abs(Number(await slider.inputValue()) - from);
    rows.push([query || 'First screen', name, Object.keys(pictures).length, crossed, stopsDrawn, longTasks.length]);
    await page.close();
  }
  const header = ['screen', 'slider', 'charts', 'stops crossed', 'drawn in every chart at once', 'tasks over 50 ms'];
  printTable(`A drag of ${SECONDS} s after ${REST_SECONDS} s of rest`, header, rows);
  await browser.close();
  server.close();
}
