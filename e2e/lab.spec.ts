import { TABS } from '../src/io/links/view-keys.ts';
import { SOLVERS } from '../src/solvers/registry.ts';
import { amend, PHONE, plotShare } from './layout.ts';
import { choose, curves, expect, open, settle, test, traces, type } from './support.ts';

const SMALL = 'n=512&T=30&kappa=100';
const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByRole('textbox', { name: `${name}, typed` });

test('the first screen says what it solves, explains its terms, and offers the first lesson', async ({ page }) => {
  await open(page, SMALL);
  expect(await plotShare(page, '[data-panel=mse]')).toBeGreaterThan(0.18);
  await type(page, 'Measurement ratio', '0.25');
  await expect(page.locator('[data-problem]')).toHaveText(/^y\s=\sAx \+ n: .*N\s=\s512 .*10% .*M\s=\s128 /);

  await page.locator('[data-term]', { hasText: 'SNR' }).hover();
  await expect(page.getByRole('tooltip').locator('annotation')).toHaveText(/1\/\\sigma\^2.*tr.* AA.* = N/);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toHaveCount(0);
  await page.locator('[data-story] [data-term]', { hasText: 'OA-GD-MAMP' }).hover();
  await expect(page.getByRole('tooltip')).toContainText(SOLVERS.oa.summary);

  const table = page.getByRole('table', { name: 'Results' });
  await expect(table).not.toBeInViewport();
  await button(page, 'Table').click();
  await expect(table).toBeInViewport({ ratio: 1 });

  await page.getByRole('button', { name: 'Start with lesson 1' }).click();
  await expect(page.getByRole('region', { name: 'Lesson' })).toBeVisible();
});

test('one click on Cancellation tells its story, and takes away nothing that the user chose', async ({ page }) => {
  await open(page, 'n=1024');
  await button(page, 'Cancellation').click();
  await settle(page);
  await expect(page.locator('[data-story]')).toContainText('WS-CG-VAMP(r) diverged');
  const [, turn] = /diverges from t = (\d\d)/.exec(await page.locator('[data-chart=MSE]').textContent());
  await expect(page.locator('[data-story]')).toContainText(`at iteration ${turn} to`);
  await expect(page.locator('[data-status=diverged]')).toContainText(`diverged from t = ${turn}`);
  expect(await traces(page, 'Cancellation', 'chebyshev')).toHaveLength(1);
  await expect(page).toHaveURL(/kappa=150&n=1024/);

  await open(page, `${SMALL}&solvers=amp`);
  await button(page, 'Cancellation').click();
  await settle(page);
  expect(Object.keys(await curves(page))).toEqual(['AMP', 'WS-CG-VAMP(r)']);
  await page.goBack();
  await expect(page).toHaveURL(/solvers=amp$/);
});

test('choosing a picture brings a quick run, but not over a choice or a link', async ({ page }) => {
  await open(page, 'n=256&kappa=3&tab=signal');
  await button(page, 'Phantom').click();
  await expect(page).toHaveURL(/kappa=3&.*T=40&.*solvers=cd/);
  await open(page, 'n=256&T=5&solvers=oamp&tab=signal');
  await button(page, 'Phantom').click();
  await expect(page).toHaveURL(/T=5&.*signal=phantom|signal=phantom.*T=5&/);
  expect(Object.keys(await curves(page))).toEqual(['OAMP']);
  await open(page, 'n=256&T=5&signal=phantom');
  expect(Object.keys(await curves(page))).toHaveLength(3);
});

test('no control shows a value that the run does not use', async ({ page }) => {
  await open(page, `${SMALL}&solvers=amp&matrix=gaussian&prior=qpsk`);
  for (const name of ['Condition number', 'Density', 'Damping length', 'Inner steps', 'Precision']) {
    await expect(field(page, name)).toHaveValue('');
    await expect(page.getByRole('slider', { name })).toHaveAttribute('aria-valuetext', 'unused');
  }
  await button(page, 'More').click();
  await expect(button(page, 'Complex')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('[data-target=onsager]')).toBeVisible();
  await expect(page.locator('[data-target=basis], [data-target=spectrum]')).toHaveCount(0);

  await page.getByRole('button', { name: 'Add a solver' }).click();
  for (const { label, group } of Object.values(SOLVERS))
    await expect(page.getByRole('group', { name: group }).getByText(label, { exact: true })).toHaveCount(1);
  await page.getByRole('menuitem', { name: /^EP-CG/ }).click();
  await expect(field(page, 'Inner steps')).toHaveValue('1');
});

test('an enlarged chart has 45% of the window, is in the link, and follows its sliders', async ({ page }) => {
  await open(page, `${SMALL}&mapn=64&solvers=oa,wscg-r`);
  await button(page, 'Enlarge the MSE chart').click();
  await expect(page).toHaveURL(/large=mse/);
  await page.reload();
  await settle(page);
  expect(await plotShare(page)).toBeGreaterThan(0.45);
  const before = (await curves(page))['OA-GD-MAMP'].y.at(-1);
  await type(page, 'Condition number', '2');
  await settle(page);
  expect((await curves(page))['OA-GD-MAMP'].y.at(-1)).toBeLessThan(before - 5);
  await amend(page, 'present=on&kappa=2');
  expect(await plotShare(page)).toBeGreaterThan(0.45);
  await amend(page, 'present=off');

  await button(page, 'Shrink the MSE chart').click();
  await expect(page.locator('[data-subject]')).toHaveCount(0);
  await button(page, 'Enlarge this view').click();
  await choose(page, 'all views', /^Cancellation/);
  await expect(page).toHaveURL(/tab=cancellation.*large=view|large=view.*tab=cancellation/);
});

test('every view that is a chart has 45% of the window when enlarged, in presenter mode too', async ({ page }) => {
  await open(page, `${SMALL}&mapn=64&solvers=oa,wscg-r,gd&compare=on&sweepat=10,30&sweeptrials=1&large=view`);
  const drawnOtherwise = [];
  for (const tab of Object.keys(TABS)) {
    await amend(page, `tab=${tab}&present=off&prior=${tab === 'prior' ? 'learned' : 'bg'}`);
    if ((await page.locator('[data-subject] [data-chart]').count()) === 0) drawnOtherwise.push(tab);
    else
      for (const present of ['off', 'on']) {
        await amend(page, `present=${present}`);
        expect.soft(await plotShare(page), `${tab}, present=${present}`).toBeGreaterThan(0.45);
        await expect(page.locator('[data-subject]')).toBeInViewport({ ratio: 0.999 });
      }
  }
  expect(drawnOtherwise.sort()).toEqual(['bits', 'diagram', 'equations', 'numbers', 'subtraction']);
});

test('printing gives whole charts, in the light theme and without the controls', async ({ page }) => {
  await open(page, `${SMALL}&theme=dark`);
  for (const keys of ['large=none', 'figure=5a']) {
    await page.emulateMedia({ media: 'screen' });
    await amend(page, keys);
    await page.emulateMedia({ media: 'print' });
    await expect(page.getByRole('slider')).toHaveCount(0);
    await expect(page.locator('[data-panel]').first()).toHaveCSS('background-color', 'rgb(255, 255, 255)');
    const cut = await page.locator('[data-panel]').evaluateAll((panels) =>
      panels.filter((panel) => {
        for (let box = panel.parentElement; box; box = box.parentElement)
          if (getComputedStyle(box).overflowY !== 'visible') return true;
        return panel.clientHeight < 300 || getComputedStyle(panel).breakInside !== 'avoid';
      }),
    );
    expect(cut).toEqual([]);
  }
});

test.describe('on a phone', () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test('a chart is in view with the control being moved, and a tap explains a term', async ({ page }) => {
    await open(page, SMALL);
    await page.locator('[data-term]', { hasText: 'SNR' }).tap();
    await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 0.999 });
    await page.locator('[data-chart=MSE]').tap();
    await expect(page.getByRole('tooltip')).toHaveCount(0);
    for (const keys of ['large=none', 'large=mse', 'large=none&embed=on&sliders=kappa,precision']) {
      await amend(page, keys);
      for (const name of ['Condition number', 'Precision']) {
        const slider = page.getByRole('slider', { name });
        await slider.focus();
        await expect(slider, keys).toBeInViewport({ ratio: 0.999 });
        await expect(page.locator('[data-panel=mse]'), keys).toBeInViewport({ ratio: 0.999 });
      }
    }
  });
});
