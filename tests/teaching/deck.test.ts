import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readLinkArgument } from '../../src/cli/link-argument.ts';
import { DEFAULT_STATE, parseLink, writeLink } from '../../src/io/links/link.ts';
import { readDeck, writeDeck } from '../../src/teaching/deck/deck-file.ts';
import { deckForStudents, packDeck, packForHandout, unpackDeck } from '../../src/teaching/deck/deck-link.ts';
import { MAX_DECK_BYTES, withRun } from '../../src/teaching/deck/deck.ts';
import { withCode } from '../../src/teaching/deck/origin.ts';
import { FIGURE_SCENES } from '../../src/teaching/figures/registry.ts';
import { LESSONS } from '../../src/teaching/lessons/registry.ts';
import { answerOf, askedBy, setupOf } from '../../src/teaching/prediction.ts';
import { builtInAt, openLink } from '../../src/teaching/presets.ts';
import { dataOf } from '../../src/teaching/scene.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/decks/${name}`, import.meta.url), 'utf8');
const FILE = fixture('v1.json');
const LINK = fixture('v1-link.txt').trim();
const { format, version, ...SECOND_SAMPLE } = JSON.parse(fixture('v2.json'));
const [ASKING] = SECOND_SAMPLE.scenes;

/** The sample of version 1, as it is read today. */
const { title, scenes } = JSON.parse(FILE);
const { notes, ...withoutNotes } = scenes[0];
const FIRST = { ...withoutNotes, privateNotes: notes };
const SAMPLE = { title, scenes: [FIRST, scenes[1]] };

const fileWith = (changes) => JSON.stringify({ format, version, ...SAMPLE, ...changes });
const sceneWith = (changes) => fileWith({ scenes: [FIRST, { ...FIRST, ...changes }] });
const packed = (bytes) => deflateSync(bytes).toString('base64url');

describe('decks of version 1', () => {
  test('the stored file and link open whole, and their notes become private', () => {
    expect(readDeck(FILE)).toEqual(SAMPLE);
    expect(unpackDeck(openLink(LINK).view.deck)).toEqual(SAMPLE);
  });

  test('a link opens its scene’s run, and keeps the reader’s changes to it', () => {
    const first = openLink(`https://example.org/lab/#${LINK.slice(1)}`);
    expect(first).toMatchObject({ settings: { kappa: 100, precision: 'fp16', T: 20 }, faults: [], hints: [] });
    expect(openLink(`${LINK}&step=2`)).toMatchObject({ settings: { T: 1 }, view: { tab: 'subtraction', step: 2 } });
    const moved = { ...first, settings: { ...first.settings, kappa: DEFAULT_STATE.settings.kappa } };
    expect(openLink(writeLink(moved))).toEqual(moved);
    expect(openLink(`${LINK}&step=3`).faults[0].problem).toContain('Allowed: 1 to 2');
  });

  test('a link survives a mail program', () => {
    expect(openLink(`<${LINK.replace(/.{72}/g, '$&\r\n')}>.`)).toEqual(openLink(LINK));
  });

  test('a link is a zlib stream of the file', () => {
    const text = inflateSync(Buffer.from(packDeck(SAMPLE), 'base64url')).toString();
    expect(JSON.parse(text)).toEqual({ format, version, ...SAMPLE });
  });

  test('any words come back from a file and from a link', () => {
    const unit = fc.oneof(fc.constantFrom(...'\0\r\n\x1a\x85\u2028\ufeff\ud800"\\$'), fc.string({ unit: 'binary' }));
    const words = fc.string({ unit, maxLength: 5 });
    const property = fc.property(words, words, (title, text) => {
      const deck = { title, scenes: [{ ...FIRST, text, notes: [title, text] }] };
      expect(readDeck(writeDeck(deck))).toEqual(deck);
      expect(unpackDeck(openLink(`?deck=${packDeck(deck)}`).view.deck)).toEqual(deck);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('Windows encodings are read, and a code page is not guessed', () => {
    expect(readDeck(Buffer.from(`\ufeff${FILE.replaceAll('\n', '\r\n')}`))).toEqual(SAMPLE);
    expect(readDeck(Buffer.from(`\ufeff${FILE}`, 'utf16le'))).toEqual(SAMPLE);
    expect(() => readDeck(Buffer.from(FILE, 'latin1'))).toThrow('save it as UTF-8');
  });
});

describe('decks of version 2', () => {
  const link = fixture('v2-link.txt').trim();

  test('the stored file and link open whole', () => {
    expect(readDeck(fixture('v2.json'))).toEqual(SECOND_SAMPLE);
    expect(unpackDeck(openLink(link).view.deck)).toEqual(SECOND_SAMPLE);
  });

  test.each([LINK, link])('%#: the link for students has everything but the private notes', (whole) => {
    const { deck } = openLink(whole).view;
    const expected = unpackDeck(deck).scenes.map((scene) => ({ ...scene, privateNotes: undefined }));
    const shared = deckForStudents(deck);
    expect(unpackDeck(shared).scenes).toEqual(expected);
    expect(deckForStudents(shared)).toBe(shared);
  });

  test('a handout’s link opens the run without private notes, and drops long words to stay readable', () => {
    const long = fc.sample(fc.string({ minLength: 1200, maxLength: 1200 }), { seed: 1, numRuns: 1 })[0];
    for (const text of ['Short.', long]) {
      const deck = packForHandout('Week 8', { ...ASKING, text });
      expect(deck.length).toBeLessThanOrEqual(500);
      expect(openLink(`deck=${deck}`).settings).toEqual(parseLink(ASKING.link).settings);
      expect(unpackDeck(deck).scenes[0]).toMatchObject({ text: text === long ? '' : text, panels: ASKING.panels });
      expect(unpackDeck(deck).scenes[0]).not.toHaveProperty('privateNotes');
    }
  });

  test('a lecturer’s question is asked over the run’s start, and only once it is complete', () => {
    const own = parseLink(ASKING.link);
    expect(setupOf(askedBy(ASKING), own).settings).toEqual({ ...own.settings, T: 2 });
    expect(answerOf(ASKING, null)).toEqual({ option: 2, why: 'Its traces overflow first.' });
    const askedWith = (changes) => askedBy({ ...ASKING, question: { ...ASKING.question, ...changes } });
    expect(askedWith({ iterations: 0 }).setup.panels).toEqual([]);
    for (const changes of [{ text: ' ' }, { answer: 1 }, { options: ['', '', 'No'] }])
      expect(askedWith(changes)).toBeUndefined();
  });

  test('the order of a file’s keys makes no difference', () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    expect(writeDeck(readDeck(JSON.stringify(JSON.parse(FILE), reversed)))).toBe(writeDeck(readDeck(FILE)));
  });

  test('a deck has no recap', () => {
    const { view, faults } = openLink(`${link}&step=recap`);
    expect([view.step, faults[0].problem]).toEqual([1, 'step: only a lesson has a recap.']);
  });
});

describe('a stranger’s deck', () => {
  test.each([
    ['{"format": "amp-lab-problem"}', 'It is not a deck'],
    ['[]', 'It is not a deck'],
    [FILE.slice(0, 300), 'the file is cut short'],
    [fileWith({ version: 3, chapters: [] }), 'version 3, and this release reads up to 2'],
    [fileWith({ version: '1' }), '"version" must be the number 1'],
    [fileWith({ scenes: Array(61).fill(FIRST) }), '"scenes" has 61 entries. Allowed: 60'],
    [fileWith({ scenes: [null] }), 'In scene 1, the entry must be an object'],
    [fileWith({ title: 'x'.repeat(MAX_DECK_BYTES) }), 'at most 256 KiB'],
    [sceneWith({ title: undefined }), 'In scene 2, "title" is missing'],
    [sceneWith({ text: 'x'.repeat(1201) }), '"text" is longer than 1200 characters'],
    [sceneWith({ notes: Array(7).fill('x'.repeat(1000)) }), '"notes" is longer than 6000'],
    [sceneWith({ question: { ...ASKING.question, answer: 3 } }), '"question" has an answer that is not one of'],
    [sceneWith({ question: { ...ASKING.question, iterations: 0.5 } }), '"question.iterations" must be a whole number'],
    [sceneWith({ symbols: [['x']] }), '"symbols.0.1" must be text'],
    [sceneWith({ check: 'alert(1)' }), '"check" is not a field'],
    [sceneWith({ link: 'n=1e9' }), 'In scene 2, "link" has a fault: n: "1e9" is out of range'],
    [sceneWith({ panels: [] }), '"panels" is empty'],
    [sceneWith({ panels: [{ show: 'constructor' }] }), '"panels.0.show" is "constructor". Allowed: mse, overflow'],
    [sceneWith({ panels: [{ show: 'mse', curves: [2] }] }), 'names 2, but the link has 2 curves'],
    [sceneWith({ panels: [{ show: 'mse', curves: [0.5] }] }), 'names 0.5'],
    [sceneWith({ controls: ['theme'] }), '"controls.0" is "theme"'],
    [sceneWith({ controls: ['mu', 'mu'] }), 'names one control twice'],
    [sceneWith({ ranges: { snr: [0, 1e12] } }), '"ranges.snr" must be two values that its slider can take'],
    [sceneWith({ ranges: { n: [100, 200] } }), '"ranges.n" must be'],
    [sceneWith({ ranges: { kappa: [10, 10] } }), '"ranges.kappa" must be'],
    [sceneWith({ ranges: { field: [0, 1] } }), '"ranges.field" must be'],
  ])('%#: is refused with its cause', (text, cause) => {
    expect(() => readDeck(text)).toThrow(cause);
    const { view, faults } = openLink(`deck=${packed(text)}`);
    expect([view.deck, faults[0].problem]).toEqual(['', expect.stringContaining(cause)]);
  });

  test('is not unpacked past the limit', () => {
    expect(() => unpackDeck(packed(Buffer.alloc(2 ** 25, ' ')))).toThrow('at most 256 KiB');
    expect(() => unpackDeck('A'.repeat(2 * MAX_DECK_BYTES))).toThrow('at most 256 KiB');
  });

  test('never opens from a link that is cut or altered', () => {
    const whole = packDeck(SAMPLE);
    for (let at = 4; at < whole.length - 1; at += 7) {
      const altered = `${whole.slice(0, at)}${whole[at] === 'A' ? 'B' : 'A'}${whole.slice(at + 1)}`;
      for (const damaged of [whole.slice(0, at), altered]) expect(() => unpackDeck(damaged)).toThrow('cut short');
    }
  });

  test('cannot dress the page, or lead elsewhere', () => {
    const link = 'kappa=5&solvers=oa,oamp&embed=on&present=on&theme=dark&deck=edit&lesson=overflow&step=2';
    expect(readDeck(sceneWith({ link })).scenes[1].link).toBe('v=1&kappa=5&solvers=oa,oamp');
  });
});

describe('a copy of a built-in scene', () => {
  const origins = [
    ...LESSONS.flatMap(({ id, steps }) => steps.map((step) => `lesson=${id}&step=${step.number}`)),
    ...FIGURE_SCENES.map(({ id }) => `figure=${id}`),
  ];
  function copyOf(origin, changes = '') {
    const state = openLink(`${origin}${changes}`);
    const builtIn = builtInAt(state.view);
    return { builtIn, scene: withRun({ ...dataOf(builtIn), origin }, state) };
  }

  test.each(origins)('%s is a valid scene, with its ranges and its code', (origin) => {
    const { builtIn, scene } = copyOf(origin);
    const [read] = readDeck(writeDeck({ title: '', scenes: [scene] })).scenes;
    expect(withCode(read)).toEqual({ ...builtIn, link: scene.link });
  });

  test('drops the code that no longer speaks of it', () => {
    const asking = origins.find((origin) => copyOf(origin).builtIn.prediction);
    const { builtIn, scene } = copyOf(asking, '&seed=77');
    expect(withCode(scene)).toMatchObject({ check: builtIn.check, prediction: undefined });
    expect(withCode({ ...scene, quiet: true })).not.toHaveProperty('check');
    expect(withCode(copyOf(asking, '&solvers=ri:L=2').scene)).not.toHaveProperty('check');
    expect(withCode(copyOf('figure=1', '&seed=77').scene)).not.toHaveProperty('check');
    expect(withCode(SAMPLE.scenes[1])).toBe(SAMPLE.scenes[1]);
  });
});

test('a scene takes a new run without what it cannot carry or no longer has', () => {
  const state = parseLink('solvers=oa');
  const settings = { ...state.settings, spectrum: 'custom', values: Array(5000).fill(1) };
  const scene = { ...FIRST, panels: [{ show: 'mse', curves: [1] }], ranges: { n: [8, 100] } };
  expect(withRun(scene, { ...state, settings })).toEqual({
    ...FIRST,
    link: 'v=1&solvers=oa',
    panels: [{ show: 'mse' }],
    ranges: undefined,
  });
});

test('the command line says which scene of a deck it runs, and refuses a broken deck', () => {
  expect(readLinkArgument(`${LINK}&step=2`, [])).toMatchObject({
    settings: { T: 1 },
    hints: [expect.stringContaining('the deck "Week 7: Überlauf". Running scene 2 of 2, "One subtraction"')],
  });
  expect(readLinkArgument('deck=edit', []).hints).toEqual([expect.stringContaining('carries no deck')]);
  expect(() => readLinkArgument(LINK.slice(0, -9), [])).toThrow('cut short');
});
