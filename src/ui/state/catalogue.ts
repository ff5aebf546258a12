// Every scene that a link can name. It is large, so navigation.ts fetches it only when it is needed.
import { type View, VIEW } from '../../io/links/view-keys.ts';
import type { PaperFigure } from '../../teaching/figures/figure.ts';
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import type { Lesson } from '../../teaching/lessons/lesson.ts';
import { askedBy } from '../../teaching/prediction.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { deckPlaceOf } from './deck/places.ts';
import { openPreset } from './navigation.ts';
import type { Place } from './place.ts';

export { builtInAt, openLink } from '../../teaching/presets.ts';

export { deckForStudents } from '../../teaching/deck/deck-link.ts';

/** A lesson's steps, and then its recap. */
export function placesOfLesson(lesson: Lesson): Place[] {
  const { id, title, steps } = lesson;
  const page = (step: number | 'recap', part: string): Omit<Place, 'scene'> => {
    const key = `lesson=${id}&step=${step}`;
    const label = [title, part] as const;
    return { key, kind: 'Lesson', noun: 'step', label, series: () => STEP_PLACES, open: () => openPreset(key) };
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
const STEP_PLACES: readonly Place[] = LESSONS.flatMap(placesOfLesson);

function figurePlace(scene: PaperFigure): Place {
  const key = `figure=${scene.id}`;
  const label = ['Figures', scene.name] as const;
  return {
    key,
    scene,
    kind: 'Paper figure',
    noun: 'figure',
    label,
    series: () => FIGURE_PLACES,
    open: () => openPreset(key),
  };
}

const FIGURE_PLACES: readonly Place[] = FIGURE_SCENES.map(figurePlace);
const BUILT_IN = new Map([...STEP_PLACES, ...FIGURE_PLACES].map((place) => [place.key, place]));

export function placeAt(view: View): Place | null {
  const { lesson, step, figure, deck } = view;
  if (deck) return deckPlaceOf(view);
  return BUILT_IN.get(lesson ? `lesson=${lesson}&step=${VIEW.step.write(step)}` : `figure=${figure}`) ?? null;
}
