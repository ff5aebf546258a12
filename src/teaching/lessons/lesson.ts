import type { BuiltInScene } from '../scene.ts';

export interface Lesson {
  readonly id: string;
  readonly title: string;
  /** Links name a step by its number, so a new step goes at the end. */
  readonly steps: readonly BuiltInScene[];
}
