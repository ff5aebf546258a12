import { LESSONS } from '../src/teaching/lessons/registry.ts';
import { onsager, recovery, stateEvolution } from './lessons/amp-claims.ts';
import { cancellation, cures } from './lessons/cancellation-claims.ts';
import { cheaper, conditioning, overflow } from './lessons/memory-claims.ts';
import { finding, lessonCard, move, ready, table } from './lessons/readings.ts';
import { choose, expect, open, test } from './support.ts';

const CLAIMS = {
  recovery,
  onsager,
  'state-evolution': stateEvolution,
  conditioning,
  overflow,
  cheaper,
  cancellation,
  cures,
};

const question = (page) => page.getByRole('region', { name: 'Prediction' });
const jobsStarted = (page) => page.evaluate(() => window.jobsStarted);
const title = (page) => lessonCard(page).getByRole('heading');

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.jobsStarted = 0;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.argumentList?.some(({ value }) => value?.kind)) window.jobsStarted++;
      postMessage.call(this, message, ...rest);
    };
  }),
);

for (const [number, { id, steps }] of LESSONS.entries()) {
  test(`every step of "${id}" says what its run shows`, async ({ page }) => {
    test.slow();
    expect(CLAIMS[id], 'one check for each step').toHaveLength(steps.length);
    await page.goto(`./?lesson=${id}`);
    let jobsBefore = 0;
    for (const [i, step] of steps.entries()) {
      await test.step(step.title, async () => {
        await expect(title(page)).toHaveText(step.title);
        await expect(lessonCard(page).locator('.katex-html')).toBeVisible();
        expect((await lessonCard(page).locator('annotation').textContent()).replaceAll('\\allowbreak', '')).toBe(
          step.formula,
        );

        // Always the second option, so that both verdicts are seen.
        const guess = step.prediction?.options[1];
        if (guess) {
          await expect(question(page)).toBeVisible();
          await expect(page.locator('[data-chart], [data-finding]')).toHaveCount(0);
          expect(await jobsStarted(page)).toBe(jobsBefore);
          await question(page).getByRole('button', { name: guess, exact: true }).click();
        }
        await ready(page);
        if (guess) expect(await jobsStarted(page)).toBeGreaterThan(jobsBefore);

        const pointed = page.locator('.pointed');
        await expect(pointed).toHaveAttribute('data-target', step.pointsAt);
        await expect(pointed).toBeInViewport({ ratio: 0.95 });
        await expect(pointed).toHaveCSS('outline-style', 'solid');
        expect(await page.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0);
        await expect(page.locator('[data-finding]')).toHaveAttribute('data-finding', 'holds');

        const said = await finding(page);
        const cameTrue = await CLAIMS[id][i](page);
        expect(step.prediction?.options ?? [undefined]).toContain(cameTrue);
        expect(said).toMatch(
          !guess ? /^This run/ : guess === cameTrue ? /^As you predicted/ : /^Not what you predicted/,
        );
        jobsBefore = await jobsStarted(page);
      });
      const next = lessonCard(page).getByRole('button', { name: 'Next step' });
      if (steps[i + 1] ?? LESSONS[number + 1]) await next.click();
      else await expect(next).toBeDisabled();
    }
    await expect(title(page)).toHaveText((LESSONS[number + 1]?.steps[0] ?? steps.at(-1)).title);
  });
}

test('a step opens by its link, and again from the copied address with the reader’s changes', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const step = LESSONS.find(({ id }) => id === 'overflow').steps[1];
  const skip = () => question(page).getByRole('button', { name: 'Just run it' }).click();
  await page.goto('./?lesson=overflow&step=2');
  await expect(title(page)).toHaveText(step.title);
  await skip();
  await ready(page);
  const original = await finding(page);
  expect(original).toMatch(/^This run: GD-MAMP overflowed/);
  await move(page, 'Precision', 'fp32');
  const changed = await finding(page);
  expect(changed).toContain('largest FP32 number');

  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(title(page)).toHaveText(step.title);
  await skip();
  await ready(page);
  expect(await finding(page)).toBe(changed);

  await lessonCard(page).getByRole('button', { name: 'Restore the settings' }).click();
  await expect.poll(() => finding(page)).toBe(original);
});

test('the menu opens a lesson, Previous goes back into the one before, and leaving keeps the run', async ({ page }) => {
  await open(page, 'solvers=amp&n=64&T=2');
  await choose(page, 'Lessons', LESSONS[2].title);
  await expect(title(page)).toHaveText(LESSONS[2].steps[0].title);
  await lessonCard(page).getByRole('button', { name: 'Previous step' }).click();
  await expect(title(page)).toHaveText(LESSONS[1].steps.at(-1).title);
  await ready(page);
  const rows = await table(page);
  await lessonCard(page).getByRole('button', { name: 'Leave this step' }).click();
  await expect(lessonCard(page)).toHaveCount(0);
  await expect(page.locator('.pointed')).toHaveCount(0);
  expect(await table(page)).toEqual(rows);
});
