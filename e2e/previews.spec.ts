import { PRIORITY } from '../src/ui/engine/pool.ts';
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

test('a problem with no small problem to preview it keeps its last whole curves until the next', async ({ page }) => {
  await open(page, 'matrix=blur&mix=on&n=4096&T=20&solvers=oa');
  await page.evaluate(record);
  await page.getByRole('slider', { name: 'Signal to noise' }).press('ArrowLeft');
  await settle(page);
  const states = await page.evaluate(() => window.states);
  expect(states.filter(({ preview }) => preview)).toEqual([]);
  expect(states[0].drawn).not.toContain('snr');
  expect(states.at(-1).drawn).toContain('snr=34');
});

/** Counts the jobs that the page starts at the priority of prefetching. */
function countPrefetched(priority) {
  window.prefetched = 0;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === 'start' && message.argumentList[3].value === priority) window.prefetched++;
    return post.call(this, message, ...rest);
  };
}

const prefetched = (frame) => frame.evaluate(() => window.prefetched);

test('a slider that has the focus is computed ahead, and its next stop is drawn at once in both charts', async ({
  page,
}) => {
  await page.addInitScript(countPrefetched, PRIORITY.prefetch);
  await open(page, 'n=4096&T=20&kappa=10');
  const slider = page.getByRole('slider', { name: 'Condition number' });
  await slider.focus();
  await expect.poll(() => prefetched(page)).toBeGreaterThan(60);
  await expect(page.locator('[data-activity]')).toHaveAttribute('data-activity', 'idle');
  // Nothing that a worker computes can arrive within the event itself.
  await page.evaluate(() =>
    addEventListener('input', () =>
      queueMicrotask(() => {
        window.drawn = [...document.querySelectorAll('[data-chart]')].map(({ dataset }) => dataset.drawn);
      }),
    ),
  );
  await slider.press('ArrowRight');
  const drawn = await page.evaluate(() => window.drawn);
  expect(drawn.map((query) => new URLSearchParams(query).get('kappa'))).toEqual(['12', '12']);
});

test('nothing is computed ahead in an embed that is off screen, or in a hidden tab', async ({ page, baseURL }) => {
  await page.addInitScript(countPrefetched, PRIORITY.prefetch);
  const frameHtml = `<iframe width="900" height="500" src="${baseURL}?embed=on&n=4096&T=20&kappa=10"></iframe>`;
  await page.route('**/host.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: `${frameHtml}<div style="height: 4000px"></div>` }),
  );
  await page.goto('./host.html');
  const [, frame] = page.frames();
  await settle(frame);
  await frame.getByRole('slider', { name: 'Condition number' }).focus();
  const setHidden = (value) =>
    frame.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  const expectStopped = async () => {
    const before = await prefetched(frame);
    await page.waitForTimeout(1000);
    expect(await prefetched(frame)).toBe(before);
    return before;
  };
  await setHidden(true);
  await expectStopped();
  await page.evaluate(() => scrollTo(0, 3000));
  await page.waitForTimeout(1000);
  await setHidden(false);
  const before = await expectStopped();
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(() => prefetched(frame)).toBeGreaterThan(before + 20);
});
