import { encode } from 'uqr';
import { PHONE } from './layout.ts';
import { curves, expect, open, settle, test, type } from './support.ts';

const SMALL = 'n=1024&T=40&kappa=20';

test('presenter mode enlarges the page, follows a clicker, and shows the link as a QR code', async ({ page }) => {
  await open(page, SMALL);
  const sizes = () =>
    page.evaluate(() => [
      parseFloat(getComputedStyle(document.querySelector('[data-story]')).fontSize),
      document.querySelector('[data-chart=MSE]').data.find(({ name }) => name === 'OA-GD-MAMP').line.width,
    ]);
  const [type, line] = await sizes();
  await page.getByRole('button', { name: 'Present' }).click();
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  await settle(page);
  const [largeType, thickLine] = await sizes();
  expect(largeType).toBeGreaterThan(1.1 * type);
  expect(thickLine).toBeGreaterThan(1.5 * line);

  await page.keyboard.press('ArrowLeft');
  await page.getByRole('slider', { name: 'Density' }).press('PageUp');
  await expect(page).toHaveURL(/at=29/);
  expect(page.url()).not.toContain('mu=');

  await page.getByRole('button', { name: 'QR code' }).click();
  const link = page.url().replace('&present=on', '');
  const code = page.getByRole('img', { name: `QR code of ${link}` });
  const modules = encode(link, { border: 3 }).data.flat().filter(Boolean).length;
  expect((await code.locator('path').getAttribute('d')).split('M')).toHaveLength(modules + 1);
  await page.keyboard.press('Escape');
  await expect(code).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Present' })).toHaveAttribute('aria-pressed', 'false');
});

test('a clicker walks through a lesson', async ({ page }) => {
  await open(page, 'lesson=recovery&present=on');
  await expect(async () => {
    await page.keyboard.press('PageDown');
    await expect(page).toHaveURL(/step=2/, { timeout: 500 });
  }).toPass();
  await page.keyboard.press('PageUp');
  await expect(page).toHaveURL(/lesson=recovery&present=on/);
});

test('embed mode shows only the chosen panels and sliders in an iframe', async ({ page, baseURL }) => {
  await page.setContent(
    `<iframe width="900" height="500" src="${baseURL}?${SMALL}&embed&panels=mse&sliders=snr,mu"></iframe>`,
  );
  const [, frame] = page.frames();
  await settle(frame);
  await expect(frame.getByRole('slider')).toHaveCount(2);
  await expect(frame.locator('[data-chart]')).toHaveCount(1);
  await expect(frame.locator('header, table, [data-story]')).toHaveCount(0);
  const before = (await curves(frame)).OAMP.y.at(-1);
  await type(frame, 'Signal to noise', '20');
  await settle(frame);
  expect((await curves(frame)).OAMP.y.at(-1)).toBeGreaterThan(before + 5);
  expect(await frame.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(true);
});

test('a clicker changes no setting, and from an embed its next press reaches the slides', async ({ page, baseURL }) => {
  async function expectUnmoved(control) {
    const before = await control.inputValue();
    for (const key of ['PageDown', 'PageUp']) {
      await control.press(key);
      await expect(control).toHaveValue(before);
    }
  }
  await page.setContent(
    `<body onkeydown="document.title = event.key"><iframe width="900" height="500" src="${baseURL}?${SMALL}&embed"></iframe>`,
  );
  const [, frame] = page.frames();
  await settle(frame);
  await expectUnmoved(frame.getByRole('slider', { name: 'Condition number' }));
  await expect.poll(() => frame.evaluate(() => document.hasFocus())).toBe(false);
  await page.keyboard.press('PageDown');
  await expect(page).toHaveTitle('PageDown');

  await open(page, 'n=64&T=2&trials=2');
  await expectUnmoved(page.getByRole('slider', { name: 'Condition number' }));
  await expectUnmoved(page.getByRole('combobox').first());
});

test('on a phone every tool of the header shows its name', async ({ page }) => {
  await page.setViewportSize(PHONE);
  const names = ['Deck', 'Copy link', 'Export', 'Present', 'Dark', 'About'];
  for (const query of [SMALL, 'lesson=onsager']) {
    await open(page, query);
    for (const name of names)
      await expect(page.getByRole('banner').getByText(name, { exact: true })).toBeInViewport({ ratio: 1 });
  }
});

test('an embed leaves the Back button to the page around it', async ({ page, baseURL }) => {
  await page.setContent(`<iframe width="900" height="500" src="${baseURL}?${SMALL}&embed&sliders=snr,mu"></iframe>`);
  const [, frame] = page.frames();
  await settle(frame);
  const entries = await page.evaluate(() => history.length);
  await type(frame, 'Signal to noise', '20');
  await type(frame, 'Density', '0.2');
  await expect.poll(() => frame.url()).toMatch(/snr=20&mu=0.2/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test('Esc on a dialog or a menu closes it, and the presentation goes on', async ({ page }) => {
  await open(page, SMALL);
  const present = page.getByRole('button', { name: 'Present' });
  const isFull = () => page.evaluate(() => Boolean(document.fullscreenElement));
  // A real Esc ends full screen, and some browsers do not pass the key on. A simulated one is only passed on.
  const escapes = [
    () => page.evaluate(() => document.exitFullscreen()),
    () => page.keyboard.press('Escape').then(escapes[0]),
  ];
  await present.click();
  for (const [button, role] of [
    ['QR code', 'dialog'],
    ['Lessons', 'menu'],
  ])
    for (const escape of escapes) {
      await page.getByRole('button', { name: button }).click();
      await expect.poll(isFull).toBe(true);
      await expect(page.getByRole(role)).toBeVisible();
      await escape();
      await expect(page.getByRole(role)).toHaveCount(0);
      await expect(present).toHaveAttribute('aria-pressed', 'true');
    }
  await page.keyboard.press('PageUp');
  await expect.poll(isFull).toBe(true);
  await escapes[0]();
  await expect(present).toHaveAttribute('aria-pressed', 'false');
});
