import { readFileSync } from 'node:fs';
import { VIEW } from '../src/io/links/view-keys.ts';
import { SETTINGS } from '../src/run/settings/settings.ts';
import { COURSES, LESSONS } from '../src/teaching/lessons/registry.ts';
import { cardAsJpeg } from '../tests/support/images.ts';
import { amend, expectSceneFits, PHONE, subjectShare, violations } from './layout.ts';
import { finding, lessonCard, move, ready } from './lessons/readings.ts';
import { choose, curves, expect, open, settle, test } from './support.ts';

const TASKS = JSON.parse(readFileSync('tests/fixtures/lesson-tasks.json', 'utf8'));

const kindOf = ({ panels }) => panels.map(({ show }) => show).join();
const ALL_STEPS = LESSONS.flatMap(({ steps }) => steps);
const isFirstOfItsKind = (step) => step === ALL_STEPS.find((other) => kindOf(other) === kindOf(step));

const question = (page) => page.getByRole('region', { name: 'Prediction' });
const expectStep = (page, { title, steps }, step) =>
  expect(page.getByRole('navigation', { name: 'Guides' })).toContainText(
    `${title} · ${step ? `${steps.indexOf(step) + 1} of ${steps.length}` : 'Recap'}`,
  );
const lessonOf = (wanted) => LESSONS.find(({ id }) => id === wanted);

async function solveTask(page, answer) {
  await expect(page.locator('[data-task]')).toHaveAttribute('data-task', 'open');
  for (const [key, value] of new URLSearchParams(answer)) await move(page, (SETTINGS[key] ?? VIEW[key]).name, value);
  await expect(page.locator('[data-task]')).toHaveAttribute('data-task', 'done');
  await expectSceneFits(page);
}

async function read(page, lesson, step) {
  const { id } = lesson;
  await expectStep(page, lesson, step);
  // Always the second option, so that both verdicts are seen.
  const guess = step.prediction?.options[1];
  if (guess) {
    await settle(page);
    await expect(page.locator('[data-finding], [data-crashed], details')).toHaveCount(0);
    await expectSceneFits(page);
    await question(page).getByRole('button').nth(1).click();
  }
  await ready(page);
  await expect(page.locator('[data-finding]')).toHaveAttribute('data-finding', 'holds');
  await expect(page.locator('[data-bad-tex], [data-crashed]')).toHaveCount(0);
  await expectSceneFits(page);
  // A constellation is square, so alone and at the subject's full height it covers a quarter of the window.
  const isSquare = step.panels.length === 1 && (await page.locator('[data-chart=Constellation]').count()) === 1;
  expect(await subjectShare(page)).toBeGreaterThanOrEqual(isSquare ? 0.25 : 0.35);
  if (isFirstOfItsKind(step)) expect(await violations(page)).toEqual([]);

  if (guess) {
    await expect(page.locator('[data-outcome]')).toHaveText(/answer is “.+”\. \S.{20}/);
    await expect(page.locator('[data-outcome]')).not.toHaveText(/undefined|NaN/);
  }
  const outcome = guess && (await page.locator('[data-outcome]').getAttribute('data-outcome'));
  const { claims } = await import(`./lessons/${id}-claims.ts`);
  const cameTrue = await claims[step.number](page);
  if (guess) {
    expect(step.prediction.options).toContain(cameTrue);
    expect(outcome).toBe(guess === cameTrue ? 'right' : 'wrong');
  }
  if (step.task) await solveTask(page, TASKS[`lesson=${id}&step=${step.number}`].answer);
}

async function expectWholeOnPhone(page) {
  await ready(page);
  await expectSceneFits(page);
  const cutOff = await page
    .locator('[data-panel]')
    .evaluateAll((all) => all.filter((box) => box.scrollHeight > box.clientHeight + 1).length);
  expect(cutOff).toBe(0);
}

for (const lesson of LESSONS)
  test(`every step of "${lesson.id}" says what its run shows, and fits a laptop, a projector and a phone`, async ({
    page,
  }) => {
    test.slow();
    const { id, steps } = lesson;
    await page.goto(`./?lesson=${id}`);
    for (const step of steps) {
      await test.step(step.title, async () => {
        await read(page, lesson, step);
        await amend(page, 'present=on');
        await ready(page);
        await expectSceneFits(page);
        await page.keyboard.press('PageDown');
        await expectStep(page, lesson, steps[steps.indexOf(step) + 1]);
        await page.keyboard.press('Escape');
      });
    }
    await expect(page.getByText('Answer', { exact: true })).toHaveCount(lesson.exercises.length);
    await expect(page.locator('[data-bad-tex], [data-crashed]')).toHaveCount(0);

    // Back again on a phone. The predictions have been answered.
    await page.setViewportSize(PHONE);
    for (const step of steps.toReversed())
      await test.step(`${step.title}, on a phone`, async () => {
        await page.getByRole('button', { name: 'Previous step' }).click();
        await expectStep(page, lesson, step);
        await expectWholeOnPhone(page);
      });
  });

test('a prediction shows its chart without the answer, and a wrong guess is told the answer and why', async ({
  page,
}) => {
  await open(page, 'lesson=onsager&step=2');
  expect(Object.keys(await curves(page))).toHaveLength(1);
  expect(page.url(), 'the address is that of the whole step').toContain('onsager=off');
  expect(await violations(page)).toEqual([]);
  const { options } = lessonOf('onsager').steps.find(({ number }) => number === 2).prediction;
  await question(page).getByRole('button', { name: options[1] }).click();
  await ready(page);
  expect(Object.keys(await curves(page))).toHaveLength(2);
  await expect(page.locator('[data-outcome]')).toHaveText(
    new RegExp(`^You predicted “${options[1]}”, but the answer is “${options[0]}”\\. \\S.{20}`),
  );
});

test('a derivation opens beside the subject, which stays live', async ({ page }) => {
  await open(page, 'lesson=onsager');
  const subject = page.locator('[data-subject]');
  const before = await subject.boundingBox();
  await page.locator('summary').click();
  await expect(page.locator('details p').first()).toBeInViewport();
  expect(await subject.boundingBox()).toEqual(before);
  expect((await page.locator('details').boundingBox()).x).toBeGreaterThan(before.x + before.width);
  const sentence = await finding(page);
  await page.getByRole('button', { name: 'Step forward' }).click();
  await expect.poll(() => finding(page)).not.toBe(sentence);
  await expect(page.locator('details')).toHaveAttribute('open');
});

test('a step opens again from the copied address with the reader’s changes', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const skip = () => question(page).getByRole('button', { name: 'Skip, and just run it' }).click();
  await page.goto('./?lesson=overflow&step=2');
  await skip();
  await ready(page);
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

test('the menu lists the courses, a recap joins two lessons, and the lab keeps a step’s run', async ({ page }) => {
  const [onsager, next] = LESSONS.slice(LESSONS.indexOf(lessonOf('onsager')));
  await open(page, 'solvers=amp&n=64&T=2');
  await page.getByRole('button', { name: 'Lessons' }).click();
  for (const { title, lessons } of COURSES)
    await expect(page.getByRole('group', { name: title }).getByRole('menuitem')).toHaveCount(lessons.length);
  await page.getByRole('menuitem', { name: next.title }).click();
  await expectStep(page, next, next.steps[0]);

  await page.getByRole('button', { name: 'Previous step' }).click();
  await expect(page).toHaveURL(/lesson=onsager&step=recap/);
  await page.reload();
  await expect(page.locator('cite')).toHaveCount(onsager.sources.length);
  const answer = page.locator('details p').first();
  await expect(answer).toBeHidden();
  await page.locator('summary').first().click();
  await expect(answer).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await page.getByRole('button', { name: `next lesson: ${next.title}` }).click();
  await expectStep(page, next, next.steps[0]);

  await page.goBack();
  await page.getByRole('button', { name: 'Previous step' }).click();
  await expectStep(page, onsager, onsager.steps.at(-1));
  await ready(page);
  expect(await violations(page), 'with a task').toEqual([]);
  const [level] = (await finding(page)).match(/[\d.]+(?= dB)/);
  await page.getByRole('button', { name: 'Open in the lab' }).click();
  await expect(lessonCard(page)).toHaveCount(0);
  await expect(page.getByRole('table', { name: 'Results' })).toContainText(level);
});

test('a lesson prints as a handout, with a link from each page to its step', async ({ page, baseURL }) => {
  const { steps } = lessonOf('onsager');
  await open(page, 'lesson=onsager');
  await choose(page, 'Lessons', 'Print a handout');
  await expect(page.getByRole('button', { name: 'Print', exact: true })).toBeEnabled({ timeout: 100_000 });
  const sheets = page.locator('[data-stills] article');
  for (const [i, step] of [...steps.map(({ number }) => number), 'recap'].entries()) {
    const link = `${baseURL}?lesson=onsager&step=${step}`;
    await expect(sheets.nth(i).getByRole('link').first()).toHaveAttribute('href', link);
    await expect(sheets.nth(i).getByRole('img', { name: `QR code of ${link}` })).toBeVisible();
  }
  await expect(sheets.first()).toContainText('Assumptions.');
  await expect(sheets.last()).toContainText(/Exercises.*Sources.*Answers/s);
  expect((await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(
    steps.length + 1,
  );
});

test('a student’s photograph stays for the next step that asks for one, and is set aside for the task', async ({
  page,
}) => {
  const close = page.getByRole('button', { name: 'Close the photograph' });
  await page.goto('./?lesson=pictures');
  await page
    .getByRole('group', { name: 'Controls' })
    .locator('input[accept="image/*"]')
    .setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer: cardAsJpeg(1) });
  await expect(close).toBeVisible();
  await page.getByRole('button', { name: 'Next step' }).click();
  await expectStep(page, LESSONS[0], LESSONS[0].steps[1]);
  await expect(close).toBeVisible();
  await page.getByRole('button', { name: 'Next step' }).click();
  await expect(page.getByText('a.jpg was set aside')).toBeVisible();
});
