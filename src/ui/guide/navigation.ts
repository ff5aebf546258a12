import { FIGURES } from '../../teaching/figures/registry.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import type { View } from '../../io/links/view-keys.ts';
import { openPreset, setView, useLab } from '../state/store.ts';

const STEPS = LESSONS.flatMap(({ id, steps }) => steps.map((_, i) => `lesson=${id}&step=${i + 1}`));
const FIGURE_LINKS = FIGURES.map(({ id }) => `figure=${id}`);

export function presetOf({ lesson, step, figure }: View): string | null {
  return lesson ? `lesson=${lesson}&step=${step}` : figure ? `figure=${figure}` : null;
}

/** The step or figure before or after this one. A lesson's last step leads to the next lesson. */
export function neighbour(view: View, direction: 1 | -1): string | undefined {
  const all = view.lesson ? STEPS : FIGURE_LINKS;
  return all[all.indexOf(presetOf(view) ?? '') + direction];
}

export function goToNeighbour(direction: 1 | -1): void {
  const query = neighbour(useLab.getState().view, direction);
  if (query) openPreset(query);
}

export function leaveGuide(): void {
  setView({ lesson: '', step: 1, figure: '' });
}
