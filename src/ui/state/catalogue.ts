// Every scene that a link can name. It is large, so navigation.ts fetches it only when it is needed.
import type { View } from '../../io/links/view-keys.ts';
import type { PaperFigure } from '../../teaching/figures/figure.ts';
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { deckPlaceOf } from './deck/places.ts';
import { openPreset } from './navigation.ts';
import type { Place } from './place.ts';

export { builtInAt, openLink } from '../../teaching/presets.ts';

/** A lesson's last step leads to the next lesson. */
const STEP_PLACES: readonly Place[] = LESSONS.flatMap(({ id, title, steps }) =>
  steps.map((scene, i) => {
    const key = `lesson=${id}&step=${scene.number}`;
    const label = [title, `${i + 1} of ${steps.length}`] as const;
    return { key, scene, kind: 'Lesson', noun: 'step', label, series: () => STEP_PLACES, open: () => openPreset(key) };
  }),
);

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
  return BUILT_IN.get(lesson ? `lesson=${lesson}&step=${step}` : `figure=${figure}`) ?? null;
}
