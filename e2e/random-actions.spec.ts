import { seededRandom } from '../src/numerics/random.ts';
import { expect, open, settle, test, traces } from './support.ts';

// AMP_LAB_ACTIONS=500 makes the long run, and AMP_LAB_SEED another one.
const COUNT = Number(process.env.AMP_LAB_ACTIONS ?? 40);
const SEED = Number(process.env.AMP_LAB_SEED ?? 1);
const TEXTS = ['1', '0', '2', '0,3', '64', '1e6', '-10', '80', '1,000', 'abc', '', 'fp16', 'e5m2', 'dd', 'mp64', '<b>'];
const START = 'n=256&T=30&kappa=50&mapn=64';

test(`${COUNT} random actions end without a fault`, async ({ page }) => {
  test.setTimeout(120_000 + 3000 * COUNT);
  const random = seededRandom(SEED, 'actions');
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const any = async (selector) => {
    const scope = page.locator('dialog[open], [role=menu]');
    return pick(
      await ((await scope.count()) > 0 ? scope.last() : page).locator(selector).filter({ visible: true }).all(),
    );
  };
  // A control may vanish between being found and being used, as Stop does.
  const briefly = { timeout: 3000 };
  const actions = {
    press: async () => (await any('button:enabled'))?.click(briefly),
    slide: async () => {
      const slider = await any('input[type=range]:enabled');
      await slider?.fill(String(Math.round(random.uniform() * Number(await slider.getAttribute('max')))), briefly);
    },
    type: async () => {
      const field = await any('input.field:enabled, textarea:not([readonly])');
      await field?.fill(pick(TEXTS), briefly);
      await field?.press('Enter', briefly);
    },
    select: async () => {
      const select = await any('select:enabled');
      await select?.selectOption(
        { index: Math.floor(random.uniform() * (await select.locator('option').count())) },
        briefly,
      );
    },
    point: async () => {
      const box = await (await any('[data-chart]'))?.boundingBox();
      if (box) await page.mouse.click(box.x + random.uniform() * box.width, box.y + random.uniform() * box.height);
    },
    key: () => page.keyboard.press(pick(['Escape', 'ArrowRight', 'ArrowUp', 'PageDown', 'Tab'])),
    history: () =>
      page.evaluate(
        (back) => (back ? navigation.canGoBack && history.back() : history.forward()),
        random.uniform() < 0.6,
      ),
  };
  const weighted = [
    'press',
    'press',
    'press',
    'press',
    'slide',
    'slide',
    'type',
    'select',
    'select',
    'point',
    'key',
    'history',
  ];

  await open(page, START);
  page.on('filechooser', () => undefined);
  let missed = 0;
  for (let i = 0; i < COUNT; i++) {
    await actions[pick(weighted)]().catch(() => missed++);
    const text = await page.locator('body').innerText();
    expect(text, page.url()).not.toMatch(
      /NaN|undefined|Infinity|\[object|could not be drawn|unexpected error|worker that ran/,
    );
    await expect(page.getByRole('heading', { level: 1, includeHidden: true })).toHaveCount(1);
  }
  expect(missed).toBeLessThan(COUNT / 10);

  // The same page, without a reload, still solves.
  await page.keyboard.press('Escape');
  await page.evaluate((query) => {
    history.pushState(null, '', `?${query}`);
    dispatchEvent(new PopStateEvent('popstate'));
  }, START);
  await settle(page);
  const drawn = await traces(page, 'MSE', 'curve');
  expect(drawn.map(({ y }) => y.filter(Number.isFinite).length)).toEqual([30, 30, 30]);
});
