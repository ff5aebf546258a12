import type { Curve } from '../../run/spec.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';

export type Dash = 'solid' | 'dot' | 'dashdot' | 'longdash';
export type MarkerShape = (typeof MARKERS)[number];

export interface CurveStyle {
  readonly color: string;
  readonly dash: Dash;
  /** A multiple of the ordinary width. A wide, pale line stays visible under the thin one that it coincides with. */
  readonly weight: number;
  readonly opacity: number;
  /** Tells the later curves of one solver from its first. */
  readonly marker: { readonly shape: MarkerShape; readonly count: number } | null;
}

/** After Okabe and Ito's and Tol's palettes for colour-blind eyes: on light, and on dark. */
const HUES = {
  blue: ['#0b5fb0', '#6fb6f9'],
  vermilion: ['#d55e00', '#ff9559'],
  green: ['#009e73', '#3fd0a4'],
  purple: ['#aa3377', '#f08ec4'],
  amber: ['#d99400', '#f2c14e'],
  sky: ['#2b9fd9', '#9adcf5'],
  indigo: ['#5b45b8', '#b3a4ff'],
  olive: ['#85851f', '#cfcf63'],
  ink: ['#161d29', '#edf1f7'],
} as const;

const MARKERS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down'] as const;
/** How far each later curve of a solver is mixed toward the ink (positive) or the paper. */
const SHADES = [0, 0.5, -0.4, 0.25, -0.2];

function shaded(color: string, amount: number, dark: boolean): string {
  const goal = amount > 0 === dark ? 255 : 0;
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return `#${channels
    .map((value) =>
      Math.round(value + (goal - value) * Math.abs(amount))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** `repeat` counts the earlier curves of the same solver. */
export function solverStyle(solver: SolverId, dark: boolean, repeat = 0): CurveStyle {
  const [hue, dash = 'solid', weight = 1] = SOLVERS[solver].stroke;
  return {
    color: shaded(HUES[hue][dark ? 1 : 0], SHADES[repeat % SHADES.length], dark),
    dash,
    weight,
    opacity: weight <= 1 ? 1 : dark ? 0.75 : 0.5,
    // Different counts put the markers of coinciding curves in different places.
    marker: repeat === 0 ? null : { shape: MARKERS[(repeat - 1) % MARKERS.length], count: 6 + 3 * ((repeat - 1) % 4) },
  };
}

export function curveStyles(curves: readonly Curve[], dark: boolean): CurveStyle[] {
  return curves.map(({ solver }, i) =>
    solverStyle(solver, dark, curves.slice(0, i).filter((other) => other.solver === solver).length),
  );
}
