import type { Lesson } from '../../teaching/lessons/lesson.ts';
import type { Asked } from '../../teaching/prediction.ts';
import type { BuiltInScene, Scene } from '../../teaching/scene.ts';
import { type LabState, setView, useLab } from './store.ts';
import { catalogue } from './navigation.ts';

/** A scene, and where it stands among those that are shown one after another. It is the same object each time. */
export interface SceneEntry {
  /** The query that opens this entry, which also identifies it. */
  readonly key: string;
  readonly scene: Scene | BuiltInScene;
  /** The question that the scene asks before it shows its run. */
  readonly asked?: Asked;
  /** It is set on a lesson's recap page. `scene` is then the last step's, and is not shown. */
  readonly recapOf?: Lesson;
  /** The accessible name of the scene's region, such as `Lesson`. */
  readonly kind: string;
  /** The word that follows "Next" and "Previous" in the buttons' names, such as `step`. */
  readonly noun: string;
  /** The name of the whole and the position in it, such as `Overflow` and `2 of 4`. */
  readonly label: readonly [whole: string, part: string];
  /** All the entries that Previous and Next go through, this one included. */
  series(): readonly SceneEntry[];
  /** Shows the scene with its own settings. */
  open(): void;
}

/** The scene on screen, or null in the lab. */
export function sceneEntryOf({ view }: LabState): SceneEntry | null {
  return catalogue?.sceneEntryAt(view) ?? null;
}

export function neighbour(entry: SceneEntry, direction: 1 | -1): SceneEntry | undefined {
  const series = entry.series();
  return series[series.indexOf(entry) + direction];
}

/** Leaves the scene with its settings kept, and with the view that it showed. */
export function openInLab({ scene }: SceneEntry): void {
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

/** The question that must be answered or skipped before the scene's own run is started. */
export function awaitedPrediction(state: LabState): Asked | undefined {
  const entry = sceneEntryOf(state);
  return entry && !(entry.key in state.predictions) ? entry.asked : undefined;
}

/** This is recorded as the chosen option when a prediction is skipped. */
export const SKIPPED = -1;

export function predict(option: number): void {
  useLab.setState((state) => ({ predictions: { ...state.predictions, [sceneEntryOf(state)?.key ?? '']: option } }));
}
