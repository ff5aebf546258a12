import { FIGURE_5A, FIGURE_5B, FIGURE_6, FIGURE_7 } from './conjugate-gradients.ts';
import type { PaperFigure } from './figure.ts';
import { FIGURE_1 } from './overflow.ts';
import { FIGURE_2A, FIGURE_2B } from './partial-memory.ts';
import { PAST_THE_PAPER } from './past-the-paper.ts';
import { FIGURE_3A, FIGURE_3B, FIGURE_4 } from './reduced-cost.ts';

export const FIGURES: readonly PaperFigure[] = [
  FIGURE_1,
  FIGURE_2A,
  FIGURE_2B,
  FIGURE_3A,
  FIGURE_3B,
  FIGURE_4,
  FIGURE_5A,
  FIGURE_5B,
  FIGURE_6,
  FIGURE_7,
];

/** What the menu offers and `figure` names. */
export const FIGURE_SCENES: readonly PaperFigure[] = [...FIGURES, PAST_THE_PAPER];
