import { type Browser, chromium, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { bytesText } from '../src/experiment/text.ts';
import { quantileOfSorted } from '../src/numerics/statistics.ts';
import { armLatencyProbe, isIdle, readLatency, readLongTasks, watchLongTasks } from './page-probes.ts';
import { printTable } from './table.ts';

const CHANGES = 21;

async function settle(page: Page): Promise<void> {
  await page.waitForFunction(isIdle, null, { polling: 250, timeout: 120_000 });
  await page.waitForTimeout(200);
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
    [`Slider to first new points, ${when}`, `${middle} ms at the median, ${high} ms at the 90th percentile`],
    [`Tasks over 50 ms in those ${CHANGES} changes`, `while curves stream: ${count(true)}; otherwise: ${count(false)}`],
  ];
}

async function footprint(browser: Browser, page: Page): Promise<string> {
  await settle(page);
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const resident = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => 1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)]).toString()));
  return `page heap ${bytesText(usedSize)}, tab ${bytesText(Math.max(...resident))}, ${page.workers().length} workers`;
}

async function levels(browser: Browser, page: Page): Promise<string[][]> {
  const rows = [['Before the next changes', await footprint(browser, page)]];
  for (let change = 1; change <= 300; change++) {
    const [name, key] =
      change % 20 === 0
        ? ['Density', 'ArrowRight']
        : ['Condition number', Math.floor(change / 20) % 2 ? 'ArrowLeft' : 'ArrowRight'];
    await page.getByRole('slider', { name }).press(key);
    await (change % 10 === 0 ? settle(page) : page.waitForTimeout(60));
    if (change % 100 === 0) rows.push([`After ${change} more`, await footprint(browser, page)]);
  }
  return rows;
}

export async function benchPage(parts = ['sizes', 'latency', 'levels']): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const rows = parts.includes('sizes') ? await scriptSizes(browser, server.address) : [];
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  await page.goto(`${server.address}?kappa=2000&snr=45`);
  await settle(page);
  await page.evaluate(watchLongTasks);
  rows.push(
    ...(await responsiveness(page, 'Signal to noise', 'at rest')),
    ...(await responsiveness(page, 'Condition number', 'while curves stream')),
  );
  if (parts.includes('levels')) rows.push(...(await levels(browser, page)));
  printTable(`The first screen in Chromium ${browser.version()}`, ['measure', 'figure'], rows);
  await browser.close();
  server.close();
}
