import type { Curve } from '../../run/spec.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import type { Hue } from '../../solvers/solver.ts';

const MARKERS = ['circle', 'square', 'diamond'] as const;

export interface CurveStyle {
  readonly color: string;
  /** A curve gets a marker only when its chart has more curves than there are hues. */
  readonly marker?: (typeof MARKERS)[number];
}

/**
 * Each hue on a light and on a dark background. They follow Okabe and Ito's and Tol's palettes, and are spread in lightness for colour-blind eyes.
 * Spare hues are handed out in this order.
 */
export const HUES: Readonly<Record<Hue, readonly [string, string]>> = {
  blue: ['#0b5fb0', '#5cb0ff'],
  vermilion: ['#d83800', '#ff9d69'],
  green: ['#068e81', '#4cdcb0'],
  rose: ['#d95eaa', '#dd81be'],
  amber: ['#c78800', '#ffd735'],
  sky: ['#1b9bea', '#acd7ff'],
  brown: ['#6b3304', '#a37f6e'],
  indigo: ['#361a86', '#8570f7'],
  olive: ['#547c3c', '#a59800'],
  ink: ['#161d29', '#edf1f7'],
};

/** These two look alike, so when a curve has one, the other is handed out last. */
const BLUES: readonly Hue[] = ['blue', 'sky'];

/** The red, green and blue of a colour that is written as #rrggbb. */
export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

export function hueColor(hue: Hue, dark: boolean): string {
  return HUES[hue][dark ? 1 : 0];
}

/** A solver's style when no earlier curve has taken its hue. */
export function solverStyle(solver: SolverId, dark: boolean): CurveStyle {
  return { color: hueColor(SOLVERS[solver].hue, dark) };
}

/** The first curve to want a hue has it, and the others get spare ones: no two curves differ by only a shade. */
export function curveStyles(curves: readonly Curve[], dark: boolean): CurveStyle[] {
  const wanted = curves.map(({ solver }) => SOLVERS[solver].hue);
  // Ink is kept for the reference.
  const colourful = (Object.keys(HUES) as Hue[]).filter((hue) => hue !== 'ink');
  const isShade = (hue: Hue): boolean => BLUES.includes(hue) && wanted.some((other) => BLUES.includes(other));
  const spare = colourful
    .filter((hue) => !wanted.includes(hue))
    .sort((a, b) => Number(isShade(a)) - Number(isShade(b)));
  let repeats = 0;
  return wanted.map((hue, i) => {
    if (wanted.indexOf(hue) === i) return { color: hueColor(hue, dark) };
    const next = spare.shift();
    if (next) return { color: hueColor(next, dark) };
    const turn = repeats++;
    return { color: hueColor(colourful[turn % colourful.length], dark), marker: MARKERS[turn % MARKERS.length] };
  });
}
