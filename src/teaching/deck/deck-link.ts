// A deck as the value of a link's `deck`: its JSON, in a zlib stream, in base64url.
import { strFromU8, strToU8, zlibSync } from 'fflate';
import { EDITING } from '../../io/links/view-keys.ts';
import { unzlib, zlibHead } from '../../io/matrices/unpack.ts';
import { InputError } from '../../run/input-error.ts';
import { checkDeckSize, readDeck, writeDeck } from './deck-file.ts';
import { type Deck, type DeckScene, MAX_DECK_BYTES, withoutPrivateNotes } from './deck.ts';

export function packDeck(deck: Deck): string {
  const bytes = zlibSync(strToU8(writeDeck(deck, 0)), { level: 9 });
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The longest packed deck whose QR code a phone still reads easily from paper. */
const PRINTABLE_LENGTH = 500;

/** One scene as a deck, for the link on its handout page. Words that the page holds are left out until it is short. */
export function packForHandout(title: string, scene: DeckScene): string {
  const whole = { ...scene, privateNotes: undefined };
  const shorter = { ...whole, brief: undefined, notes: undefined, assumptions: undefined, question: undefined };
  const shortest = { ...shorter, text: '', formula: undefined, symbols: undefined };
  const packed = [whole, shorter, shortest].map((version) => packDeck({ title, scenes: [version] }));
  return packed.find(({ length }) => length <= PRINTABLE_LENGTH) ?? packed[2];
}

function unpacked(packed: string): Uint8Array {
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    // Unpacking stops just past the limit, where the checksum cannot be reached.
    const head = zlibHead(bytes, MAX_DECK_BYTES);
    return head.length > MAX_DECK_BYTES ? head : unzlib(bytes, head.length);
  } catch {
    throw new InputError('The link is cut short or damaged. Ask for the whole of it, or for the deck’s file.');
  }
}

let last: { readonly packed: string; readonly deck: Deck } | undefined;

/** Throws an InputError. Asked again for the same deck, it gives the same object. */
export function unpackDeck(packed: string): Deck {
  if (last?.packed !== packed) {
    checkDeckSize(0.75 * packed.length);
    const deck = readDeck(unpacked(packed));
    if (deck.scenes.length === 0) throw new InputError('The deck has no scenes.');
    last = { packed, deck };
  }
  return last.deck;
}

/** The value of a link's `deck` without the private notes. One that has none is returned as it is. */
export function deckForStudents(packed: string): string {
  const deck = packed === EDITING ? undefined : unpackDeck(packed);
  return deck?.scenes.some(({ privateNotes }) => privateNotes) ? packDeck(withoutPrivateNotes(deck)) : packed;
}
