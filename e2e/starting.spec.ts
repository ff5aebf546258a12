import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { choose, curves, expect, open, settle, test } from './support.ts';

// Playwright blocks them with a script that throws in a sandbox.
test.use({ serviceWorkers: 'allow' });

const SMALL = 'n=1024&T=40&kappa=20';
const built = (name) => resolve(process.env.AMP_LAB_DIST, name);

async function expectLesson(frame) {
  await choose(frame, 'Lessons', 'Recovering a sparse signal');
  await frame.getByRole('button', { name: 'Skip, and just run it' }).click();
  await settle(frame);
  await expect(frame.locator('[data-finding=holds]')).toBeVisible();
  await expect(frame.locator('.katex').first()).toBeVisible();
  const fonts = () =>
    frame.evaluate(() =>
      [...document.fonts]
        .filter(({ status }) => status === 'loaded')
        .map(({ family }) => family)
        .join(),
    );
  await expect.poll(fonts).toMatch(/^(?=.*Inter)(?=.*KaTeX)/);
}

test('the single file, alone on a disk, runs the first screen and a lesson', async ({ page, context }, info) => {
  const path = info.outputPath('my lab.html');
  copyFileSync(built('amp-lab.html'), path);
  const requests = [];
  context.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  await settle(page);
  await expect(page.locator('[data-story]')).toContainText('137');
  expect((await curves(page))['OA-GD-MAMP'].y).toHaveLength(300);
  // The policy lets a worker compile WebAssembly. This is the empty module.
  const compile = () => String(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)));
  expect(await page.workers()[0].evaluate(compile)).toContain('WebAssembly.Module');
  await expectLesson(page);
  await expect(page).toHaveURL(/my%20lab\.html\?.*lesson=/);
  expect(requests).toHaveLength(1);
});

/** The browser refuses the site's own script and style sheet, if it asks for them before the hand-over. */
const unexpected = (faults) => faults.splice(0).filter((fault) => !/CORS policy|ERR_FAILED/.test(fault));

test('in a sandboxed frame, the site hands over to the single file, which draws the same', async ({
  page,
  baseURL,
  faults,
}) => {
  await page.setContent(
    `<iframe sandbox="allow-scripts" width="1250" height="700" src="${baseURL}?${SMALL}"></iframe>`,
  );
  await expect(page.frameLocator('iframe').locator('main')).toBeVisible();
  const [, frame] = page.frames();
  await settle(frame);
  const framed = await curves(frame);
  await expectLesson(frame);
  await open(page, SMALL);
  expect(framed).toEqual(await curves(page));
  expect(unexpected(faults)).toEqual([]);
});

test('on a disk, the site hands its link over to the single file', async ({ page, faults }) => {
  await page.goto(`${pathToFileURL(built('index.html'))}?${SMALL}`, { waitUntil: 'commit' });
  await expect(page.getByRole('textbox', { name: 'Condition number, typed' })).toHaveValue('20');
  expect(unexpected(faults)).toEqual([]);
});

test('a page that cannot start says why', async ({ page, baseURL, faults }) => {
  await page.setContent(`<iframe sandbox src="${baseURL}amp-lab.html"></iframe>`);
  await expect(page.frameLocator('iframe').locator('noscript p')).toBeVisible();

  await page.route('**/amp-lab.html', (route) =>
    route.fulfill({ path: built('amp-lab.html'), headers: { 'Content-Security-Policy': "script-src 'self'" } }),
  );
  await page.goto('amp-lab.html');
  await expect(page.getByRole('status')).toContainText('scripts were blocked');

  await page.route('**/assets/index-*.js', (route) => route.abort());
  await page.goto('./');
  await expect(page.getByRole('status')).toContainText(/could not start: .*index-.*\.js did not load/);
  faults.length = 0;
});
