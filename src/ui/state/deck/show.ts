// Shows a deck, and confirms what was done to one.
import { packDeck } from '../../../teaching/deck/deck-link.ts';
import type { Deck } from '../../../teaching/deck/deck.ts';
import { openPreset } from '../navigation.ts';
import { dismiss, type Notice, notify } from '../store.ts';
import { useOwnDeck } from './own-deck.ts';

const CONFIRMATION_MS = 8000;

let confirmation: Notice | undefined;

export function dismissConfirmation(): void {
  if (confirmation) dismiss(confirmation);
}

/** Shows a confirmation. It replaces the previous one, and disappears after a few seconds. */
export function confirmDone(text: string, action?: Notice['action']): void {
  dismissConfirmation();
  const notice = (confirmation = { tone: 'info', text, action });
  notify(notice as Notice);
  // Its button was made for the deck as it is now: after another change, Undo would undo that one.
  const { deck } = useOwnDeck.getState();
  const stopWatching = useOwnDeck.subscribe((now) => now.deck !== deck && dismiss(notice as Notice));
  setTimeout(() => {
    stopWatching();
    dismiss(notice as Notice);
  }, CONFIRMATION_MS);
}

export function showDeck(deck: Deck, step = 1): void {
  dismissConfirmation();
  openPreset(`deck=${packDeck(deck)}&step=${step}`);
}
