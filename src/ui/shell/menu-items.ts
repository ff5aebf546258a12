// The items of the header's menus. They need the lessons and the deck's code, so they are fetched when one first opens.
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { openPreset } from '../state/navigation.ts';
import { useLab } from '../state/store.ts';
import type { MenuItem } from '../widgets/Menu.tsx';

export { deckItems, sceneItems } from '../deck/menu-items.tsx';
export { exportItems } from './exports.ts';

export function lessonItems(): MenuItem[] {
  const { lesson } = useLab.getState().view;
  return LESSONS.map(({ id, title }, i) => ({
    label: `${i + 1}. ${title}`,
    current: id === lesson,
    run: () => openPreset(`lesson=${id}`),
  }));
}

export function figureItems(): MenuItem[] {
  const { figure } = useLab.getState().view;
  return FIGURE_SCENES.map(({ id, name, title }) => ({
    label: name,
    detail: title,
    current: id === figure,
    run: () => openPreset(`figure=${id}`),
  }));
}
