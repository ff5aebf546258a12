import { unpackDeck } from './deck/deck-link.ts';
import type { Deck } from './deck/deck.ts';
import { FIGURE_SCENES } from './figures/registry.ts';
import { LESSONS } from './lessons/registry.ts';
import type { BuiltInScene, Scene } from './scene.ts';
import { pairsOf } from '../io/links/link-text.ts';
import { DEFAULT_STATE, type Fault, type LinkState, type ParsedLink, parseLink } from '../io/links/link.ts';
import { EDITING, RECAP, type View } from '../io/links/view-keys.ts';

/** The step or figure that a view names. A lesson's recap keeps the run of its last step. */
export function builtInAt({ lesson, step, figure }: View): BuiltInScene | undefined {
  if (!lesson) return FIGURE_SCENES.find(({ id }) => id === figure);
  const steps = LESSONS.find(({ id }) => id === lesson)?.steps;
  return step === RECAP ? steps?.at(-1) : steps?.find(({ number }) => number === step);
}

/** The deck that a link carries. Throws an InputError if it is broken, which it never is after `openLink`. */
export function carriedDeck({ deck }: View): Deck | undefined {
  return deck === '' || deck === EDITING ? undefined : unpackDeck(deck);
}

function soundDeck(view: View, faults: Fault[]): string {
  try {
    carriedDeck(view);
    return view.deck;
  } catch (error) {
    const problem = `The link’s deck could not be opened. ${(error as Error).message}`;
    faults.push({ problem, remedy: 'Your own deck is as it was.' });
    return '';
  }
}

/** Replaces a lesson, step, figure or deck that does not exist. A deck comes before the others. */
function existing(given: View, faults: Fault[]): Pick<View, 'lesson' | 'step' | 'figure' | 'deck'> {
  const deck = soundDeck(given, faults);
  const view = { ...given, deck, ...(deck && { lesson: '', figure: '' }) };
  const known = (key: 'lesson' | 'figure', all: readonly { id: string }[]): string => {
    if (view[key] === '' || all.some(({ id }) => id === view[key])) return view[key];
    faults.push({
      problem: `${key}: "${view[key]}" is not known. Allowed: ${all.map(({ id }) => id).join(', ')}.`,
      remedy: 'Using none.',
    });
    return '';
  };
  const steps = (carriedDeck(view)?.scenes ?? LESSONS.find(({ id }) => id === view.lesson)?.steps)?.length ?? Infinity;
  if (view.step > steps)
    faults.push({
      problem: `step: "${view.step}" is out of range. Allowed: 1 to ${steps}.`,
      remedy: `Using ${steps}.`,
    });
  const lacksRecap = view.step === RECAP && !view.lesson;
  if (lacksRecap) faults.push({ problem: 'step: only a lesson has a recap.', remedy: 'Using 1.' });
  return {
    lesson: known('lesson', LESSONS),
    figure: known('figure', FIGURE_SCENES),
    step: lacksRecap ? 1 : Math.min(view.step, steps),
    deck,
  };
}

/** What a step shows is its own, even in a link from a release that had no such key. The reader moves the rest. */
function withViewOf({ link, controls }: Scene, base: LinkState): LinkState {
  const moved = Object.entries(base.view).filter(([key]) => ['at', ...controls].includes(key));
  return { ...base, view: { ...parseLink(link, base).view, ...Object.fromEntries(moved) } };
}

/** Reads a link. One that names a lesson, a figure or a deck, and no solvers, starts from that preset's settings. */
export function openLink(link: string, base: LinkState = DEFAULT_STATE): ParsedLink {
  const plain = parseLink(link, base);
  const faults: Fault[] = [];
  const place = existing(plain.view, faults);
  const view = { ...plain.view, ...place };
  const preset = carriedDeck(view)?.scenes[view.step - 1] ?? builtInAt(view);
  let parsed = plain;
  if (preset && !pairsOf(link).some(({ name }) => name === 'solvers'))
    parsed = parseLink(link, parseLink(preset.link, base));
  else if (preset && view.lesson) parsed = parseLink(link, withViewOf(preset, base));
  return { ...parsed, view: { ...parsed.view, ...place }, faults: [...parsed.faults, ...faults] };
}
