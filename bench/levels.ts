import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { footprint } from './footprint.ts';
import { openFirstScreen, settle } from './page.ts';
import { printTable } from './table.ts';

const CHANGES = 600;
/** κ goes to and fro over this many steps, and another slider moves at each turn, so no setting comes twice. */
const SWEEP = 20;
/** One change in this many runs to its end. The others are cancelled as they stream. */
const FINISHED = 5;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** Whether memory and workers stay level as a slider is moved again and again. */
export async function benchLevels(): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const page = await openFirstScreen(browser, server.address);
  const rows = [];
  for (let change = 0; change <= CHANGES; change++) {
    if (change % SWEEP !== 0) {
      const key = Math.floor(change / SWEEP) % 2 ? 'ArrowLeft' : 'ArrowRight';
      await page.getByRole('slider', { name: 'Condition number' }).press(key);
    } else if (change > 0) {
      await page.getByRole('slider', { name: 'Signal to noise' }).press('ArrowLeft');
    }
    await (change % FINISHED === 0 ? settle(page) : page.waitForTimeout(60));
    if (change % 100 !== 0) continue;
    const now = await footprint(browser, page);
    rows.push([change, ...[now.page, now.workers, now.resident].map(megabytes), now.workerCount, now.nodes]);
  }
  printTable('After slider changes', ['changes', 'page’s heap', 'workers’ heaps', 'tab', 'workers', 'DOM nodes'], rows);
  await browser.close();
  server.close();
}
