import { choose, curves, expect, open, settle, test, type } from './support.ts';

const SMALL = 'n=1024&T=40&kappa=20';
const SLOW = 'n=1024&T=300&precision=mp4096&solvers=oa';

for (const [how, kill] of [
  [
    'throws',
    () =>
      void setTimeout(() => {
        throw new Error('out of luck');
      }),
  ],
  ['ends silently', () => void setTimeout(() => self.close())],
]) {
  test(`a worker that ${how} is replaced, and its job is reported`, async ({ page, faults }) => {
    await page.goto(`./?${SLOW}`);
    await expect(page.getByRole('row').last()).toContainText(/running, [1-9]/);
    const workers = page.workers();
    await Promise.all(workers.map((worker) => worker.evaluate(kill)));
    await expect(page.locator('[data-story]')).toContainText('The worker that ran this stopped');
    await page.getByRole('button', { name: 'Rerun' }).click();
    await expect(page.getByRole('row').last()).toContainText('running');
    await type(page, 'Precision', 'fp64');
    await settle(page);
    expect((await curves(page))['OA-GD-MAMP'].y).toHaveLength(300);
    expect(page.workers()).toHaveLength(workers.length);
    expect(page.workers().filter((worker) => workers.includes(worker))).toEqual([]);
    expect(faults.splice(0).filter((fault) => !fault.includes('out of luck'))).toEqual([]);
  });
}

test('a chart that throws leaves the rest of the page working', async ({ page, faults }) => {
  await open(page, SMALL);
  await page.locator('[data-chart=MSE]').evaluate((element) => {
    Object.defineProperty(element, 'data', {
      set: () => {
        throw new Error('no ink');
      },
      get: () => [],
    });
  });
  await type(page, 'Signal to noise', '20');
  await expect(page.getByRole('alert')).toContainText('The MSE chart could not be drawn (no ink)');
  await expect(page.getByRole('row').last()).toContainText('completed');
  await page.getByRole('button', { name: 'Try again' }).click();
  await settle(page);
  expect((await curves(page)).OAMP.y).toHaveLength(40);
  expect(faults.splice(0).filter((fault) => !fault.includes('no ink'))).toEqual([]);
});

test('with WebAssembly, storage and the clipboard denied, it gives the same curves and the link', async ({
  page,
  context,
}) => {
  await open(page, SMALL);
  const expected = (await curves(page))['OA-GD-MAMP'].y;
  await context.route('**/solver-worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `delete globalThis.WebAssembly;${await response.text()}` });
  });
  await page.addInitScript(() => {
    const deny = (owner, name) =>
      Object.defineProperty(owner, name, {
        get: () => {
          throw new DOMException('denied', 'SecurityError');
        },
      });
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB', 'caches']) deny(window, name);
    for (const name of ['clipboard', 'serviceWorker']) deny(navigator, name);
  });
  await open(page, SMALL);
  expect(await page.workers()[0].evaluate(() => typeof WebAssembly)).toBe('undefined');
  (await curves(page))['OA-GD-MAMP'].y.forEach((level, t) => expect(level).toBeCloseTo(expected[t], 5));
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.getByRole('dialog').getByRole('textbox')).toHaveValue(page.url());
});

test('a link that asks too much is refused at once, naming what to lower', async ({ page }) => {
  await open(
    page,
    'n=262144&T=2000&field=complex&matrix=haar&trials=200&precision=mp4096&solvers=oa,wscg-r:I=16&tab=cancellation',
  );
  await expect(page.locator('[data-story]')).toContainText(/not run: .*Lower /);
  await expect(page.locator('[data-caption]')).toContainText(/not computed: .*Lower /);
  await open(page, 'n=262144&T=2000&solvers=oa');
  await expect(page.locator('[data-story]')).toContainText(/GB of memory, and the limit is 1.2 GB. Lower /);
});

test('a long job shows its progress and can be stopped', async ({ page }) => {
  await page.goto('./?n=8192&matrix=haar&solvers=oa');
  await expect(page.locator('[data-story]')).toContainText(/Building the matrix: \d+%/);
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.locator('[data-story]')).toHaveText('OA-GD-MAMP was stopped.');
  await expect(page.getByRole('button', { name: 'Rerun' })).toBeVisible();
});

test('the build carries a content security policy, which the browser enforces', async ({ page, faults }) => {
  await open(page, SMALL);
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval'( 'sha256-[^']+')+;/,
  );
  const ran = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(ran).toBe(false);
  await expect.poll(() => faults.splice(0).join()).toContain('Content Security Policy');
});

test('Try again fetches the formulas and the charts that failed to arrive', async ({ page, faults }) => {
  await page.route(/Typeset-|plotly-/, (route) => route.abort());
  await page.goto(`./?${SMALL}&tab=equations`);
  const again = page.getByRole('button', { name: 'Try again' });
  await expect(page.locator('[data-crashed]', { hasText: 'Typeset' })).toBeVisible();
  await page.unrouteAll();
  await expect(async () => {
    for (const button of await again.elementHandles()) await button.click();
    await expect(page.locator('.js-plotly-plot').first()).toBeVisible({ timeout: 5000 });
  }).toPass();
  await expect(page.locator('.katex').first()).toHaveCSS('font-family', /KaTeX_Main/);
  await expect(again).toHaveCount(0);
  expect(faults.splice(0).filter((fault) => !/ERR_FAILED|dynamically imported/.test(fault))).toEqual([]);
});

test('a browser without Popover has working menus, and one that is too old is told the minimum', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['popover', 'showPopover', 'hidePopover']) delete HTMLElement.prototype[name];
    delete CSS.registerProperty;
  });
  await open(page, SMALL);
  await expect(page.locator('[data-notice]')).toContainText(/too old.*Firefox 128, Safari 16.4/);
  await choose(page, 'Add a solver', /^AMP /);
  await expect(page).toHaveURL(/solvers=gd,oa,oamp,amp/);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 844, height: 390 } });

  test('no field has type under 16 px, on which iOS zooms in', async ({ page }) => {
    await open(page, SMALL);
    await page.getByRole('button', { name: 'About' }).click();
    const sizes = await page
      .locator('input:not([type=range], [type=checkbox], [type=file]), select, textarea')
      .evaluateAll((fields) => fields.map((field) => parseFloat(getComputedStyle(field).fontSize)));
    expect(sizes.length).toBeGreaterThan(5);
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);
  });
});
