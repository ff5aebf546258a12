import type { PaperFigure } from '../../teaching/figures/figure.ts';
import { FIGURE_SCENES } from '../../teaching/figures/registry.ts';
import { LESSONS } from '../../teaching/lessons/registry.ts';
import { type BuiltInScene, isBuiltIn, type Prediction, type Scene } from '../../teaching/scene.ts';
import { deckPlaceOf } from '../deck/places.ts';
import { type LabState, openPreset, setView, useLab } from '../state/store.ts';

/** A scene, and where it stands among those that are shown one after another. It is the same object each time. */
export interface Place {
  /** Tells it from every other. */
  readonly key: string;
  readonly scene: Scene | BuiltInScene;
  /** Names its region: `Lesson`. */
  readonly kind: string;
  /** Follows "Next" and "Previous": `step`. */
  readonly noun: string;
  /** What it is part of, and which part: `Overflow`, `2 of 4`. */
  readonly label: readonly [whole: string, part: string];
  /** All the places that ‹ and › go through, this one included. */
  series(): readonly Place[];
  /** Shows it with its own settings. */
  open(): void;
}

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

/** The scene on screen, or null in the lab. */
export function placeOf({ view }: LabState): Place | null {
  const { lesson, step, figure, deck } = view;
  if (deck) return deckPlaceOf(view);
  return BUILT_IN.get(lesson ? `lesson=${lesson}&step=${step}` : `figure=${figure}`) ?? null;
}

export function neighbour(place: Place, direction: 1 | -1): Place | undefined {
  const series = place.series();
  return series[series.indexOf(place) + direction];
}

/** Leaves the scene with its settings kept, and with the view that it showed. */
export function openInLab({ scene }: Place): void {
  const { view } = useLab.getState();
  const { show = view.tab, curves } = scene.panels.find(({ show }) => show !== 'mse') ?? {};
  const tab = show === 'mse' || show === 'sum' ? view.tab : show;
  setView({
    deck: '',
    lesson: '',
    step: 1,
    figure: '',
    large: 'none',
    tab,
    focus: curves ? curves[0] + 1 : view.focus,
  });
}

/** The question that must be answered or skipped before anything runs. */
export function awaitedPrediction(state: LabState): Prediction | undefined {
  const place = placeOf(state);
  return place && isBuiltIn(place.scene) && !(place.key in state.predictions) ? place.scene.prediction : undefined;
}

export function predict(option: number): void {
  useLab.setState((state) => ({ predictions: { ...state.predictions, [placeOf(state)?.key ?? '']: option } }));
}
