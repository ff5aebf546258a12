// Every scene that a link can name. It is large, so navigation.ts fetches it only when it is needed.
import { type View, VIEW } from '../../io/links/view-keys.ts';
import type { PaperFigure } from '../../teaching/figures/figure.ts';
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import type { Lesson } from '../../teaching/lessons/lesson.ts';
import { askedBy } from '../../teaching/prediction.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { deckEntryOf } from './deck/entries.ts';
import { openPreset } from './navigation.ts';
import type { SceneEntry } from './scene-entry.ts';

export { builtInAt, openLink } from '../../teaching/presets.ts';

export { deckForStudents } from '../../teaching/deck/deck-link.ts';

/** A lesson's steps, and then its recap. */
export function entriesOfLesson(lesson: Lesson): SceneEntry[] {
  const { id, title, steps } = lesson;
  const page = (step: number | 'recap', part: string): Omit<SceneEntry, 'scene'> => {
    const key = `lesson=${id}&step=${step}`;
    const label = [title, part] as const;
    return { key, kind: 'Lesson', noun: 'step', label, series: () => STEP_ENTRIES, open: () => openPreset(key) };
  };
  return [
    ...steps.map((scene, i) => ({
      ...page(scene.number, `${i + 1} of ${steps.length}`),
      scene,
      asked: askedBy(scene),
    })),
    { ...page('recap', 'Recap'), scene: steps[steps.length - 1], recapOf: lesson },
  ];
}

/** A lesson's recap leads to the next lesson. */
const STEP_ENTRIES: readonly SceneEntry[] = LESSONS.flatMap(entriesOfLesson);

function figureEntry(scene: PaperFigure): SceneEntry {
  const key = `figure=${scene.id}`;
  const label = ['Figures', scene.name] as const;
  return {
    key,
    scene,
    kind: 'Paper figure',
    noun: 'figure',
    label,
    series: () => FIGURE_ENTRIES,
    open: () => openPreset(key),
  };
}

const FIGURE_ENTRIES: readonly SceneEntry[] = FIGURE_SCENES.map(figureEntry);
const BUILT_IN = new Map([...STEP_ENTRIES, ...FIGURE_ENTRIES].map((entry) => [entry.key, entry]));

export function sceneEntryAt(view: View): SceneEntry | null {
  const { lesson, step, figure, deck } = view;
  if (deck) return deckEntryOf(view);
  return BUILT_IN.get(lesson ? `lesson=${lesson}&step=${VIEW.step.write(step)}` : `figure=${figure}`) ?? null;
}
