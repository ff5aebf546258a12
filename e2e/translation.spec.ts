import { expect, open, settle, test, type } from './support.ts';

/** Each runs in the page, and marks what it translates with «». */
const TRANSLATORS = {
  'wraps each text': (texts) =>
    texts.forEach((text) =>
      text.replaceWith(Object.assign(document.createElement('font'), { textContent: `«${text.data}»` })),
    ),
  'merges texts and copies inline elements': (texts) => {
    for (const parent of new Set(texts.map((text) => text.parentElement))) {
      for (const child of [...parent.childNodes]) {
        if (texts.includes(child)) child.replaceWith(`«${child.data}»`);
        else if (child.matches?.('sub, sup, strong')) child.replaceWith(child.cloneNode(true));
      }
      parent.normalize();
    }
  },
};

async function translate(page, translator) {
  const texts = await page.evaluateHandle(() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) found.push(walker.currentNode);
    return found.filter(
      (text) => text.data.trim() && !text.parentElement.closest('svg, script, style, textarea, option, [translate=no]'),
    );
  });
  await texts.evaluate(translator);
}

/** What the page says, without the marks, the charts and the timings. */
const wording = (page) =>
  page.locator('#root').evaluate((root) => {
    const copy = root.cloneNode(true);
    for (const part of copy.querySelectorAll('svg, td'))
      if (part.matches('svg') || /\d\sm?s\b/.test(part.textContent)) part.remove();
    return copy.textContent.replace(/[«»]/g, '');
  });

for (const [how, translator] of Object.entries(TRANSLATORS)) {
  test(`after a translator that ${how}, the page reads as it would have without`, async ({ page }) => {
    await open(page, 'n=256&T=40&precision=fp32');
    for (const [name, value] of [
      ['Condition number', '30'],
      ['Precision', 'fp64'],
    ]) {
      await translate(page, translator);
      await type(page, name, value);
      await settle(page);
    }
    const translated = await wording(page);
    await open(page, 'n=256&T=40&kappa=30');
    expect(translated).toBe(await wording(page));
  });
}

test('a lesson’s text is translated and its formulas are not, and the next step takes its place', async ({ page }) => {
  await open(page, 'lesson=recovery');
  const lesson = page.getByRole('region', { name: 'Lesson' });
  const formula = lesson.locator('.katex').first();
  const source = await formula.textContent();
  await translate(page, TRANSLATORS['wraps each text']);
  const title = await lesson.getByRole('heading').first().textContent();
  expect(title).toContain('«');
  await expect(formula).toHaveText(source);
  await page.getByRole('button', { name: 'Next step' }).click();
  await settle(page);
  await expect(lesson.getByRole('heading').first()).not.toContainText(title.replace(/[«»]/g, ''));
  await expect(page.locator('[data-crashed]')).toHaveCount(0);
});
