// Opens the first screen in Firefox and in Chromium, and compares the curves that each draws.
// Usage: npm run check:firefox [-- SCREENSHOT.png]. AMP_LAB_FIREFOX may name the program.
// It uses Puppeteer, because Playwright cannot drive a stock Firefox ESR.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Browser, launch } from 'puppeteer-core';
import { isIdle } from '../bench/page-probes.ts';
import { findBrowser } from './browser.ts';
import { serveBuild } from './serve-build.ts';

/** The relative difference in MSE that docs/links.md promises between browsers. */
const TOLERANCE = 1e-6;
const QUERIES = ['', 'field=complex'];

interface Screen {
  readonly story: string;
  readonly curves: readonly { name: string; y: number[] }[];
}

async function screenOf(browser: Browser, link: string, screenshot?: string): Promise<Screen> {
  const page = await browser.newPage();
  await page.goto(link);
  // Polled from outside, since the page's policy forbids the function that Puppeteer would compile inside it.
  for (let waited = 0; !((await page.evaluate(isIdle)) && (await page.$('[data-status=completed]'))); waited++) {
    if (waited > 300) throw new Error(`${link} did not finish.`);
    await setTimeout(500);
  }
  const screen = await page.evaluate(() => ({
    story: document.querySelector('[data-story]')?.textContent ?? '',
    curves: (
      document.querySelector('[data-chart=MSE]') as unknown as { data: { meta: string; name: string; y: number[] }[] }
    ).data
      .filter(({ meta }) => meta === 'curve')
      .map(({ name, y }) => ({ name, y })),
  }));
  if (screenshot) await page.screenshot({ path: screenshot });
  await page.close();
  return screen;
}

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['firefox-esr', 'firefox'].map((name) => join(folder, name)));
const executablePath = process.env.AMP_LAB_FIREFOX ?? onPath.find((path) => existsSync(path));
if (!executablePath) {
  console.error('Firefox was not found. On Debian: sudo apt-get install firefox-esr');
  process.exit(2);
}

const server = await serveBuild();
const defaultViewport = { width: 1280, height: 720 };
const chromium = findBrowser();
// Chromium will not start as root with its sandbox.
const args = [...chromium.args, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
const ours = await launch({ ...chromium, args, defaultViewport });
const theirs = await launch({ browser: 'firefox', executablePath, defaultViewport });
console.log(`${await ours.version()} against ${await theirs.version()}`);
for (const query of QUERIES) {
  const link = `${server.address}?${query}`;
  const [expected, found] = [await screenOf(ours, link), await screenOf(theirs, link, process.argv[2])];
  expected.curves.forEach(({ name, y }, i) => {
    const other = found.curves[i].y;
    const gap =
      other.length === y.length
        ? Math.max(...y.map((level, t) => Math.abs(10 ** ((other[t] - level) / 10) - 1)))
        : Infinity;
    console.log(`?${query} ${name}: ${y.length} iterations, largest relative difference ${gap.toExponential(1)}`);
    if (!(gap <= TOLERANCE)) process.exitCode = 1;
  });
  if (found.story !== expected.story) {
    console.error(`The sentences differ:\n${expected.story}\n${found.story}`);
    process.exitCode = 1;
  }
}
await Promise.all([ours.close(), theirs.close()]);
server.close();
