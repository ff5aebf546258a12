import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { choose, curves, expect, settle, test } from './support.ts';

test.use({ serviceWorkers: 'allow' });

const PREFIX = '/course/amp/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A static host with a copy at /course/ and one at /course/amp/. Each release renames every script, and drops the old ones. */
async function host() {
  const site = { release: 1 };
  const scripts = readdirSync(join(process.env.AMP_LAB_DIST, 'assets')).filter((name) => name.endsWith('.js'));
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = pathname.replace(/^\/course\/(amp\/)?/, '') || 'index.html';
    const gone = site.release === 2 && /^assets.*(?<!-next)\.js$/.test(name);
    const path = join(process.env.AMP_LAB_DIST, name.replace('-next.', '.'));
    if (name === pathname || gone || !existsSync(path)) return response.writeHead(404).end();
    let body = readFileSync(path);
    if (site.release === 2 && /\.(html|js)$/.test(name)) {
      body = body
        .toString()
        .replace(new RegExp(scripts.join('|'), 'g'), (script) => script.replace(/\.js$/, '-next.js'))
        .replace(/RELEASE = {"id":"/, '$&next')
        .replace('<title>', '<title>Next ');
    }
    response
      .writeHead(200, {
        'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
        'Cache-Control': 'no-store',
      })
      .end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(site, { address: `http://127.0.0.1:${server.address().port}${PREFIX}`, close });
}

async function visit(page, address) {
  await page.goto(`${address}?n=512&T=10`);
  await settle(page);
  await page.waitForFunction((script) => navigator.serviceWorker.controller?.scriptURL === script, `${address}sw.js`);
}

test('after one visit under a sub-path, it works offline, even if a copy at the parent path comes later', async ({
  page,
  context,
}) => {
  const site = await host();
  await visit(page, site.address);
  // The second visit is the one that clears old caches away.
  for (let visits = 0; visits < 2; visits++) await visit(page, site.address.replace('amp/', ''));
  site.close();
  await context.setOffline(true);
  await page.goto(`${site.address}?n=512&T=10`);
  await settle(page);
  expect((await curves(page)).OAMP.y).toHaveLength(10);
  await page.goto(`${site.address}?n=1024&T=25&kappa=3&tab=equations`);
  await settle(page);
  expect((await curves(page))['OA-GD-MAMP'].y.at(-1)).toBeLessThan(-35);
  await expect(page.locator('.katex').first()).toBeVisible();
});

test('an update waits for the user, and never mixes old and new files', async ({ page }) => {
  const site = await host();
  await visit(page, site.address);
  site.release = 2;
  await page.goto(`${site.address}?n=512&T=12&tab=equations`);
  await expect(page.locator('[data-notice]')).toContainText('A new release is ready.');
  await settle(page);
  await expect(page).toHaveTitle('Memory AMP Lab');
  expect(
    page
      .workers()
      .map((worker) => worker.url())
      .join(),
  ).not.toContain('-next.');
  expect((await curves(page)).OAMP.y).toHaveLength(12);

  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(page).toHaveTitle('Next Memory AMP Lab');
  await settle(page);
  for (const worker of page.workers()) expect(worker.url()).toContain('-next.');
  expect((await curves(page)).OAMP.y).toHaveLength(12);
  site.close();
});

test('Reload works in a first-visit tab, and leaves other tabs their release and its formulas', async ({
  page,
  context,
}) => {
  const site = await host();
  await visit(page, site.address);
  const lecture = await context.newPage();
  await visit(lecture, site.address);
  await lecture.evaluate(() => (window.untouched = true));
  site.release = 2;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(lecture.locator('[data-notice]')).toContainText('A new release is ready.');

  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(page).toHaveTitle('Next Memory AMP Lab');
  await settle(page);
  await choose(lecture, /all views/i, 'Equations');
  await expect(lecture.locator('.katex').first()).toBeVisible();
  expect(await lecture.evaluate(() => window.untouched)).toBe(true);

  await page.close();
  await lecture.getByRole('button', { name: 'Reload' }).click();
  await expect(lecture).toHaveTitle('Next Memory AMP Lab');
  await expect.poll(() => lecture.evaluate(() => caches.keys())).toEqual([expect.stringContaining(' next')]);
  site.close();
});
