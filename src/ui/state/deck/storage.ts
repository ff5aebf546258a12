// The browser's copy of the user's deck. What cannot be read is never written over.
import { readDeck } from '../../../teaching/deck/deck-file.ts';

const KEY = 'amp-lab-deck';
const SET_ASIDE = `${KEY}-unread-`;

/** A stored deck that is damaged, or of a later release. */
export interface Unread {
  readonly key: string;
  readonly text: string;
  readonly reason: string;
}

function faultOf(text: string): string | null {
  try {
    readDeck(text);
    return null;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The stored deck's text. It is null if there is none, or if the browser denies access to its storage. */
export function storedText(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function unreadDecks(): Unread[] {
  try {
    return Object.keys(localStorage).flatMap((key) => {
      if (key !== KEY && !key.startsWith(SET_ASIDE)) return [];
      const text = localStorage.getItem(key) as string;
      const reason = faultOf(text);
      return key === KEY && !reason ? [] : [{ key, text, reason: reason ?? 'This release can open its file.' }];
    });
  } catch {
    return [];
  }
}

export function discard({ key }: Unread): void {
  localStorage.removeItem(key);
}

/** Stores the deck's text. It returns the reason if the browser refuses, and otherwise null. */
export function store(text: string): string | null {
  try {
    const before = localStorage.getItem(KEY);
    if (before !== null && faultOf(before)) {
      const isSetAside = unreadDecks().some((other) => other.key !== KEY && other.text === before);
      if (!isSetAside) localStorage.setItem(`${SET_ASIDE}${Date.now()}`, before);
    }
    localStorage.setItem(KEY, text);
    return null;
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError'
      ? 'This browser’s storage is full'
      : 'This browser does not let the page store anything';
  }
}
