// The user's own deck, with its history. Every change goes through `changeDeck`.
import { create } from 'zustand';
import { readDeck, writeDeck } from '../../../teaching/deck/deck-file.ts';
import { type Deck, EMPTY_DECK } from '../../../teaching/deck/deck.ts';
import { warn } from '../store.ts';
import { store, storedText, type Unread, unreadDecks } from './storage.ts';

/** A deck as it was, and what was done to it next. */
export interface Revision {
  readonly deck: Deck;
  /** The change in words that can follow "Undo", such as `removing scene 2`. */
  readonly action: string;
  /** The index of the scene to show on coming back to it. */
  readonly scene?: number;
}

interface OwnDeck {
  readonly deck: Deck;
  readonly past: readonly Revision[];
  readonly future: readonly Revision[];
  /** The reason why the latest changes could not be stored in the browser, or null if they were. */
  readonly unsaved: string | null;
  readonly unread: readonly Unread[];
}

const MAX_REVISIONS = 200;
/** Typing in one field is one step of the history until it rests this long. */
const TYPING_MS = 2000;
export const OTHER_TAB = 'another tab’s change';

export const useOwnDeck = create<OwnDeck>()(() => ({
  deck: EMPTY_DECK,
  past: [],
  future: [],
  unsaved: null,
  unread: [],
}));

const { getState, setState } = useOwnDeck;
/** The stored text that this tab saw last. Undefined until the deck is first needed. */
let seen: string | null | undefined;
let changedAt = -Infinity;

function advance(deck: Deck, action: string, scene: number | undefined, continues: boolean): void {
  const { deck: before, past } = getState();
  const isSameStep = continues && past.at(-1)?.action === action;
  const revision = { deck: before, action, scene };
  setState({ deck, past: isSameStep ? past : [...past, revision].slice(-MAX_REVISIONS), future: [] });
}

function save(): void {
  const unsaved = store(writeDeck(getState().deck));
  seen = storedText();
  setState({ unsaved, unread: unreadDecks() });
}

function watchBrowser(): void {
  addEventListener('storage', () => ownDeck());
  addEventListener('beforeunload', (event) => {
    const { unsaved, deck } = getState();
    if (unsaved && deck.scenes.length > 0) event.preventDefault();
  });
}

/** Gives the user's deck, after reading the browser's stored copy. Another tab's change becomes a step to undo. */
export function ownDeck(): Deck {
  const text = storedText();
  if (text === seen) return getState().deck;
  const isFirst = seen === undefined;
  if (isFirst) watchBrowser();
  seen = text;
  const unread = unreadDecks();
  if (text === null || unread.some((other) => other.text === text)) {
    const isAtRisk = getState().deck.scenes.length > 0;
    setState({ unread, unsaved: isAtRisk ? 'This browser’s copy was cleared or damaged' : null });
  } else {
    if (isFirst) setState({ deck: readDeck(text) });
    else advance(readDeck(text), OTHER_TAB, undefined, true);
    if (getState().unsaved)
      warn(
        'Another tab has changed your deck, while this tab had changes that were not kept. Undo, in the editor, brings those back.',
      );
    setState({ unread, unsaved: null });
  }
  return getState().deck;
}

interface Change {
  readonly scene?: number;
  readonly typed?: boolean;
}

/** Changes and stores the deck. If the result could not be opened again, it shows a notice and returns false. */
export function changeDeck(action: string, change: (deck: Deck) => Deck, { scene, typed }: Change = {}): boolean {
  const deck = change(ownDeck());
  try {
    readDeck(writeDeck(deck));
  } catch (error) {
    warn(`Your deck was not changed. ${(error as Error).message}`);
    return false;
  }
  advance(deck, action, scene, Boolean(typed) && performance.now() - changedAt < TYPING_MS);
  changedAt = typed ? performance.now() : -Infinity;
  save();
  return true;
}

/** Undoes a step from the past, or redoes one from the future, and gives it. */
export function stepHistory(from: 'past' | 'future'): Revision | undefined {
  const deck = ownDeck();
  const to = from === 'past' ? 'future' : 'past';
  const revision = getState()[from].at(-1);
  if (!revision) return undefined;
  setState((state) => ({
    deck: revision.deck,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { ...revision, deck }],
  }));
  changedAt = -Infinity;
  save();
  return revision;
}
