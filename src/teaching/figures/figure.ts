import type { Claim } from '../evidence.ts';

/** One screen of the paper's figures, at the paper's parameters. */
export interface PaperFigure extends Claim {
  /** As in a link: `1`, `2a`. */
  readonly id: string;
  /** As in the paper: `Fig. 2(a)`. */
  readonly name: string;
  readonly title: string;
  /** What the paper reports, in our words. */
  readonly paper: string;
  /** Where this preset departs from the paper's text, and why. */
  readonly note?: string;
}
