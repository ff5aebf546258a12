import { TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { save } from '../files/save.ts';
import { Button } from '../widgets/Button.tsx';
import { saveDeck } from './actions.ts';
import { useOwnDeck } from '../state/deck/own-deck.ts';
import { discard, type Unread, unreadDecks } from '../state/deck/storage.ts';

function Warning({ text, children }: { text: string; children: ReactNode }): ReactElement {
  return (
    <div role="alert" className="flex shrink-0 flex-wrap items-center gap-x-2 rounded-xl bg-bad-tint py-1 pr-1 pl-3">
      <TriangleAlert className="size-4 shrink-0 text-bad" aria-hidden />
      <p className="min-w-0 flex-1 basis-64 wrap-anywhere">{text}</p>
      {children}
    </div>
  );
}

function forget(unread: Unread): void {
  if (!confirm('Delete the deck that could not be read? This cannot be undone.')) return;
  discard(unread);
  useOwnDeck.setState({ unread: unreadDecks() });
}

/** Warns of a deck that could not be stored or read. A warning stays until its cause is gone. */
export function StorageWarnings(): ReactElement {
  const { deck, unsaved, unread } = useOwnDeck();
  return (
    <>
      {unsaved && (
        <Warning text={`${unsaved}, so your latest changes will go with this tab.`}>
          <Button className="small primary" onClick={() => saveDeck(deck)}>
            Save as a file
          </Button>
        </Warning>
      )}
      {unread.map((stored) => (
        <Warning
          key={stored.key}
          text={`A deck in this browser could not be read, and is kept as it was. ${stored.reason}`}
        >
          <Button className="small primary" onClick={() => save('deck-unread.json', stored.text, 'application/json')}>
            Save it as a file
          </Button>
          <Button className="small" onClick={() => forget(stored)}>
            Delete it
          </Button>
        </Warning>
      ))}
    </>
  );
}
