// Turns the paper's qualitative statements into tests of a run. docs/figures.md states the thresholds.
import type { Verdict } from '../scene.ts';
import type { CurveResult, Reach } from '../../run/results.ts';
import { countText } from '../../run/text.ts';

/** How far a number may be from one that the paper gives as "about" or "similar". */
export const TOLERANCE = 0.25;
/** The least ratio that counts as "much slower". */
export const MUCH_SLOWER = 2;

export function isAbout(value: number | null, reported: number): boolean {
  return value !== null && Math.abs(value / reported - 1) <= TOLERANCE;
}

/** The cost at which `a` reached OAMP's MSE, divided by that of `b`. It is null unless both reached it. */
export function costRatio(a: CurveResult, b: CurveResult, measure: keyof Reach): number | null {
  return a.reach && b.reach && b.reach[measure] > 0 ? a.reach[measure] / b.reach[measure] : null;
}

/** Whether `a` reached OAMP in fewer matvecs than `b`. False too when `b` was stopped before it could have won. */
export function beats(a: CurveResult, b: CurveResult): boolean {
  if (!a.reach) return false;
  if (b.reach) return a.reach.matvecs < b.reach.matvecs;
  return Boolean(b.failure) || a.reach.matvecs <= (b.matvecs.at(-1) ?? 0);
}

/** One thing that the paper's figure shows, and what to say when the run does not. */
export type Expectation = readonly [met: boolean, otherwise: string];

/**
 * Compares a run with the paper. `agreement` is the reason that is shown when every expectation is met. `details` are
 * sentences about the run, which are shown whatever the verdict.
 */
export function verdict(agreement: string, details: readonly string[], expectations: readonly Expectation[]): Verdict {
  const unmet = [...new Set(expectations.filter(([met]) => !met).map(([, otherwise]) => otherwise))];
  const holds = unmet.length === 0;
  const differences = `This differs from the paper: ${unmet.join('; ')}.`;
  const facts = details.filter(Boolean).join(' ');
  if (unmet.length > 1) {
    const rest = `The details give ${countText(unmet.length - 1, 'more difference')}.`;
    return {
      holds,
      facts,
      text: `This differs from the paper: ${unmet[0]}. ${rest}`,
      details: `${facts} ${differences}`,
    };
  }
  return { holds, facts, text: holds ? `This agrees with the paper: ${agreement}.` : differences, details: facts };
}
