// Records the README's drag. Usage: npm run record
// The page's clock is held while each picture is computed, so a busy machine gives the same frames as an idle one.
import { chromium, type Page } from '@playwright/test';
import { encode } from 'modern-gif';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { settle } from '../bench/page.ts';
import { bytesText } from '../src/run/text.ts';
import { findBrowser } from './browser.ts';
import { serveBuild } from './serve-build.ts';

const FILE = 'docs/drag.gif';
const SIZE = { width: 1280, height: 720 };
const THUMB_PX = 16;
/** The page's time between two stops, in ticks. Together they are too short for a slider to count as resting. */
const TICKS = { count: 10, ms: 16 };
const PAUSE_MS = 900;

interface Drag {
  readonly slider: string;
  /** Where it turns, in stops from where it began. */
  readonly turns: readonly number[];
  readonly msPerStop: number;
}

const DRAGS: readonly Drag[] = [
  { slider: 'Condition number', turns: [-20, 10, 0], msPerStop: 100 },
  { slider: 'Precision', turns: [-2, 2, 0], msPerStop: 600 },
];

const frames: { data: Uint8ClampedArray<ArrayBuffer>; delay: number }[] = [];

async function capture(page: Page, delay: number): Promise<void> {
  frames.push({ data: new Uint8ClampedArray(PNG.sync.read(await page.screenshot()).data), delay });
}

/** A screenshot has no pointer, so a disc stands for the finger. */
function showFinger(): void {
  const finger = document.body.appendChild(document.createElement('div'));
  finger.style.cssText =
    'position:fixed;z-index:99;left:-99px;width:34px;height:34px;translate:-50% -50%;border-radius:50%;background:#0b5fb040;pointer-events:none';
  addEventListener('pointermove', ({ x, y }) => Object.assign(finger.style, { left: `${x}px`, top: `${y}px` }));
}

function drawnQueries(page: Page): Promise<(string | undefined)[]> {
  return page.locator('[data-chart]').evaluateAll((charts) => charts.map(({ dataset }) => dataset.drawn));
}

/** Lets the page's time pass, slowly until every chart has left its old picture. */
async function awaitNewPictures(page: Page, old: readonly (string | undefined)[]): Promise<void> {
  const isNew = async (): Promise<boolean> => (await drawnQueries(page)).every((query, i) => query !== old[i]);
  for (let tick = 0; tick < TICKS.count; tick++) {
    await page.clock.runFor(TICKS.ms);
    if (!(await isNew())) await sleep(100 * (tick + 1));
  }
  if (!(await isNew())) throw new Error('A chart did not follow the slider.');
}

async function record(page: Page, { slider: name, turns, msPerStop }: Drag): Promise<void> {
  const slider = page.getByRole('slider', { name });
  const { x, y, width, height } = (await slider.boundingBox())!;
  const [start, last] = [Number(await slider.inputValue()), Number(await slider.getAttribute('max'))];
  const moveBy = (stops: number): Promise<void> =>
    page.mouse.move(x + THUMB_PX / 2 + ((start + stops) / last) * (width - THUMB_PX), y + height / 2);
  await moveBy(0);
  await capture(page, PAUSE_MS);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
  await page.mouse.down();
  let at = 0;
  for (const turn of turns) {
    while (at !== turn) {
      const old = await drawnQueries(page);
      await moveBy((at += Math.sign(turn - at)));
      await awaitNewPictures(page, old);
      await capture(page, msPerStop);
    }
  }
  await page.mouse.up();
  await page.clock.resume();
  await settle(page);
}

const server = await serveBuild();
const browser = await chromium.launch(findBrowser());
try {
  const page = await browser.newPage({ viewport: SIZE, serviceWorkers: 'block' });
  await page.clock.install();
  await page.goto(server.address);
  await settle(page);
  await page.evaluate(showFinger);
  for (const drag of DRAGS) await record(page, drag);
} finally {
  await browser.close();
  server.close();
}
const gif = Buffer.from(await encode({ ...SIZE, frames }));
writeFileSync(FILE, gif);
console.log(`${FILE}: ${frames.length} frames, ${bytesText(gif.length)}`);
