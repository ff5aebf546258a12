// What can be done with a deck from anywhere on the page.
import { missingFromLink } from '../../io/links/link.ts';
import { EDITING } from '../../io/links/view-keys.ts';
import { writeDeck } from '../../teaching/deck/deck-file.ts';
import type { Deck } from '../../teaching/deck/deck.ts';
import { save, stemOf } from '../files/save.ts';
import { setView, SILENT, useLab, warn } from '../state/store.ts';
import { openPreset } from '../state/navigation.ts';
import { confirmDone, dismissConfirmation } from '../state/deck/show.ts';
import { currentScene } from './current-scene.ts';
import { changeDeck, ownDeck, stepHistory, useOwnDeck } from '../state/deck/own-deck.ts';

export function editDeck(step = 1): void {
  const scene = ownDeck().scenes[step - 1];
  dismissConfirmation();
  if (document.fullscreenElement) void document.exitFullscreen();
  if (scene) openPreset(`${scene.link}&deck=${EDITING}&step=${step}`);
  setView({ present: false, deck: EDITING, step, lesson: '', figure: '' }, scene ? SILENT : null);
}

export function saveDeck(deck: Deck): void {
  save(`deck-${stemOf(deck.title)}.json`, writeDeck(deck), 'application/json');
}

export function warnOfMissing(): void {
  const missing = missingFromLink(useLab.getState());
  if (missing) warn(`A scene cannot carry ${missing}. It keeps the settings, and draws a problem of its own.`);
}

export function addToDeck(): void {
  const scene = currentScene();
  const index = ownDeck().scenes.length;
  const add = (deck: Deck): Deck => ({ ...deck, scenes: [...deck.scenes, scene] });
  if (!changeDeck(`adding scene ${index + 1}`, add, { scene: index })) return;
  const edit = { label: 'Edit it', run: () => editDeck(index + 1) };
  confirmDone(`Added to your deck as scene ${index + 1}.`, edit);
  warnOfMissing();
  const { unsaved, unread } = useOwnDeck.getState();
  if (unsaved)
    warn(`${unsaved}, so your deck will go with this tab.`, { label: 'Save its file', run: () => saveDeck(ownDeck()) });
  if (unread.length > 0 && index === 0)
    warn('This is a new deck: the one in this browser could not be read, and is kept as it was.', {
      label: 'See why',
      run: edit.run,
    });
}

/** Copies another deck's scenes into the user's own, either in place of its scenes or after them. */
export function keepDeck({ title, scenes }: Deck, way: 'instead' | 'after'): void {
  const first = way === 'after' ? ownDeck().scenes.length : 0;
  const keep = (own: Deck): Deck =>
    way === 'after' ? { ...own, scenes: [...own.scenes, ...scenes] } : { title, scenes };
  if (!changeDeck(way === 'after' ? 'adding a deck' : 'replacing the deck', keep)) return;
  editDeck(first + 1);
  confirmDone('These scenes are now in your deck.', { label: 'Undo', run: () => stepHistory('past') });
}
