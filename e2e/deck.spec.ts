import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inflateSync } from 'node:zlib';
import { expectSceneFits, PHONE, violations } from './layout.ts';
import { choose, drop, expect, open, settle, test } from './support.ts';

const SMALL = 'n=256&T=12&kappa=10';
const KEY = 'amp-lab-deck';
const SAMPLE = readFileSync('tests/fixtures/decks/v1.json', 'utf8');
const SAMPLE_LINK = readFileSync('tests/fixtures/decks/v1-link.txt', 'utf8').trim().slice(1);
const SECOND_LINK = readFileSync('tests/fixtures/decks/v2-link.txt', 'utf8').trim().slice(1);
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

const deckTextOf = (link) => inflateSync(Buffer.from(link.match(/deck=([\w-]+)/)[1], 'base64url')).toString();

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
  await expect(sheets).toHaveText([/Shown at κ\s=\s100.*N\s=\s256.*GD-MAMP.*overflow/s, /One subtraction.*cancel/s]);
  await expect(sheets.first(), 'the notes of version 1 are private').not.toContainText('Rescaling cures it');
  await expect(sheets.first().locator('[data-chart][data-drawn]')).toHaveCount(2);
  await expect(page.locator('html')).not.toHaveClass(/dark/);
  expect(await violations(page)).toEqual([]);
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
  await button(page, 'Back').click();
  await expect(page).toHaveURL(address);
});

test('private notes reach no handout, QR code or copied link, and a handout leads to its live scene', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = () => page.evaluate(() => navigator.clipboard.readText()).then(deckTextOf);
  await open(page, `${SECOND_LINK}&present=on`);
  await button(page, 'No').click();
  await page.getByText('Private notes').click();
  await expect(page.getByText('question 3 of the exam')).toBeVisible();
  await button(page, 'Copy link').click();
  expect(await copied()).not.toContain('exam');
  await button(page, 'Copy with them').click();
  await expect.poll(copied).toContain('exam');
  await button(page, 'QR code').click();
  expect(deckTextOf(await page.getByRole('img', { name: /^QR code/ }).getAttribute('aria-label'))).not.toContain(
    'exam',
  );
  await page.keyboard.press('Escape');

  await choose(page, DECK, 'Print a handout');
  await expect(button(page, 'Print')).toBeEnabled();
  const sheet = page.locator('[data-stills] article');
  await expect(sheet).toContainText(/Does GD-MAMP finish.*The answer is “No”.*Rescaling cures it/s);
  await expect(sheet).not.toContainText('exam');
  const link = await sheet.getByRole('link').getAttribute('href');
  await expect(sheet.getByRole('img', { name: `QR code of ${link}` })).toBeVisible();
  expect(deckTextOf(link)).not.toContain('exam');
  await page.goto(link);
  await expect(field(page, 'Condition number, typed')).toHaveValue('100');
});

test('a lecturer writes a question, presents it, and returns to the editor by Esc', async ({ page, context }) => {
  await seed(context, SAMPLE);
  await open(page, 'deck=edit');
  await expect(field(page, 'Private notes')).toHaveValue('FP16 ends at 65504.\n\nRescaling cures it.');
  const formula = field(page, 'Formula');
  await formula.fill(`\\begin{gathered}\n${'a = b \\\\\n'.repeat(4)}\\end{gathered}`);
  expect(await formula.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  await field(page, 'Caption').fill('It is **bold**.');
  await expect(page.locator('.statement strong')).toHaveText('bold');
  await field(page, 'Symbol 1').fill('a');
  await field(page, 'Meaning 1').fill('the first letter');
  await expect(page.locator('.symbols dd')).toHaveText('the first letter');

  await button(page, 'Question').click();
  await field(page, 'Question').fill('Does it finish?');
  await field(page, 'Option 1').fill('Yes');
  await expect(page.getByText('not asked until it has at least two options')).toBeVisible();
  await field(page, 'Option 2').fill('No');
  await page.getByRole('radio', { name: 'Option 2 is right' }).check();
  await field(page, 'Why').fill('It overflows.');
  await page.getByRole('combobox', { name: 'Drawn while it is asked' }).selectOption('2');
  await expectAccessible(page);

  await button(page, 'Present').click();
  await settle(page);
  const lengths = () =>
    page.locator('[data-chart^=MSE]').evaluate(({ data }) => data?.find(({ meta }) => meta === 'curve')?.y.length);
  await expect.poll(lengths).toBe(2);
  await button(page, 'Yes').click();
  await expect(page.locator('[data-outcome]')).toHaveText('You predicted “Yes”, but the answer is “No”. It overflows.');
  await expect.poll(lengths).toBeGreaterThan(2);

  // Beside two charts the title is as large, and as high on the screen, as beside one.
  const title = page.locator('.words h2');
  const besideTwo = await title.boundingBox();
  expect(besideTwo.y).toBeLessThan(100);
  expect(await title.evaluate((heading) => parseFloat(getComputedStyle(heading).fontSize))).toBeGreaterThan(24);
  await page.keyboard.press('PageDown');
  await expect(title).toHaveText('One subtraction');
  await page.keyboard.press('Escape');
  await expect(field(page, 'Title')).toHaveValue('One subtraction');
});

test('LaTeX’s other delimiters are TeX, and a wide space works inside text', async ({ page }) => {
  const show = (name) => drop(page, name, readFileSync(`tests/fixtures/decks/${name}`, 'utf8'));
  await open(page, SMALL);
  await show('delimiters.deck.json');
  await expect(page.locator('.statement annotation')).toHaveText(['y = Ax + n', '\\sigma^2']);
  await show('quad.deck.json');
  await expect(page.locator('.statement .katex')).toHaveCount(6);
  // LaTeX too allows these two only in a displayed equation.
  await expect(page.locator('[data-bad-tex]')).toHaveText([/\\tag/, /split/]);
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

  await drop(page, 'lecture.json', JSON.stringify({ ...deck, version: 3 }));
  await expect(page.getByRole('alert')).toContainText('Could not read lecture.json. It is a deck of version 3');
  await visit(page, `${SAMPLE_LINK.slice(0, -20)}&${SMALL}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  expect(await stored(page)).toBe(SAMPLE);

  await drop(page, 'lecture.json', JSON.stringify(deck));
  await choose(page, DECK, 'Keep this deck');
  expect(await titles(page)).toEqual([markup]);
  await page.locator('[data-notice]').getByRole('button', { name: 'Undo' }).click();
  const [{ notes, ...first }, second] = JSON.parse(SAMPLE).scenes;
  expect(JSON.parse(await stored(page)).scenes).toEqual([{ ...first, privateNotes: notes }, second]);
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
  await field(page, 'Private notes').fill(notes);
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
