// A scene explains one thing. Lesson steps, paper figures and a lecturer's own slides all have this format.
import type { TabId, View } from '../io/links/view-keys.ts';
import type { SettingName } from '../run/settings/settings.ts';
import type { Claim, Evidence, Finding } from './evidence.ts';

export const MAX_PANELS = 2;
export const MAX_CONTROLS = 3;

/** The keys of a view that a scene may offer as controls. `focus` is a switch between the curves. */
export const VIEW_CONTROLS = [
  'focus',
  'x',
  'se',
  'stat',
  'heat',
  'compare',
  'sumbasis',
  'mapshow',
  'picture',
  'degree',
  'sides',
  'wires',
  'algebra',
] as const;

export type ControlName = SettingName | (typeof VIEW_CONTROLS)[number] | 'solvers' | 'photograph';

export interface Panel {
  /** The MSE chart, a view, or the opened ω that the link's `k` names. */
  readonly show: 'mse' | TabId | 'sum';
  /** `{{kappa}}` stands for that setting of the panel's first curve. */
  readonly title?: string;
  /** Counted from 0 in the link's `solvers`: those that the MSE chart draws, or the one that a view explains. */
  readonly curves?: readonly number[];
  /** Keeps the panel's own switches and caption, as in the lab. */
  readonly tools?: boolean;
}

/** Plain data, which survives JSON. In its prose `$…$` is TeX, and `w_k` and `10⁴⁷` get sub- and superscripts. */
export interface Scene {
  readonly title: string;
  /** A few short sentences, to be read from the back of a hall. */
  readonly text: string;
  /** In TeX. */
  readonly formula?: string;
  /** Paragraphs that open on request. */
  readonly notes?: readonly string[];
  /** The query of the run, and of the view's keys. */
  readonly link: string;
  /** The subject. */
  readonly panels: readonly Panel[];
  readonly controls: readonly ControlName[];
  /** Keeps a slider to the part of its range that matters here. */
  readonly ranges?: Readonly<Partial<Record<ControlName, readonly [min: number, max: number]>>>;
  readonly timeline?: boolean;
  /** Leaves out the lab's sentence on the run, which a scene without code otherwise has. */
  readonly quiet?: boolean;
}

/** Where the reader is in the run. */
export interface Moment {
  /** The time line's iteration. */
  readonly t: number;
  readonly view: View;
}

export interface Prediction {
  readonly question: string;
  readonly options: readonly string[];
  /** The index of the option that this run bore out. */
  answer(evidence: Evidence): number;
}

/** Something to do with the controls. */
export interface Task {
  readonly goal: string;
  /** It holds once the goal is met, and until then its text says how near this run is. */
  check(evidence: Evidence, moment: Moment): Finding;
}

export interface Verdict extends Finding {
  /** The rest of what the run found, for the notes. */
  readonly details?: string;
  /** What the run found, with no word on the paper, for when a slider has left what the paper speaks of. */
  readonly facts?: string;
}

/** A scene of the project's own, which adds code to the data. */
export interface BuiltInScene extends Scene, Claim {
  check(evidence: Evidence): Verdict;
  /** A sentence on this moment, shown in place of the claim's. Null leaves the claim's. */
  follow?(evidence: Evidence, moment: Moment): string | null;
  /** Nothing runs until this is answered or skipped. */
  readonly prediction?: Prediction;
  readonly task?: Task;
}

export function isBuiltIn(scene: Scene | BuiltInScene): scene is BuiltInScene {
  return 'check' in scene;
}

/** The scene without its code. */
export function dataOf({ title, text, formula, notes, link, panels, controls, ranges, timeline }: Scene): Scene {
  return { title, text, formula, notes, link, panels, controls, ranges, timeline };
}
