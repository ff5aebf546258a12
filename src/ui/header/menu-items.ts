// The items of the header's menus. They need the lessons and the deck's code, so they are fetched when one first opens.
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import { COURSES, LESSONS } from '../../teaching/lessons/registry.ts';
import { openPreset } from '../state/navigation.ts';
import { useLab } from '../state/store.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { useHandout } from '../state/handout.ts';

export { deckItems, sceneItems } from '../deck/menu-items.tsx';
export { exportItems } from './exports.ts';

export function lessonItems(): MenuItem[] {
  const { lesson } = useLab.getState().view;
  const lessons = COURSES.flatMap((course) =>
    course.lessons.map(({ id, title }, i) => ({
      label: `${i + 1}. ${title}`,
      group: course.title,
      current: id === lesson,
      run: () => openPreset(`lesson=${id}`),
    })),
  );
  const content = LESSONS.find(({ id }) => id === lesson);
  if (!content) return lessons;
  const group = 'This lesson';
  return [
    ...lessons,
    { label: 'Recap and exercises', group, run: () => openPreset(`lesson=${lesson}&step=recap`) },
    { label: 'Print a handout', group, run: () => useHandout.setState({ content }) },
  ];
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
