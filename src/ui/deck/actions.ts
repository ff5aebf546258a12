// What can be done with a deck from anywhere on the page.
import { create } from 'zustand';
import { missingFromLink } from '../../io/links/link.ts';
import { EDITING } from '../../io/links/view-keys.ts';
import { checkDeckSize, DECK_FORMAT, readDeck, writeDeck } from '../../teaching/deck/deck-file.ts';
import { packDeck } from '../../teaching/deck/deck-link.ts';
import { type Deck, MAX_DECK_BYTES } from '../../teaching/deck/deck.ts';
import { save, stemOf } from '../shell/save.ts';
import { dismiss, type Notice, notify, openPreset, setView, SILENT, useLab } from '../state/store.ts';
import { currentScene } from './current-scene.ts';
import { changeDeck, ownDeck, revisit, useOwnDeck } from './own-deck.ts';

const CONFIRMATION_MS = 8000;

/** The deck whose handout is on screen. */
export const useHandout = create<{ readonly deck: Deck | null }>()(() => ({ deck: null }));

let confirmation: Notice | undefined;

function withdraw(): void {
  if (confirmation) dismiss(confirmation);
}

// Its button was made for the deck as it then was: after another change, Undo would undo that one.
useOwnDeck.subscribe(({ deck }, before) => deck !== before.deck && withdraw());

/** Good news takes the place of the last, and leaves by itself. */
export function confirmDone(text: string, action?: Notice['action']): void {
  withdraw();
  const notice = (confirmation = { tone: 'info', text, action });
  notify(notice as Notice);
  setTimeout(() => dismiss(notice as Notice), CONFIRMATION_MS);
}

export function editDeck(step = 1): void {
  const scene = ownDeck().scenes[step - 1];
  withdraw();
  if (document.fullscreenElement) void document.exitFullscreen();
  if (scene) openPreset(`${scene.link}&deck=${EDITING}&step=${step}`);
  setView({ present: false, deck: EDITING, step, lesson: '', figure: '' }, scene ? SILENT : null);
}

export function showDeck(deck: Deck, step = 1): void {
  withdraw();
  openPreset(`deck=${packDeck(deck)}&step=${step}`);
}

export function saveDeck(deck: Deck): void {
  save(`deck-${stemOf(deck.title)}.json`, writeDeck(deck), 'application/json');
}

export function warnOfMissing(): void {
  const missing = missingFromLink(useLab.getState());
  if (missing)
    notify({
      tone: 'warning',
      text: `A scene cannot carry ${missing}. It keeps the settings, and draws a problem of its own.`,
    });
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
    notify({
      tone: 'warning',
      text: `${unsaved}, so your deck will go with this tab.`,
      action: { label: 'Save its file', run: () => saveDeck(ownDeck()) },
    });
  if (unread.length > 0 && index === 0)
    notify({
      tone: 'warning',
      text: 'This is a new deck: the one in this browser could not be read, and is kept as it was.',
      action: { label: 'See why', run: edit.run },
    });
}

/** Another's scenes become the user's own only here. */
export function keepDeck({ title, scenes }: Deck, way: 'instead' | 'after'): void {
  const first = way === 'after' ? ownDeck().scenes.length : 0;
  const keep = (own: Deck): Deck =>
    way === 'after' ? { ...own, scenes: [...own.scenes, ...scenes] } : { title, scenes };
  if (!changeDeck(way === 'after' ? 'adding a deck' : 'replacing the deck', keep)) return;
  editDeck(first + 1);
  confirmDone('These scenes are now in your deck.', { label: 'Undo', run: () => revisit('past') });
}

export async function isDeck(source: Blob): Promise<boolean> {
  // Dropping zeros leaves the ASCII of UTF-16.
  return (await source.slice(0, MAX_DECK_BYTES).text()).replaceAll('\0', '').includes(`"${DECK_FORMAT}"`);
}

/** Shows the deck, and leaves the user's own as it is. Throws an InputError. */
export async function openDeck(source: Blob, name: string): Promise<void> {
  checkDeckSize(source.size);
  const deck = readDeck(new Uint8Array(await source.arrayBuffer()));
  if (deck.scenes.length === 0) return notify({ tone: 'warning', text: `The deck in ${name} has no scenes.` });
  useLab.setState({ notices: [] });
  useHandout.setState({ deck: null });
  showDeck(deck);
  confirmDone(`Opened ${name}. To change it, keep it under Deck.`);
}

export function chooseDeckFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,application/json' });
  input.onchange = () => {
    const [file] = input.files as FileList;
    openDeck(file, file.name).catch(({ message }: Error) =>
      notify({ tone: 'warning', text: `Could not read ${file.name}. ${message}` }),
    );
  };
  input.click();
}
