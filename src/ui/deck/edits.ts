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

type Scenes = Deck['scenes'];

const UNDO = { label: 'Undo', run: (): void => undoOrRedo('past') };

/** Changes the list of scenes as one step of the history, which comes back to the scene at `index`. */
function changeScenes(action: string, index: number, change: (scenes: Scenes) => Scenes, typed = false): boolean {
  return changeDeck(action, (deck) => ({ ...deck, scenes: change(deck.scenes) }), { scene: index, typed });
}

/** `part` is the name of what changes, such as `title`, for the Undo button. */
export function editScene(index: number, part: string, changes: Partial<DeckScene>, typed = false): void {
  const edit = (scenes: Scenes): Scenes => scenes.map((scene, i) => (i === index ? { ...scene, ...changes } : scene));
  changeScenes(`the change to scene ${index + 1}’s ${part}`, index, edit, typed);
}

export function moveScene(from: number, to: number): void {
  const move = (scenes: Scenes): Scenes => scenes.toSpliced(from, 1).toSpliced(to, 0, ...scenes.slice(from, from + 1));
  if (changeScenes(`moving scene ${from + 1} to place ${to + 1}`, from, move)) select(to);
}

export function copyScene(index: number): void {
  const copy = (scenes: Scenes): Scenes => scenes.toSpliced(index, 0, ...scenes.slice(index, index + 1));
  if (changeScenes(`copying scene ${index + 1}`, index, copy)) select(index + 1);
}

export function removeScene(index: number): void {
  if (changeScenes(`removing scene ${index + 1}`, index, (scenes) => scenes.toSpliced(index, 1)))
    confirmDone(`Removed scene ${index + 1}.`, UNDO);
}

export function removeAll(): void {
  if (changeDeck('removing every scene', (deck) => ({ ...deck, scenes: [] })))
    confirmDone('Removed every scene.', UNDO);
}

export function rename(title: string): void {
  changeDeck('the change to the deck’s title', (deck) => ({ ...deck, title }), { typed: true });
}
