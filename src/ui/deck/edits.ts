// The editor's changes to the user's deck. Scenes are counted from 0 here, and from 1 on screen.
import type { Deck, DeckScene } from '../../teaching/deck/deck.ts';
import { setView, SILENT } from '../state/store.ts';
import { confirmDone } from '../state/deck/show.ts';
import { changeDeck, stepHistory } from '../state/deck/own-deck.ts';

export function select(index: number): void {
  setView({ step: Math.max(0, index) + 1 }, SILENT);
}

export function undoOrRedo(time: 'past' | 'future'): void {
  const revision = stepHistory(time);
  if (revision?.scene !== undefined) select(revision.scene);
}

const UNDO = { label: 'Undo', run: (): void => undoOrRedo('past') };

/** `part` names what changes, for the history: `title`. */
export function editScene(index: number, part: string, changes: Partial<DeckScene>, typed = false): void {
  changeDeck(
    `the change to scene ${index + 1}’s ${part}`,
    (deck) => ({ ...deck, scenes: deck.scenes.map((scene, i) => (i === index ? { ...scene, ...changes } : scene)) }),
    { scene: index, typed },
  );
}

function rearranged(arrange: (scenes: DeckScene[]) => unknown): (deck: Deck) => Deck {
  return (deck) => {
    const scenes = [...deck.scenes];
    arrange(scenes);
    return { ...deck, scenes };
  };
}

export function moveScene(from: number, to: number): void {
  const move = rearranged((scenes) => scenes.splice(to, 0, ...scenes.splice(from, 1)));
  if (changeDeck(`moving scene ${from + 1} to place ${to + 1}`, move, { scene: from })) select(to);
}

export function copyScene(index: number): void {
  const copy = rearranged((scenes) => scenes.splice(index, 0, ...scenes.slice(index, index + 1)));
  if (changeDeck(`copying scene ${index + 1}`, copy, { scene: index })) select(index + 1);
}

export function removeScene(index: number): void {
  const remove = rearranged((scenes) => scenes.splice(index, 1));
  if (changeDeck(`removing scene ${index + 1}`, remove, { scene: index }))
    confirmDone(`Removed scene ${index + 1}.`, UNDO);
}

export function removeAll(): void {
  if (changeDeck('removing every scene', (deck) => ({ ...deck, scenes: [] })))
    confirmDone('Removed every scene.', UNDO);
}

export function rename(title: string): void {
  changeDeck('the change to the deck’s title', (deck) => ({ ...deck, title }), { typed: true });
}
