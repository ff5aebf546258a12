import { violations } from './layout.ts';
import { expect, open, settle, test } from './support.ts';

const SMALL = 'n=512&T=30&kappa=100&mapn=64';
const ALL = `${SMALL}&solvers=gd:precision=fp32,wscg-r,oamp`;
const SCREENS = [
  `${SMALL}&snr=oops`,
  `${ALL}&tab=cancellation&compare=on&at=29&k=2`,
  `${ALL}&tab=signal&signal=picture`,
  `${ALL}&tab=error&trials=2`,
  `${ALL}&tab=transfer&present=on`,
  `${ALL}&tab=bits&focus=1`,
  `${ALL}&tab=equations`,
  'n=512&T=4&mapn=64&solvers=cr&tab=map&mapshow=winner',
  'lesson=cancellation&step=3&n=1024&present=on',
  'figure=1&n=256&T=20',
  `${SMALL}&large=view`,
  `${SMALL}&embed=on&sliders=kappa,precision&panels=story,mse,view,timeline,table`,
];

/** Whatever scrolls sideways, is cut off by the box that clips it, or lies over a control. */
function layoutFaults() {
  const faults = [...document.querySelectorAll('[data-crashed]')].map(({ textContent }) => textContent);
  for (const chart of document.querySelectorAll('[data-chart]')) {
    if (chart.clientHeight < 120) faults.push(`crushed: ${chart.dataset.chart}`);
  }
  const name = (element) => `${element.tagName} ${element.textContent.slice(0, 30)}`;
  const shown = [...document.querySelectorAll('html, body *')].filter(
    (element) =>
      element.checkVisibility({ visibilityProperty: true }) &&
      element.clientWidth > 1 &&
      !element.closest('[data-chart], .katex, select'),
  );
  for (const element of shown) {
    const { overflowX, overflowY } = getComputedStyle(element);
    const clips = overflowX !== 'visible' || element === document.documentElement;
    if (clips && element.scrollWidth > element.clientWidth + 1) faults.push(`too wide: ${name(element)}`);
    if (overflowY === 'hidden' && element.scrollHeight > element.clientHeight + 1)
      faults.push(`too tall: ${name(element)}`);
  }
  const region = (element) => element.closest('main, aside, header, [data-dock]');
  const boxes = shown
    .filter((element) => element.matches('button, input, h2, p, [role=img]'))
    .map((element) => [element, element.getBoundingClientRect()]);
  for (const [i, [a, one]] of boxes.entries()) {
    for (const [b, other] of boxes.slice(i + 1)) {
      const scrolled =
        region(a) !== region(b) || a.closest('[role=group][tabindex]') !== b.closest('[role=group][tabindex]');
      if (scrolled || a.contains(b) || b.matches('.absolute, [role=img] ~ .absolute > *')) continue;
      const shared = (from, to) => Math.min(one[to], other[to]) - Math.max(one[from], other[from]);
      if (shared('left', 'right') > 1 && shared('top', 'bottom') > 1) faults.push(`overlap: ${name(a)} and ${name(b)}`);
    }
  }
  return faults;
}

for (const screen of SCREENS) {
  test(`no violation in either theme and no broken layout: ${screen}`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await open(page, screen);
    for (const chart of await page.locator('[role=img]:has([data-chart])').all()) {
      expect((await chart.getAttribute('aria-label')).length).toBeGreaterThan(40);
    }
    expect(await violations(page)).toEqual([]);
    await page.evaluate(() => (location.hash = 'theme=dark'));
    await expect(page.locator('html.dark')).toHaveCount(1);
    for (const [width, height] of [
      [1280, 720],
      [1920, 1080],
      [390, 844],
    ]) {
      await page.setViewportSize({ width, height });
      await settle(page);
      expect(await page.evaluate(layoutFaults), `${width} × ${height}`).toEqual([]);
    }
    expect(await violations(page)).toEqual([]);
  });
}

test('menus, More and dialogs work by keyboard alone, without a violation', async ({ page }) => {
  await open(page, SMALL);
  const tabTo = async (name) => {
    const target = page.getByRole('button', { name });
    for (let i = 0; i < 60 && !(await target.evaluate((element) => element === document.activeElement)); i++)
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
    await page.keyboard.press('Enter');
  };
  await tabTo('Add a solver');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/solvers=gd,oa,oamp,amp/);
  await expect(page.getByRole('button', { name: 'Add a solver' })).toBeFocused();
  await tabTo('Edit AMP');
  await expect(page.getByRole('dialog')).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Edit AMP' })).toBeFocused();
  await tabTo('More');
  expect(await violations(page)).toEqual([]);
  await tabTo('Your spectrum or problem');
  expect(await violations(page)).toEqual([]);
});

test('reduced motion stops every transition', async ({ page }) => {
  await open(page, SMALL);
  const button = page.getByRole('button', { name: 'Present' });
  await expect(button).toHaveCSS('transition-duration', '0.15s');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(button).toHaveCSS('transition-duration', '0s');
});
