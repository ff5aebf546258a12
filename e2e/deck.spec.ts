import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expectSceneFits, PHONE, violations } from './layout.ts';
import { choose, drop, expect, open, settle, test } from './support.ts';

const SMALL = 'n=256&T=12&kappa=10';
const KEY = 'amp-lab-deck';
const SAMPLE = readFileSync('tests/fixtures/decks/v1.json', 'utf8');
const SAMPLE_LINK = readFileSync('tests/fixtures/decks/v1-link.txt', 'utf8').trim().slice(1);
const DECK = /^Deck$/;

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const cards = (page) => page.getByRole('navigation', { name: 'Scenes' }).getByRole('listitem');
const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const titles = async (page) => JSON.parse(await stored(page)).scenes.map(({ title }) => title);
const seed = (context, text) =>
  context.addInitScript(
    ([key, text]) => !location.host || localStorage.length || localStorage.setItem(key, text),
    [KEY, text],
  );

async function visit(page, query) {
  await page.evaluate((query) => {
    history.pushState(null, '', `?${query}`);
    dispatchEvent(new PopStateEvent('popstate'));
  }, query);
}

async function download(page, start) {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFileSync(await file.path(), 'utf8');
}

async function expectAccessible(page) {
  await settle(page);
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

test('five scenes, made through the page, reopen from their link and their file, and offline', async ({
  page,
  context,
  browser,
  baseURL,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, SMALL);
  await choose(page, DECK, 'Add to deck');
  for (const query of [
    `${SMALL}&large=mse&snr=20`,
    `${SMALL}&solvers=amp&tab=diagram&large=view`,
    'lesson=overflow&n=256&T=12',
    'figure=1&n=256&T=12',
  ]) {
    await visit(page, query);
    await choose(page, DECK, 'Add to deck');
  }
  await choose(page, DECK, 'Edit your deck');
  await field(page, 'Title of the deck').fill('Week 7');
  for (const [i, title] of [...'ABCDE'].entries()) {
    await cards(page).nth(i).click();
    await field(page, 'Title').fill(title);
  }

  await cards(page).nth(1).click();
  await field(page, 'Caption').fill('Noise of variance $\\sigma^2$.');
  await expect(page.locator('.words .katex annotation')).toHaveText('\\sigma^2');
  await button(page, 'Subject').click();
  await page.getByRole('combobox', { name: 'First panel' }).selectOption('Error');
  await expectAccessible(page);
  await button(page, 'Controls').click();
  await page.getByRole('combobox', { name: 'Control 1' }).selectOption('snr');
  await field(page, 'Signal to noise to, typed').fill('25');
  await field(page, 'Signal to noise to, typed').press('Enter');
  await page.getByRole('slider', { name: 'Signal to noise' }).press('End');
  expect(JSON.parse(await stored(page)).scenes[1].link).toContain('snr=20');
  await button(page, 'Keep these settings').click();

  await button(page, 'Move earlier').click();
  await cards(page).nth(0).getByRole('button').press('Shift+ArrowRight');
  await page.keyboard.press('Shift+ArrowRight');
  expect(await titles(page)).toEqual([...'ACBDE']);
  await page.keyboard.press('Delete');
  expect(await titles(page)).toEqual([...'ACDE']);
  await page.keyboard.press('ControlOrMeta+z');
  await cards(page).nth(2).dragTo(cards(page).nth(0));
  await page.reload();
  await expect(cards(page)).toHaveText([/^B/, /^A/, /^C/, /^D/, /^E/]);
  await button(page, 'Copy link').click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const file = await download(page, () => choose(page, /^File$/, 'Save as a file'));
  await page.close();

  async function expectWhole(guest) {
    await expect(guest.getByRole('button', { name: 'Scenes: Week 7 · 1 of 5' })).toBeVisible();
    await expect(field(guest, 'Signal to noise, typed')).toHaveValue('25');
    await expect(guest.locator('[data-panel=error] .js-plotly-plot')).toBeVisible();
    await expect(guest.locator('.words .katex annotation')).toHaveText('\\sigma^2');
    expect(JSON.parse(await download(guest, () => choose(guest, DECK, 'Save as a file')))).toEqual(JSON.parse(file));
    expect(await stored(guest)).toBeNull();
  }

  const second = await browser.newContext({ serviceWorkers: 'allow' });
  const guest = await second.newPage();
  await guest.goto(`${baseURL}?${SMALL}`);
  await guest.waitForFunction(() => navigator.serviceWorker.controller);
  await second.setOffline(true);
  await guest.goto(link);
  await expectWhole(guest);
  await button(guest, 'Present').click();
  await settle(guest);
  await expectSceneFits(guest);
  for (const title of 'ACDE') {
    await guest.keyboard.press('PageDown');
    await expect(guest.locator('.words h2')).toHaveText(title);
  }
  await choose(guest, DECK, 'Keep this deck');
  await expect(cards(guest)).toHaveCount(5);
  await second.close();

  const third = await browser.newContext({ offline: true });
  const reader = await third.newPage();
  await reader.goto(`${pathToFileURL(resolve(process.env.AMP_LAB_DIST, 'amp-lab.html'))}?${SMALL}`);
  const [chooser] = await Promise.all([reader.waitForEvent('filechooser'), choose(reader, DECK, 'Open a deck')]);
  await chooser.setFiles({ name: 'week-7.json', mimeType: 'application/json', buffer: Buffer.from(file) });
  await expectWhole(reader);
  await third.close();
});

test('a handout has one whole scene a page, and gives the page back as it was', async ({ page }) => {
  await open(page, `${SAMPLE_LINK}&theme=dark&kappa=20`);
  const address = page.url();
  await choose(page, DECK, 'Print a handout');
  await expect(button(page, 'Print')).toBeEnabled();
  const sheets = page.locator('[data-stills] article');
  await expect(sheets).toHaveText([
    /Shown at κ\s=\s100.*N\s=\s256.*GD-MAMP.*overflow.*Rescaling cures it\./s,
    /One subtraction.*cancel/s,
  ]);
  await expect(sheets.first().locator('[data-chart][data-drawn]')).toHaveCount(2);
  await expect(page.locator('html')).not.toHaveClass(/dark/);
  expect(await violations(page)).toEqual([]);
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
  await button(page, 'Back').click();
  await expect(page).toHaveURL(address);
});

test('a stranger’s deck stays text, obeys the limits, and leaves the user’s own alone', async ({ page, context }) => {
  await seed(context, SAMPLE);
  await open(page, SMALL);
  const markup = '<img src=x onerror=alert(1)><a href="x">y</a>';
  const untrusted = ['\\href{x}{y}', '\\url{x}', '\\includegraphics{x.png}', '\\htmlStyle{position:fixed}{x}'];
  const refused = [
    '\\frac{1',
    '\\def\\a{\\a\\a}\\a',
    '\\begin{alignedat}{999999999}x\\end{alignedat}',
    '\\raisebox{-9999em}{x}',
    `${'\\sqrt{'.repeat(40)}x${'}'.repeat(40)}`,
  ];
  const scene = {
    title: markup,
    text: [...untrusted, ...refused].map((tex) => `$${tex}$`).join(' '),
    link: 'matrix=gaussian&n=262144&solvers=amp',
    panels: [{ show: 'mse', title: markup }],
    controls: [],
  };
  const deck = { format: KEY, version: 1, title: markup, scenes: [scene] };
  await drop(page, 'lecture.json', JSON.stringify(deck));
  await expect(page.locator('[data-bad-tex]')).toHaveText(refused);
  await expect(page.locator('.words h2')).toHaveText(markup);
  await expect(page.locator('[data-story]')).toContainText('was not run');
  await expect(page.locator('main :is(a, img, [href], [style*=fixed]), nav :is(a, img)')).toHaveCount(0);

  await drop(page, 'lecture.json', JSON.stringify({ ...deck, version: 2 }));
  await expect(page.getByRole('alert')).toContainText('Could not read lecture.json. It is a deck of version 2');
  await visit(page, `${SAMPLE_LINK.slice(0, -20)}&${SMALL}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  expect(await stored(page)).toBe(SAMPLE);

  await drop(page, 'lecture.json', JSON.stringify(deck));
  await choose(page, DECK, 'Keep this deck');
  expect(await titles(page)).toEqual([markup]);
  await page.locator('[data-notice]').getByRole('button', { name: 'Undo' }).click();
  expect(JSON.parse(await stored(page))).toEqual(JSON.parse(SAMPLE));
});

test('a notice’s Undo goes with the next change, and a caption keeps prices and file names', async ({
  page,
  context,
}) => {
  await seed(context, SAMPLE);
  await open(page, 'deck=edit');
  await cards(page).first().getByRole('button').press('Delete');
  await expect(page.locator('[data-notice]')).toContainText('Removed scene 1');
  await field(page, 'Title').fill('my_file costs $5 or $10, and w_k is $k^2$');
  await expect(page.locator('[data-notice]')).toHaveCount(0);
  const title = page.locator('.words h2');
  await expect(title).toContainText('my_file costs $5 or $10, and wk is');
  await expect(title.locator('.katex')).toHaveCount(1);
});

test('two tabs edit one deck, on a phone, and lose nothing', async ({ page, context }) => {
  await seed(context, SAMPLE);
  await page.setViewportSize(PHONE);
  await open(page, 'deck=edit&theme=dark');
  const other = await context.newPage();
  await open(other, SMALL);
  await choose(other, DECK, 'Add to deck');
  await expect(cards(page)).toHaveCount(3);
  await expect(page.locator('[data-notice]')).toContainText('Another tab has changed the deck');
  await field(page, 'Title').fill('First');
  await choose(other, DECK, 'Add to deck');
  expect(await titles(other)).toEqual(['First', 'One subtraction', 'Overflow', 'Overflow']);
  await other.close();
  await expectAccessible(page);
});

test('a damaged stored deck is kept, and full storage is reported', async ({ page, context }) => {
  const damaged = SAMPLE.slice(0, 400);
  await seed(context, damaged);
  await open(page, SMALL);
  await choose(page, DECK, 'Add to deck');
  await button(page, 'See why').click();
  await expect(page.getByText(/could not be read.*cut short/)).toBeVisible();
  expect(await download(page, () => button(page, 'Save it as a file').click())).toBe(damaged);

  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2)
      try {
        localStorage.setItem(`filler${size}`, 'x'.repeat(size));
      } catch {
        // The next is smaller.
      }
  });
  const notes = 'More than there is room for. '.repeat(9);
  await field(page, 'Notes').fill(notes);
  await expect(page.getByText('This browser’s storage is full')).toBeVisible();
  expect(await download(page, () => button(page, 'Save as a file').click())).toContain(notes);
  expect(await titles(page)).toEqual(['Overflow']);
});

test('where storage is denied, the deck lasts as long as the tab, and says so', async ({ page }) => {
  await page.addInitScript(`Object.defineProperty(window, 'localStorage', {
    get() { throw new DOMException('Denied', 'SecurityError'); },
  })`);
  await open(page, SMALL);
  await choose(page, DECK, 'Add to deck');
  await expect(page.getByRole('alert')).toContainText('does not let the page store anything');
  await choose(page, DECK, 'Present your deck');
  await expect(page.locator('.words h2')).toHaveText('Overflow');
});
