import { readFileSync } from 'node:fs';
import { VIEW } from '../src/io/links/view-keys.ts';
import { SETTINGS } from '../src/run/settings/settings.ts';
import { LESSONS } from '../src/teaching/lessons/registry.ts';
import { cardAsJpeg } from '../tests/support/images.ts';
import { amend, expectSceneFits, PHONE, subjectShare, violations } from './layout.ts';
import { finding, lessonCard, move, ready } from './lessons/readings.ts';
import { choose, expect, open, test } from './support.ts';

const TASKS = JSON.parse(readFileSync('tests/fixtures/lesson-tasks.json', 'utf8'));

const kindOf = ({ panels }) => panels.map(({ show }) => show).join();
const ALL_STEPS = LESSONS.flatMap(({ steps }) => steps);
const isFirstOfItsKind = (step) => step === ALL_STEPS.find((other) => kindOf(other) === kindOf(step));

const question = (page) => page.getByRole('region', { name: 'Prediction' });
const jobsStarted = (page) => page.evaluate(() => window.jobsStarted);
const title = (page) => page.getByRole('group', { name: 'Explanation' }).getByRole('heading');
const expectTitle = (page, step) => expect(title(page)).toHaveText(step.title.replaceAll('_', ''));

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.jobsStarted = 0;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.argumentList?.some(({ value }) => value?.input)) window.jobsStarted++;
      postMessage.call(this, message, ...rest);
    };
  }),
);

async function solveTask(page, answer) {
  await expect(page.locator('[data-task]')).toHaveAttribute('data-task', 'open');
  for (const [key, value] of new URLSearchParams(answer)) await move(page, (SETTINGS[key] ?? VIEW[key]).name, value);
  await expect(page.locator('[data-task]')).toHaveAttribute('data-task', 'done');
  await expectSceneFits(page);
}

async function present(page, id, step) {
  await expectTitle(page, step);
  // Always the second option, so that both verdicts are seen.
  const guess = step.prediction?.options[1];
  if (guess) {
    await expect(page.locator('[data-subject], [data-finding]')).toHaveCount(0);
    await question(page).getByRole('button', { name: guess, exact: true }).click();
  }
  await ready(page);
  await expect(page.locator('[data-finding]')).toHaveAttribute('data-finding', 'holds');
  await expect(page.locator('[data-bad-tex], [data-crashed]')).toHaveCount(0);
  await expectSceneFits(page);
  expect(await subjectShare(page)).toBeGreaterThanOrEqual(0.35);
  if (isFirstOfItsKind(step)) expect(await violations(page)).toEqual([]);

  const sentence = await finding(page);
  const { claims } = await import(`./lessons/${id}-claims.ts`);
  const cameTrue = await claims[step.number](page);
  if (guess) {
    expect(step.prediction.options).toContain(cameTrue);
    expect(sentence).toMatch(guess === cameTrue ? /^As you predicted/ : /^Not what you predicted/);
  }
  if (step.task) await solveTask(page, TASKS[`lesson=${id}&step=${step.number}`].answer);
}

for (const { id, steps } of LESSONS)
  test(`every step of "${id}" says what its run shows, and fits a projector and a phone`, async ({ page }) => {
    test.slow();
    await page.goto(`./?lesson=${id}&present=on`);
    for (const step of steps) {
      await test.step(step.title, () => present(page, id, step));
      if (step !== steps.at(-1)) await page.keyboard.press('PageDown');
    }

    // Back again on a phone. The predictions have been answered.
    await page.setViewportSize(PHONE);
    await amend(page, 'present=off');
    for (const step of steps.toReversed())
      await test.step(`${step.title}, on a phone`, async () => {
        await expectTitle(page, step);
        await ready(page);
        await expectSceneFits(page);
        const cutOff = await page
          .locator('[data-panel]')
          .evaluateAll((all) => all.filter((box) => box.scrollHeight > box.clientHeight + 1).length);
        expect(cutOff).toBe(0);
        if (step.controls.length > 0)
          await expect(page.getByRole('group', { name: 'Controls' })).toBeInViewport({ ratio: 0.999 });
        if (step !== steps[0]) await page.getByRole('button', { name: 'Previous step' }).click();
      });
  });

test('a step waits for its prediction, and opens again from the copied address with the reader’s changes', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const skip = () => question(page).getByRole('button', { name: 'Just run it' }).click();
  await page.goto('./?lesson=overflow&step=2');
  await expect(title(page)).toHaveText('Let it run');
  expect(await violations(page)).toEqual([]);
  expect(await jobsStarted(page)).toBe(0);
  await skip();
  await ready(page);
  expect(await jobsStarted(page)).toBeGreaterThan(0);
  const original = await finding(page);
  await move(page, 'Condition number', '100');
  const changed = await finding(page);
  expect(changed).not.toBe(original);

  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await skip();
  await ready(page);
  expect(await finding(page)).toBe(changed);

  await page.getByRole('button', { name: 'Restore the settings' }).click();
  await expect.poll(() => finding(page)).toBe(original);
});

test('the menu opens a lesson, Previous goes back into the one before, and the lab keeps the run', async ({ page }) => {
  await open(page, 'solvers=amp&n=64&T=2');
  await choose(page, 'Lessons', LESSONS[3].title);
  await expectTitle(page, LESSONS[3].steps[0]);
  await page.getByRole('button', { name: 'Previous step' }).click();
  await expectTitle(page, LESSONS[2].steps.at(-1));
  await ready(page);
  expect(await violations(page), 'with a task').toEqual([]);
  const [level] = (await finding(page)).match(/[\d.]+(?= dB)/);
  await page.getByRole('button', { name: 'Open in the lab' }).click();
  await expect(lessonCard(page)).toHaveCount(0);
  await expect(page.getByRole('table', { name: 'Results' })).toContainText(level);
});

test('a student’s photograph stays for the next step that asks for one, and is set aside for the task', async ({
  page,
}) => {
  const close = page.getByRole('button', { name: 'Close the photograph' });
  await page.goto('./?lesson=pictures');
  await page
    .getByRole('group', { name: 'Controls' })
    .locator('[data-photograph]')
    .setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer: cardAsJpeg(1) });
  await expect(close).toBeVisible();
  await page.getByRole('button', { name: 'Next step' }).click();
  await expectTitle(page, LESSONS[0].steps[1]);
  await expect(close).toBeVisible();
  await page.getByRole('button', { name: 'Next step' }).click();
  await expect(page.getByText('a.jpg was set aside')).toBeVisible();
});
