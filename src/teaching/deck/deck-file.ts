// A deck as JSON, which is what a file, a link and the browser's storage hold. docs/decks.md gives the format.
import * as v from 'valibot';
import { decodeText } from '../../io/files/decode-text.ts';
import { isJsonObject } from '../../io/files/json-fields.ts';
import { parseJson } from '../../io/files/parse-json.ts';
import { parseLink } from '../../io/links/link.ts';
import { MAX_CURVES } from '../../io/links/view-keys.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { SETTINGS } from '../../run/settings/settings.ts';
import { countText } from '../../run/text.ts';
import { type ControlName, MAX_CONTROLS, MAX_PANELS, type Panel } from '../scene.ts';
import {
  CONTROL_NAMES,
  type Deck,
  type DeckScene,
  isRangeOf,
  MAX_DECK_BYTES,
  MAX_LENGTH,
  MAX_OPTIONS,
  MAX_SCENES,
  MAX_SYMBOLS,
  PARAGRAPH_BREAK,
  sceneLinkOf,
  SUBJECTS,
} from './deck.ts';

export const DECK_FORMAT = 'amp-lab-deck';
const DECK_VERSION = 2;

const text = (most: number): v.GenericSchema<string> =>
  v.pipe(v.string('must be text'), v.maxLength(most, `is longer than ${most} characters`));

const list = <Item>(
  item: v.GenericSchema<unknown, Item>,
  least: number,
  most: number,
): v.GenericSchema<unknown, Item[]> =>
  v.pipe(
    v.array(item, 'must be a list'),
    v.minLength(least, 'is empty'),
    v.maxLength(most, ({ received }) => `has ${received} entries. Allowed: ${most}`),
  );

const oneOf = <Name extends string>(names: readonly Name[]): v.GenericSchema<Name> =>
  v.picklist(
    names,
    ({ input }) => `is ${quote(typeof input === 'string' ? input : typeof input)}. Allowed: ${names.join(', ')}`,
  );

const fields = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> =>
  v.strictObject(entries, ({ expected }) =>
    expected === 'never'
      ? `is not a field. Allowed: ${Object.keys(entries).join(', ')}`
      : expected === 'Object'
        ? 'must be an object'
        : 'is missing',
  );

const flag = v.optional(v.boolean('must be true or false'));
const number = v.number('must be a number');
const control = oneOf(CONTROL_NAMES);

const PANEL = fields({
  show: oneOf(Object.keys(SUBJECTS) as Panel['show'][]),
  title: v.optional(text(MAX_LENGTH.title)),
  curves: v.optional(list(number, 1, MAX_CURVES)),
  tools: flag,
});

const wholeNumber = (most: number): v.GenericSchema<number> =>
  v.pipe(
    number,
    v.check(
      (value) => Number.isInteger(value) && value >= 0 && value <= most,
      `must be a whole number from 0 to ${most}`,
    ),
  );

const paragraphs = v.optional(
  v.pipe(
    list(text(MAX_LENGTH.notes), 0, MAX_LENGTH.notes),
    v.check(
      (notes) => notes.join(PARAGRAPH_BREAK).length <= MAX_LENGTH.notes,
      `is longer than ${MAX_LENGTH.notes} characters`,
    ),
  ),
);

const sentence = text(MAX_LENGTH.sentence);

const QUESTION = v.pipe(
  fields({
    text: sentence,
    options: list(text(MAX_LENGTH.title), 1, MAX_OPTIONS),
    answer: number,
    why: v.optional(sentence),
    iterations: v.optional(wholeNumber(SETTINGS.T.max)),
  }),
  v.check(({ options, answer }) => answer in options, 'has an answer that is not one of its options, counted from 0'),
);

const SCENE = fields({
  title: text(MAX_LENGTH.title),
  text: text(MAX_LENGTH.text),
  brief: v.optional(sentence),
  formula: v.optional(text(MAX_LENGTH.formula)),
  symbols: v.optional(list(v.strictTuple([sentence, sentence], 'must be a symbol and its meaning'), 0, MAX_SYMBOLS)),
  notes: paragraphs,
  assumptions: v.optional(text(MAX_LENGTH.text)),
  privateNotes: paragraphs,
  question: v.optional(QUESTION),
  link: text(MAX_LENGTH.link),
  panels: list(PANEL, 1, MAX_PANELS),
  controls: v.pipe(
    list(control, 0, MAX_CONTROLS),
    v.check((names) => new Set(names).size === names.length, 'names one control twice'),
  ),
  ranges: v.optional(v.record(control, v.strictTuple([number, number], 'must be two numbers'), 'must be an object')),
  timeline: flag,
  quiet: flag,
  origin: v.optional(text(MAX_LENGTH.title)),
});

const DECK = fields({ title: text(MAX_LENGTH.title), scenes: list(SCENE, 0, MAX_SCENES) });

/** `In scene 2, "panels.0.show" is missing.` */
function faultAt(path: readonly unknown[], complaint: string): InputError {
  const inScene = path[0] === 'scenes' && path.length > 1;
  const whole = inScene ? `scene ${Number(path[1]) + 1}` : 'the deck';
  const field = path.slice(inScene ? 2 : 0).join('.');
  return new InputError(`In ${whole}, ${field ? quote(field) : 'the entry'} ${complaint}.`);
}

/** Version 1 had one kind of notes, in which lecturers also wrote what was not meant for students. They become private. */
function fromVersion1({ notes, ...scene }: DeckScene): DeckScene {
  return notes ? { ...scene, privateNotes: [...notes, ...(scene.privateNotes ?? [])] } : scene;
}

/** Checks a scene's curves and ranges against its own link, which the schema cannot do. */
function checked(scene: DeckScene, index: number): DeckScene {
  const fault = (field: string, complaint: string): InputError => faultAt(['scenes', index, field], complaint);
  const run = parseLink(scene.link);
  if (run.faults.length > 0) throw fault('link', `has a fault: ${run.faults[0].problem.replace(/\.$/, '')}`);
  const stray = scene.panels.flatMap(({ curves = [] }) => curves).find((curve) => !(curve in run.curves));
  if (stray !== undefined)
    throw fault('curves', `names ${stray}, but the link has ${countText(run.curves.length, 'curve')}, counted from 0`);
  for (const [name, range] of Object.entries(scene.ranges ?? {}))
    if (!isRangeOf(name as ControlName, range, run.settings))
      throw fault(`ranges.${name}`, 'must be two values that its slider can take, the smaller first');
  // Two decks are compared by their text, so the ranges take one order, as the fields do.
  const ranges = scene.ranges && { ranges: Object.fromEntries(Object.entries(scene.ranges).sort()) };
  return { ...scene, ...ranges, link: sceneLinkOf(run) };
}

export function checkDeckSize(bytes: number): void {
  if (bytes > MAX_DECK_BYTES) throw new InputError(`A deck may hold at most ${MAX_DECK_BYTES / 1024} KiB.`);
}

/** A deck is mostly words, which a guess at the code page would garble. */
function textOf(bytes: Uint8Array): string {
  const isUtf16 = bytes.includes(0);
  try {
    if (!isUtf16) new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('The text is not in UTF-8: save it as UTF-8.');
  }
  return decodeText(bytes);
}

/** Throws an InputError that names the first fault. */
export function readDeck(input: Uint8Array | string): Deck {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  checkDeckSize(bytes.length);
  const json = parseJson(textOf(bytes));
  const { format, version, ...content } = isJsonObject(json) ? json : ({} as Record<string, unknown>);
  if (format !== DECK_FORMAT) throw new InputError(`It is not a deck, whose "format" is "${DECK_FORMAT}".`);
  if (typeof version === 'number' && version > DECK_VERSION)
    throw new InputError(
      `It is a deck of version ${version}, and this release reads up to ${DECK_VERSION}. Open it in a newer Memory AMP Lab.`,
    );
  if (version !== 1 && version !== DECK_VERSION) throw faultAt(['version'], `must be the number 1 or ${DECK_VERSION}`);
  const { success, output, issues } = v.safeParse(DECK, content, { abortEarly: true });
  if (!success) throw faultAt(issues[0].path?.map(({ key }) => key) ?? [], issues[0].message);
  const scenes = output.scenes.map(checked);
  return { title: output.title, scenes: version === 1 ? scenes.map(fromVersion1) : scenes };
}

export function writeDeck({ title, scenes }: Deck, indent = 2): string {
  const json = JSON.stringify({ format: DECK_FORMAT, version: DECK_VERSION, title, scenes }, null, indent);
  // Unescaped, these would be read back as line ends and a byte-order mark.
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${json.replace(/[\u0085\u2028\u2029\ufeff]/g, escape)}\n`;
}
