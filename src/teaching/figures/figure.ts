import type { BuiltInScene } from '../scene.ts';

/** One of the paper's figures, at the paper's parameters. Its text is what the paper reports, in our words. */
export interface PaperFigure extends BuiltInScene {
  /** As in a link: `1`, `2a`. */
  readonly id: string;
  /** As in the paper: `Fig. 2(a)`. */
  readonly name: string;
}
