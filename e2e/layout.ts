// How much of the window a subject has, whether it is in view with what acts on it, and what axe finds.
import axe from 'axe-core';
import { expect, settle } from './support.ts';

export const PHONE = { width: 390, height: 844 };

/** The share of the window inside the axes of the charts under `within`. Plotly lays a drag area over each. */
export function plotShare(page, within = '[data-subject]', parts = '.nsewdrag') {
  return page
    .locator(`${within} :is(${parts})`)
    .evaluateAll(
      (areas) =>
        areas.map((area) => area.getBoundingClientRect()).reduce((sum, { width, height }) => sum + width * height, 0) /
        (innerWidth * innerHeight),
    );
}

/** The same, with what is drawn without axes: pictures, the diagram, and digits. Not the card around them. */
export function subjectShare(page) {
  return plotShare(page, '[data-subject]', '.nsewdrag, [data-picture] canvas, .loop, .working, [data-fitted]');
}

/** Adds keys to the link without loading the page again. */
export async function amend(page, keys) {
  await page.evaluate((added) => {
    const query = new URLSearchParams(location.search);
    for (const [name, value] of new URLSearchParams(added)) query.set(name, value);
    history.pushState(null, '', `?${query}`);
    dispatchEvent(new PopStateEvent('popstate'));
  }, keys);
  await settle(page);
}

/** The subject and every slider are wholly in view together. A phone scrolls to them, and elsewhere nothing scrolls. */
export async function expectSceneFits(page) {
  const isPhone = page.viewportSize().width <= PHONE.width;
  if (isPhone) await page.locator('[data-subject]').evaluate((subject) => subject.scrollIntoView());
  await expect(page.locator('[data-subject]')).toBeInViewport({ ratio: 0.999 });
  const sliders = await page.getByRole('slider').all();
  expect(sliders.length).toBeLessThanOrEqual(4);
  for (const slider of sliders) await expect(slider).toBeInViewport({ ratio: 0.999 });
  await expect(page.getByRole('table', { name: 'Results' })).toHaveCount(0);
  const scrolling = () =>
    page
      .locator(isPhone ? 'html, main, .equation' : 'html, main, .words, .equation')
      .evaluateAll(
        (all, vertical) =>
          all
            .filter(
              (box) =>
                box.scrollWidth > box.clientWidth + 1 ||
                (box.matches(vertical) && box.scrollHeight > box.clientHeight + 1),
            )
            .map((box) => box.className || box.tagName),
        isPhone ? 'html' : 'html, main, .words',
      );
  await expect.poll(scrolling, { timeout: 3000 }).toEqual([]);
}

export async function violations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const results = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(' | ')}`);
}
