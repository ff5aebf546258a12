import { countText } from '../../run/text.ts';
import { readDeck, writeDeck } from '../../teaching/deck/deck-file.ts';
import type { Deck } from '../../teaching/deck/deck.ts';
import type { SceneEntry } from '../state/scene-entry.ts';
import { Prose } from '../scene/Prose.tsx';
import { setPresenting } from '../state/presenting.ts';
import { useLab } from '../state/store.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { addToDeck, editDeck, keepDeck, saveDeck } from './actions.ts';
import { chooseDeckFile } from '../files/open-deck.ts';
import { showDeck } from '../state/deck/show.ts';
import { useHandout } from '../state/handout.ts';
import { ownDeck } from '../state/deck/own-deck.ts';
import { deckOf } from '../state/deck/entries.ts';

export function presentDeck(deck: Deck, step = 1): void {
  showDeck(deck, step);
  setPresenting(true);
}

export function saveAndPrintItems(deck: Deck): MenuItem[] {
  return [
    {
      label: 'Save as a file',
      detail: 'With your private notes. Drop it on this page to open it',
      run: () => saveDeck(deck),
    },
    {
      label: 'Print a handout',
      detail: 'One scene a page, without your private notes',
      run: () => useHandout.setState({ content: deck }),
    },
  ];
}

export const OPEN_ITEM: MenuItem = {
  label: 'Open a deck’s file…',
  detail: 'Your own deck stays as it is',
  run: chooseDeckFile,
};

function keepItems(deck: Deck, own: Deck): MenuItem[] {
  if (own.scenes.length === 0)
    return [{ label: 'Keep this deck', detail: 'As your own, to edit', run: () => keepDeck(deck, 'instead') }];
  const yours = `your ${countText(own.scenes.length, 'scene')}`;
  return [
    { label: 'Add to deck', detail: `This scene, after ${yours}`, run: addToDeck },
    { label: 'Add all to deck', detail: `Every scene, after ${yours}`, run: () => keepDeck(deck, 'after') },
    { label: 'Keep this deck', detail: `In place of ${yours}`, run: () => keepDeck(deck, 'instead') },
  ];
}

export function deckItems(): MenuItem[] {
  const { view } = useLab.getState();
  const own = ownDeck();
  const count = countText(own.scenes.length, 'scene');
  const edit = (step: number): MenuItem => ({
    label: 'Edit your deck',
    detail: `${own.title}: ${count}`,
    run: () => editDeck(step),
  });
  if (view.deck) {
    const deck = deckOf(view);
    // The own deck is written and read back first, which puts its fields in the same order.
    const isOwn = writeDeck(deck) === writeDeck(readDeck(writeDeck(own)));
    return [...(isOwn ? [edit(view.step)] : [...keepItems(deck, own), edit(1)]), ...saveAndPrintItems(deck), OPEN_ITEM];
  }
  return [
    { label: 'Add to deck', detail: 'What is on screen becomes a scene of your own', run: addToDeck },
    edit(1),
    ...(own.scenes.length > 0 ? [{ label: 'Present your deck', run: () => presentDeck(own) }] : []),
    OPEN_ITEM,
  ];
}

/** The scenes of the deck on screen. */
export function sceneItems(current: SceneEntry): MenuItem[] {
  return current.series().map((entry, i) => ({
    label: (
      <span className="min-w-0 wrap-anywhere">
        {i + 1}. <Prose>{entry.scene.title}</Prose>
      </span>
    ),
    current: entry === current,
    run: entry.open,
  }));
}
