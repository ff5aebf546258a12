import { EDITING, type View } from '../../../io/links/view-keys.ts';
import { unpackDeck } from '../../../teaching/deck/deck-link.ts';
import type { Deck } from '../../../teaching/deck/deck.ts';
import { withCode } from '../../../teaching/deck/origin.ts';
import { askedBy } from '../../../teaching/prediction.ts';
import type { SceneEntry } from '../scene-entry.ts';
import { SILENT } from '../store.ts';
import { openPreset } from '../navigation.ts';
import { useOwnDeck } from './own-deck.ts';

const known = new WeakMap<Deck, readonly SceneEntry[]>();

/** `name` is the value of the link's `deck`. In the editor nothing waits for a prediction, or adds to the history. */
export function entriesOfDeck(deck: Deck, name: string): readonly SceneEntry[] {
  const isEdited = name === EDITING;
  const entries: readonly SceneEntry[] =
    known.get(deck) ??
    deck.scenes.map((scene, i) => {
      const key = `deck=${name}&step=${i + 1}`;
      const shown = withCode(scene);
      return {
        key,
        scene: shown,
        asked: isEdited ? undefined : askedBy(shown),
        kind: 'Deck',
        noun: 'scene',
        label: [deck.title || 'Deck', `${i + 1} of ${deck.scenes.length}`],
        series: () => entries,
        open: () => (isEdited ? openPreset(`${scene.link}&${key}`, SILENT) : openPreset(key)),
      };
    });
  known.set(deck, entries);
  return entries;
}

/** The deck that a view names: the user's own in the editor, or else the one that its link carries. */
export function deckOf({ deck }: View): Deck {
  return deck === EDITING ? useOwnDeck.getState().deck : unpackDeck(deck);
}

export function deckEntryOf(view: View): SceneEntry | null {
  const entries = entriesOfDeck(deckOf(view), view.deck);
  return entries[Math.min(view.step, entries.length) - 1] ?? null;
}
