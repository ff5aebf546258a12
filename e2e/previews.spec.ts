import { curves, expect, open, settle, test } from './support.ts';

const QUERY = 'n=8192&T=60&precision=fp32&kappa=100';

/** Notes each state that the MSE chart goes through. */
function record() {
  window.states = [];
  new MutationObserver(() => {
    const state = {
      drawn: document.querySelector('[data-chart=MSE]').dataset.drawn,
      preview: Boolean(document.querySelector('[data-preview]')),
      story: document.querySelector('[data-story]').textContent,
      finishedRows: document.querySelectorAll('[data-status]:not([data-status=running])').length,
    };
    if (JSON.stringify(state) !== JSON.stringify(window.states.at(-1))) window.states.push(state);
  }).observe(document.body, { subtree: true, childList: true, attributes: true });
}

test('a moving slider gets whole previews, and at rest the full run replaces them', async ({ page }) => {
  await open(page, QUERY);
  await page.evaluate(record);
  const slider = page.getByRole('slider', { name: 'Condition number' });
  for (let i = 0; i < 6; i++) await slider.press('ArrowLeft');
  await settle(page);
  const states = await page.evaluate(() => window.states);
  const after = await curves(page);

  expect(states.filter(({ drawn, story }) => !drawn || !story.includes('GD-MAMP overflowed'))).toEqual([]);
  const previews = states.filter(({ preview }) => preview);
  expect(previews.filter(({ story }) => !story.includes('(Preview)'))).toEqual([]);
  expect(previews.filter(({ finishedRows }) => finishedRows === 3)).toEqual([]);
  const [lastPreview, last] = [previews.at(-1), states.at(-1)];
  expect(last).toMatchObject({ drawn: new URL(page.url()).search.slice(1), preview: false, finishedRows: 3 });
  expect(lastPreview.drawn).toBe(last.drawn);
  expect(lastPreview.story.split('.')[0]).toBe(last.story.split('.')[0]);

  await open(page, last.drawn);
  expect(await curves(page)).toEqual(after);
});

test('a problem with no miniature keeps its last whole curves until the next', async ({ page }) => {
  await open(page, 'matrix=blur&mix=on&n=4096&T=20&solvers=oa');
  await page.evaluate(record);
  await page.getByRole('slider', { name: 'Signal to noise' }).press('ArrowLeft');
  await settle(page);
  const states = await page.evaluate(() => window.states);
  expect(states.filter(({ preview }) => preview)).toEqual([]);
  expect(states[0].drawn).not.toContain('snr');
  expect(states.at(-1).drawn).toContain('snr=34');
});
