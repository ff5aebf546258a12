import type { Claim, Evidence } from '../evidence.ts';
import type { SettingName } from '../../run/settings/settings.ts';

/** A control, or a part of the screen. `view` is the panel beside the MSE chart, and `sum` the opened ω. */
export type Target = SettingName | 'solvers' | 'mse' | 'view' | 'timeline' | 'table' | 'sum';

export interface Prediction {
  readonly question: string;
  readonly options: readonly string[];
  /** The index of the option that this run bore out. */
  answer(evidence: Evidence): number;
}

/** Links name a step by its number, so a new step goes at the end. */
export interface LessonStep extends Claim {
  readonly title: string;
  readonly pointsAt: Target;
  /** Two or three sentences. `w_k` and `c_{t,3}` are set with subscripts. */
  readonly text: string;
  /** In TeX. */
  readonly formula: string;
  /** Nothing runs until this is answered or skipped. */
  readonly prediction?: Prediction;
}

export interface Lesson {
  readonly id: string;
  readonly title: string;
  readonly steps: readonly LessonStep[];
}
