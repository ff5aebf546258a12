// The paper's words, as tests of a run. docs/figures.md states them.
import type { Finding } from '../evidence.ts';
import type { CurveResult, Reach } from '../../run/results.ts';

/** How far a number may be from one that the paper gives as "about" or "similar". */
export const TOLERANCE = 0.25;
/** The least ratio that counts as "much slower". */
export const MUCH = 2;

export function isAbout(value: number | null, reported: number): boolean {
  return value !== null && Math.abs(value / reported - 1) <= TOLERANCE;
}

/** What one curve spent to reach OAMP over what another did; null unless both got there. */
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

export function finding(sentences: readonly string[], expectations: readonly Expectation[]): Finding {
  const unmet = new Set(expectations.filter(([met]) => !met).map(([, otherwise]) => otherwise));
  const verdict =
    unmet.size === 0 ? 'This agrees with the paper.' : `This differs from the paper: ${[...unmet].join('; ')}.`;
  return { text: [...sentences, verdict].filter(Boolean).join(' '), holds: unmet.size === 0 };
}
