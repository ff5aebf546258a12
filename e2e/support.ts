import { test as base, expect } from '@playwright/test';

/** Every test fails on an uncaught error, a logged error, or a request to another origin. */
export const test = base.extend({
  faults: [
    async ({ context, baseURL }, use) => {
      const faults = [];
      context.on('weberror', (event) => faults.push(event.error().message));
      context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith('http') && hostname !== new URL(baseURL).hostname) faults.push(request.url());
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

/** Waits until nothing is being solved or drawn, for several frames in a row. */
export async function settle(page, timeout = 100_000) {
  await page.waitForFunction(
    () => {
      const busy = '[data-activity=running], [aria-busy=true], [data-waiting], [data-chart]:not(.js-plotly-plot)';
      const quiet = document.querySelector('main') && !document.querySelector(busy);
      window.quietFrames = quiet ? (window.quietFrames ?? 0) + 1 : 0;
      if (window.quietFrames < 4) return false;
      window.quietFrames = 0;
      return true;
    },
    null,
    { timeout },
  );
}

export async function open(page, query) {
  await page.goto(`./?${query}`);
  await settle(page);
}

/**
 * The traces that a chart has drawn, optionally of one role. On the MSE chart y is in dB, and the roles are curve,
 * goal (OAMP's state evolution), prediction, band, pinned, stale and future. A curve stops at the time line's t.
 */
export function traces(page, chart, role) {
  return page
    .locator(`[data-chart="${chart}"]`)
    .evaluate(
      (element, wanted) =>
        element.data
          .filter(({ meta }) => !wanted || meta === wanted)
          .map(({ name, meta, x, y, z }) => ({ name, meta, x, y, z })),
      role,
    );
}

/** The MSE chart's curves by label. */
export async function curves(page) {
  await expect(page.locator('[data-chart=MSE][data-waiting]')).toHaveCount(0);
  return Object.fromEntries(
    (await traces(page, 'MSE', 'curve')).map((trace) => [trace.name.replaceAll('\u00a0', ' '), trace]),
  );
}

export async function type(page, name, text) {
  const field = page.getByRole('textbox', { name: `${name}, typed` });
  await field.fill(text);
  await field.press('Enter');
}

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Drops a file on the page, given as text or as an array of bytes. */
export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Array.isArray(text) ? Uint8Array.from(text) : text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator('main').dispatchEvent('drop', { dataTransfer });
}
