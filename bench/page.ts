import { type Browser, chromium, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { bytesText } from '../src/run/text.ts';
import { quantileOfSorted } from '../src/numerics/statistics.ts';
import { armLatencyProbe, isIdle, readLatency, readLongTasks, watchLongTasks } from './page-probes.ts';
import { printTable } from './table.ts';

const CHANGES = 21;

export async function settle(page: Page): Promise<void> {
  await page.waitForFunction(isIdle, null, { polling: 250, timeout: 120_000 });
  await page.waitForTimeout(200);
}

export async function openFirstScreen(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  await page.goto(`${address}?kappa=2000&snr=45`);
  await settle(page);
  return page;
}

/** Holds back Plotly and the worker until a slider has been seen to work without them. */
async function scriptSizes(browser: Browser, address: string): Promise<string[][]> {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const loaded = new Set<string>();
  const held: (() => void)[] = [];
  let holding = true;
  await context.route('**/*.js', async (route) => {
    const name = new URL(route.request().url()).pathname;
    if (holding && /plotly|solver-worker/.test(name)) await new Promise<void>((resolve) => held.push(resolve));
    loaded.add(name);
    await route.continue();
  });
  const size = (): string =>
    bytesText([...loaded].reduce((total, name) => total + gzipSync(readFileSync(`dist${name}`)).length, 0));
  const page = await context.newPage();
  await page.goto(address, { waitUntil: 'commit' });
  await page.getByRole('slider', { name: 'Density' }).press('ArrowRight');
  await page.waitForURL(/mu=/, { waitUntil: 'commit' });
  const early = size();
  holding = false;
  held.forEach((release) => release());
  await settle(page);
  await context.close();
  return [
    ['Gzipped script before the controls work', early],
    ['Gzipped script for the whole first screen', size()],
  ];
}

/** Each change is to a setting that no cache has seen. */
async function responsiveness(
  page: Page,
  slider: string,
  when: 'at rest' | 'while curves stream',
): Promise<string[][]> {
  const latencies: number[] = [];
  await page.getByRole('slider', { name: slider }).focus();
  await page.evaluate(readLongTasks);
  for (let i = 0; i < CHANGES; i++) {
    await (when === 'at rest' ? settle(page) : page.waitForTimeout(300));
    await page.evaluate(armLatencyProbe);
    await page.keyboard.press('ArrowLeft');
    latencies.push(await page.evaluate(readLatency));
  }
  await settle(page);
  const long = await page.evaluate(readLongTasks);
  const count = (streaming: boolean): string => {
    const durations = long.filter((task) => task.streaming === streaming).map(({ duration }) => duration);
    return durations.length === 0 ? '0' : `${durations.length} (longest ${Math.max(...durations)} ms)`;
  };
  const [middle, high] = [0.5, 0.9].map((share) =>
    quantileOfSorted(
      latencies.sort((a, b) => a - b),
      share,
    ).toFixed(0),
  );
  return [
    [`Slider to whole new curves, ${when}`, `${middle} ms at the median, ${high} ms at the 90th percentile`],
    [`Tasks over 50 ms in those ${CHANGES} changes`, `while curves stream: ${count(true)}; otherwise: ${count(false)}`],
  ];
}

export async function benchPage(parts = ['sizes', 'latency']): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const rows = parts.includes('sizes') ? await scriptSizes(browser, server.address) : [];
  const page = await openFirstScreen(browser, server.address);
  await page.evaluate(watchLongTasks);
  rows.push(
    ...(await responsiveness(page, 'Signal to noise', 'at rest')),
    ...(await responsiveness(page, 'Condition number', 'while curves stream')),
  );
  printTable(`The first screen in Chromium ${browser.version()}`, ['measure', 'figure'], rows);
  await browser.close();
  server.close();
}
