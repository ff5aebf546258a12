// Runs the first screen and a lesson in Firefox and in Chromium: from a host, from a disk and in a sandboxed frame.
// Each must draw the curves that Chromium draws from the host, also of a dropped picture, and also when Firefox resists fingerprinting.
// Usage: npm run check:firefox [-- SCREENSHOT.png]. AMP_LAB_FIREFOX may name the program.
// It uses Puppeteer, because Playwright cannot drive a stock Firefox ESR.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { type Browser, type Frame, launch, type Page } from 'puppeteer-core';
import { stripedRamp } from '../tests/support/images.ts';
import { findBrowser } from './browser.ts';
import { serveBuild } from './serve-build.ts';
import { SINGLE_FILE } from './vite/single-file.ts';

/** The relative difference in MSE that docs/links.md promises between browsers. */
const TOLERANCE = 1e-6;
const PICTURE_QUERY = 'signal=phantom&n=4096&T=8&solvers=oamp&tab=signal';
/** Each query, and what is on the screen once it has run. */
const QUERIES = {
  '': '[data-status=completed]',
  'field=complex': '[data-status=completed]',
  [PICTURE_QUERY]: '[data-status=completed]',
  'lesson=onsager&step=2': 'body:has(.katex) [data-finding=holds]',
};

interface Screen {
  readonly story: string;
  readonly curves: readonly { name: string; y: number[] }[];
}

type Place = (page: Page, query: string) => Promise<Frame>;

const atTop =
  (address: string): Place =>
  async (page, query) => {
    await page.goto(`${address}?${query}`);
    return page.mainFrame();
  };

const sandboxed =
  (address: string): Place =>
  async (page, query) => {
    // Any page of the host will do, if it has no policy of its own.
    await page.goto(`${address}none`);
    await page.setContent(
      `<iframe sandbox="allow-scripts" width="1250" height="700" src="${address}${SINGLE_FILE}?${query}"></iframe>`,
    );
    return page.waitForFrame((frame) => frame.url().includes(SINGLE_FILE));
  };

function readScreen(): Screen {
  const chart = document.querySelector('[data-chart^=MSE]') as unknown as {
    data: { meta: string; name: string; y: number[] }[];
  };
  return {
    story: document.querySelector('[data-finding], [data-story]')?.textContent ?? '',
    curves: chart.data.filter(({ meta }) => meta === 'curve').map(({ name, y }) => ({ name, y })),
  };
}

/** Whether that is on the screen, in its fonts, with nothing left to solve or draw. It skips a prediction on the way. */
function isDone(wanted: string): boolean {
  [...document.querySelectorAll('button')].find((button) => button.textContent === 'Skip, and just run it')?.click();
  const busy = '[data-activity=running], [data-waiting], [data-chart]:not(.js-plotly-plot)';
  if (document.querySelector(busy) || !document.querySelector(wanted)) return false;
  const families = [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family);
  return /Inter/.test(families.join()) && (!document.querySelector('.katex') || /KaTeX/.test(families.join()));
}

function dropPicture(bytes: number[]): void {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], 'stripes.png'));
  dispatchEvent(Object.assign(new Event('drop'), { dataTransfer }));
}

async function waitFor(frame: Frame, wanted: string): Promise<void> {
  // Polled from outside, since the page's policy forbids the function that Puppeteer would compile inside it.
  // It must hold twice running, as a chart is drawn a moment after its run ends.
  for (let waited = 0, held = 0; held < 2; waited++) {
    if (waited > 120) throw new Error(`${frame.url()} did not finish.`);
    await setTimeout(500);
    held = (await frame.evaluate(isDone, wanted)) ? held + 1 : 0;
  }
}

async function screenOf(browser: Browser, place: Place, query: keyof typeof QUERIES): Promise<Screen> {
  const page = await browser.newPage();
  const frame = await place(page, query);
  await waitFor(frame, QUERIES[query]);
  if (query === PICTURE_QUERY) {
    await frame.evaluate(dropPicture, [...stripedRamp()]);
    await waitFor(frame, 'body:has([aria-label="Close the photograph"]) [data-status=completed]');
  }
  const screen = await frame.evaluate(readScreen);
  if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  await page.close();
  return screen;
}

function largestGap(expected: Screen, found: Screen): number {
  const [ours, theirs] = [expected, found].map(({ curves }) => curves.flatMap(({ y }) => y));
  if (ours.length === 0 || ours.length !== theirs.length) return Infinity;
  return Math.max(...ours.map((level, i) => Math.abs(10 ** ((theirs[i] - level) / 10) - 1)));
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
const places = {
  host: atTop(server.address),
  disk: atTop(pathToFileURL(join('dist', SINGLE_FILE)).href),
  sandbox: sandboxed(server.address),
};
const defaultViewport = { width: 1280, height: 720 };
const chromium = findBrowser();
// Chromium will not start as root with its sandbox.
const args = [...chromium.args, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
const firefox = { browser: 'firefox', executablePath, defaultViewport } as const;
const browsers = {
  Chromium: await launch({ ...chromium, args, defaultViewport }),
  Firefox: await launch(firefox),
  'Firefox resisting fingerprinting': await launch({
    ...firefox,
    extraPrefsFirefox: { 'privacy.resistFingerprinting': true },
  }),
};
try {
  for (const query of Object.keys(QUERIES) as (keyof typeof QUERIES)[]) {
    let expected: Screen | undefined;
    for (const [label, browser] of Object.entries(browsers)) {
      for (const [name, place] of Object.entries(places)) {
        const found = await screenOf(browser, place, query);
        expected ??= found;
        const gap = largestGap(expected, found);
        console.log(
          `?${query} in ${label} (${await browser.version()}), ${name}: relative difference ${gap.toExponential(1)}`,
        );
        if (found.story !== expected.story) console.error(`The sentences differ:\n${expected.story}\n${found.story}`);
        if (!(gap <= TOLERANCE) || found.story !== expected.story) process.exitCode = 1;
      }
    }
  }
} finally {
  await Promise.all(Object.values(browsers).map((browser) => browser.close()));
  server.close();
}
