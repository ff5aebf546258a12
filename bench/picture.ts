import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { drag } from './drag.ts';
import { settle } from './page.ts';
import { printTable } from './table.ts';

const DRAG_SECONDS = 3;
const SCREENS = {
  'First screen': '',
  'One solver, T = 40': 'signal=phantom&kappa=10&T=40&solvers=cd&tab=signal&large=view',
};

/** In the page: milliseconds from dropping a JPEG of that size until an estimate is painted. */
async function timeDrop([width, height]: readonly number[]): Promise<number> {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  for (let i = 0; i < 3000; i++) {
    context.fillStyle = `hsl(${37 * i} 50% ${(13 * i) % 100}%)`;
    context.fillRect((7919 * i) % width, (104729 * i) % height, width / 30, height / 30);
  }
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([await canvas.convertToBlob({ type: 'image/jpeg' })], 'photo.jpg'));
  const start = performance.now();
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  const estimates = '[data-picture]:nth-child(n + 3)';
  do await new Promise(requestAnimationFrame);
  while (
    !document.querySelector('[aria-label="Close the photograph"]') ||
    ![...document.querySelectorAll(estimates)].some(({ textContent }) => textContent?.includes('dB'))
  );
  return performance.now() - start;
}

/** In the page: counts the settings whose pictures are shown. */
function watchGallery(): Set<string | undefined> {
  const [gallery, seen] = [document.querySelector<HTMLElement>('[data-gallery]')!, new Set<string | undefined>()];
  new MutationObserver(() => seen.add(gallery.dataset.drawn)).observe(gallery, { attributeFilter: ['data-drawn'] });
  return seen;
}

export async function benchPicture(): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const rows: string[][] = [];
  for (const [screen, query] of Object.entries(SCREENS)) {
    for (const size of [
      [512, 512],
      [4032, 3024],
    ]) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
      await page.goto(`${server.address}?${query}`);
      await settle(page);
      const wait = await page.evaluate(timeDrop, size);
      await settle(page);
      const seen = await page.evaluateHandle(watchGallery);
      await drag(page, 'Condition number', [0.02, 0.4], DRAG_SECONDS);
      const rate = (await seen.evaluate((queries) => [...queries].filter(Boolean).length)) / DRAG_SECONDS;
      rows.push([screen, size.join(' × '), wait.toFixed(0), rate.toFixed(1)]);
      await page.close();
    }
  }
  const header = ['screen', 'JPEG', 'ms to the first estimate', 'new pictures a second in a drag of κ'];
  printTable(`A photograph at 128 × 128, in Chromium ${browser.version()}`, header, rows);
  await browser.close();
  server.close();
}
