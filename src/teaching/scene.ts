// A scene explains one thing. Lesson steps, paper figures and a lecturer's own slides all have this format.
import type { TabId, View } from '../io/links/view-keys.ts';
import type { SettingName } from '../run/settings/settings.ts';
import type { Claim, Evidence, Finding } from './evidence.ts';
import type { VIEW_CONTROLS } from './view-controls.ts';

export const MAX_PANELS = 2;
export const MAX_CONTROLS = 3;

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

/** A symbol in TeX, and what it means in prose. */
export type SymbolDefinition = readonly [tex: string, meaning: string];

/** A lecturer's own prediction. Unlike a lesson's, its answer is given, and not read from the run. */
export interface Question {
  readonly text: string;
  /** Blank ones are left out. */
  readonly options: readonly string[];
  /** The index of the right option. */
  readonly answer: number;
  readonly why?: string;
  /** How many iterations are drawn while it is asked: 1 unless given. With 0, nothing is drawn. */
  readonly iterations?: number;
}

/** Plain data, which survives JSON. prose.ts describes how its sentences are marked up. */
export interface Scene {
  readonly title: string;
  /** Two to four complete sentences. */
  readonly text: string;
  /** One sentence, which presenter mode shows in place of the text. */
  readonly brief?: string;
  /** The defining equation, in TeX. It may be about 24 em wide, with several lines by `aligned` or `gathered`. */
  readonly formula?: string;
  /** They are listed under the formula. */
  readonly symbols?: readonly SymbolDefinition[];
  /** The paragraphs of the derivation, which opens beside the subject. */
  readonly notes?: readonly string[];
  /** What must be true for the formula to hold. It is shown with the derivation. */
  readonly assumptions?: string;
  /** The lecturer's paragraphs, which no handout, QR code or copied link carries. */
  readonly privateNotes?: readonly string[];
  readonly question?: Question;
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

/** What is drawn while a prediction is open. It sets the question up, and must not give the answer away. */
export interface Setup {
  /** Keys that replace those of the scene's link: `solvers=amp` leaves out a second curve, and `T=3` stops early. */
  readonly link: string;
  /** In place of the scene's panels, where those name a curve that the setup leaves out. */
  readonly panels?: readonly Panel[];
}

export interface Prediction {
  readonly question: string;
  readonly options: readonly string[];
  /** Without one, the scene's panels show only the run's first iteration until the question is answered. */
  readonly setup?: Setup;
  /** The index of the option that this run bore out. */
  answer(evidence: Evidence): number;
  /** One or two sentences on why that option is right. It is asked only of the run with the scene's own settings. */
  why(evidence: Evidence): string;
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
  /** The scene's own run is not shown until this is answered or skipped. */
  readonly prediction?: Prediction;
  readonly task?: Task;
}

export function isBuiltIn(scene: Scene | BuiltInScene): scene is BuiltInScene {
  return 'check' in scene;
}

/** The scene without its code. Every field is present, so that a missing one also replaces another scene's. */
export function dataOf(scene: Scene): Scene {
  const { title, text, brief, formula, symbols, notes, assumptions, privateNotes, question } = scene;
  const { link, panels, controls, ranges, timeline } = scene;
  const words = { title, text, brief, formula, symbols, notes, assumptions, privateNotes, question };
  return { ...words, link, panels, controls, ranges, timeline };
}
