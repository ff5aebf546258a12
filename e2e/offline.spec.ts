import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { curves, expect, settle, test } from './support.ts';

test.use({ serviceWorkers: 'allow' });

const PREFIX = '/course/amp/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A static host. Its second release gives every script a new name, and no longer has the old ones. */
async function host() {
  const site = { release: 1 };
  const scripts = readdirSync(join(process.env.AMP_LAB_DIST, 'assets')).filter((name) => name.endsWith('.js'));
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = pathname.slice(PREFIX.length) || 'index.html';
    const gone = site.release === 2 && /^assets.*(?<!-next)\.js$/.test(name);
    const path = join(process.env.AMP_LAB_DIST, name.replace('-next.', '.'));
    if (!pathname.startsWith(PREFIX) || gone || !existsSync(path)) return response.writeHead(404).end();
    let body = readFileSync(path);
    if (site.release === 2 && /\.(html|js)$/.test(name)) {
      body = body
        .toString()
        .replace(new RegExp(scripts.join('|'), 'g'), (script) => script.replace(/\.js$/, '-next.js'))
        .replace(/(url:"index.html",revision:")/, '$1next')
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
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test('after one visit under a sub-path, it reloads and solves with the network off', async ({ page, context }) => {
  const site = await host();
  await visit(page, site.address);
  site.close();
  await context.setOffline(true);
  await page.reload();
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
