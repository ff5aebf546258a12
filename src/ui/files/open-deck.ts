import { checkDeckSize, DECK_FORMAT, readDeck } from '../../teaching/deck/deck-file.ts';
import { MAX_DECK_BYTES } from '../../teaching/deck/deck.ts';
import { confirmDone, showDeck } from '../state/deck/show.ts';
import { useHandout } from '../state/handout.ts';
import { loadCatalogue } from '../state/navigation.ts';
import { notify, useLab } from '../state/store.ts';

export async function isDeck(source: Blob): Promise<boolean> {
  // Dropping zeros leaves the ASCII of UTF-16.
  return (await source.slice(0, MAX_DECK_BYTES).text()).replaceAll('\0', '').includes(`"${DECK_FORMAT}"`);
}

/** Shows the deck, and leaves the user's own as it is. Throws an InputError. */
export async function openDeck(source: Blob, name: string): Promise<void> {
  checkDeckSize(source.size);
  const deck = readDeck(new Uint8Array(await source.arrayBuffer()));
  if (deck.scenes.length === 0) return notify({ tone: 'warning', text: `The deck in ${name} has no scenes.` });
  await loadCatalogue();
  useLab.setState({ notices: [] });
  useHandout.setState({ content: null });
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
