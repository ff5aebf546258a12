import { FileText, FlaskConical, Presentation, Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { packDeck } from '../../teaching/deck/deck-link.ts';
import { MAX_LENGTH } from '../../teaching/deck/deck.ts';
import { CopyLink } from '../controls/CopyLink.tsx';
import { addressOf } from '../state/address.ts';
import { Button } from '../widgets/Button.tsx';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';
import { OPEN_ITEM, presentDeck, saveAndPrintItems } from './menu-items.tsx';
import { undoOrRedo, removeAll, rename } from './edits.ts';
import { ownDeck, useOwnDeck } from '../state/deck/own-deck.ts';
import { useLab } from '../state/store.ts';
import { editDeck } from './actions.ts';

function fileItems(): MenuItem[] {
  const deck = ownDeck();
  if (deck.scenes.length === 0) return [OPEN_ITEM];
  const anew = { label: 'Remove every scene', detail: 'To begin another deck. Save this one first', run: removeAll };
  return [...saveAndPrintItems(deck), OPEN_ITEM, anew];
}

/** When the presentation ends, the editor opens again at the scene that was shown last, unless the deck was left. */
function presentAndReturn(step: number): void {
  presentDeck(ownDeck(), step);
  const { deck } = useLab.getState().view;
  const stopWatching = useLab.subscribe(({ view }) => {
    if (view.present && view.deck === deck) return;
    stopWatching();
    if (view.deck === deck) editDeck(view.step);
  });
}

export function EditorHeader({ index, onLeave }: { index: number; onLeave(): void }): ReactElement {
  const { deck, past, future, unsaved } = useOwnDeck();
  const [undone, redone] = [past.at(-1)?.action, future.at(-1)?.action];
  const hasScenes = deck.scenes.length > 0;
  return (
    <header className="flex shrink-0 flex-wrap items-center gap-1 border-b border-line bg-card px-3 py-1">
      <h1 className="sr-only">Your deck</h1>
      <Button icon={FlaskConical} className="-ml-1.5" onClick={onLeave}>
        Lab
      </Button>
      <input
        aria-label="Title of the deck"
        placeholder="Title of the deck"
        className="field h-8 flex-1 basis-[calc(100%-5.5rem)] border-transparent px-2 text-base font-bold tracking-tight normal-nums hover:border-line sm:basis-32"
        value={deck.title}
        maxLength={MAX_LENGTH.title}
        onChange={({ target }) => rename(target.value)}
      />
      {hasScenes && !unsaved && <span className="px-2 text-xs text-soft max-wide:hidden">Kept in this browser</span>}
      <Button
        label="Undo"
        title={`Undo ${undone ?? ''}`}
        icon={Undo2}
        inactive={!undone}
        onClick={() => undoOrRedo('past')}
      />
      <Button
        label="Redo"
        title={`Redo ${redone ?? ''}`}
        icon={Redo2}
        inactive={!redone}
        onClick={() => undoOrRedo('future')}
      />
      <Menu items={fileItems} icon={FileText} label="File" />
      {hasScenes && (
        <>
          <CopyLink link={() => addressOf(`deck=${packDeck(ownDeck())}`)} />
          <Button icon={Presentation} className="primary ml-auto" onClick={() => presentAndReturn(index + 1)}>
            Present
          </Button>
        </>
      )}
    </header>
  );
}
