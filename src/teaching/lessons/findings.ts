// Phrases and tests that lessons share. Each is defined for any run, even one that failed before its first estimate.
import { toDecibels } from '../../numerics/decibels.ts';
import { converges, type CurveResult, EXACT_MSE, finalMse, REACH_DB } from '../../run/results.ts';
import { FAILURE_VERBS } from '../story.ts';
import { countText, fixed, levelText } from '../../run/text.ts';

/** The singular values of an IID Gaussian matrix, on a fast transform. AMP behaves as on the dense one. */
export const IID_STAND_IN = 'matrix=transform&spectrum=iid';

const RECOVERED_DB = -30;
const LOST_DB = -10;

export function isRecovered(result: CurveResult): boolean {
  return result.status === 'completed' && toDecibels(finalMse(result)) < RECOVERED_DB;
}

export function isLost(result: CurveResult): boolean {
  return toDecibels(finalMse(result)) > LOST_DB;
}

/** "AMP diverged at iteration 21", or "AMP ends at −43.6 dB". */
export function fate(result: CurveResult, name = result.label): string {
  const { status, failure } = result;
  return failure && status !== 'completed' && status !== 'running'
    ? `${name} ${FAILURE_VERBS[status]} at iteration ${failure.iteration}`
    : `${name} ends at ${levelText(finalMse(result))}`;
}

/** When a run matched OAMP, or its fate if it does not end there. */
export function arrival(result: CurveResult, name = result.label): string {
  const { reach } = result;
  if (!reach || !converges(result)) return fate(result, name);
  return `${name} matches OAMP after ${countText(reach.iteration, 'iteration')}`;
}

/** A sentence on the matvecs that two runs spent to match OAMP. */
export function race(pair: readonly CurveResult[], names = pair.map(({ label }) => label)): string {
  const prices = pair.map((result) => (converges(result) ? result.reach?.matvecs : undefined));
  const [first, second] = pair.map((result, i) => {
    if (!prices[i]) return fate(result, names[i]);
    return i > 0 && prices[0]
      ? `${names[i]} after ${prices[i]}`
      : `${names[i]} matches OAMP after ${prices[i]} matvecs`;
  });
  return `${first}, and ${second}.`;
}

export function decibelsApart(a: number, b: number): number {
  return Math.abs(toDecibels(Math.max(a, EXACT_MSE) / Math.max(b, EXACT_MSE)));
}

/** In dB, over the iterations that both finished. Null when there is none. */
export function largestGap(a: CurveResult, b: CurveResult): number | null {
  const gaps = a.mse.slice(0, b.mse.length).map((mse, t) => decibelsApart(mse, b.mse[t]));
  return gaps.length > 0 ? Math.max(...gaps) : null;
}

/** Curves this close, in dB, differ only by rounding. */
const SAME_DB = 0.001;

export function coincide(a: CurveResult, b: CurveResult): boolean {
  return (largestGap(a, b) ?? Infinity) < SAME_DB;
}

export function agreement(a: CurveResult, b: CurveResult): string {
  const gap = largestGap(a, b);
  if (gap === null) return 'They have no iteration in common.';
  return `While both run, they differ by ${gap < SAME_DB ? `less than ${SAME_DB}` : `up to ${fixed(gap, 3)}`} dB.`;
}

/** The first iteration within half a decibel of a curve's last value; 0 for an empty curve. */
export function settlingTime(mse: readonly number[]): number {
  return 1 + mse.findIndex((value) => decibelsApart(value, mse[mse.length - 1]) <= REACH_DB);
}

/** The item of iteration t, or of the last one before it, as a panel shows it. */
export function itemAt<Item>(items: readonly Item[], t: number): { t: number; item: Item } | null {
  const reached = Math.min(t, items.length);
  return reached > 0 ? { t: reached, item: items[reached - 1] } : null;
}

/** For a step whose run ended before there was anything to measure. */
export function nothingToShow(result: CurveResult): { text: string; holds: false } {
  return { text: `${fate(result)}, which leaves nothing to measure here.`, holds: false };
}

/** It holds within 1.5 dB, since one draw of a few thousand unknowns strays that far from the limit. */
export function forecast(result: CurveResult, predicted: readonly number[]): { text: string; holds: boolean } {
  const end = predicted.at(-1);
  if (end === undefined) return { text: 'state evolution gives no prediction', holds: false };
  const where = predicted.length < result.spec.settings.T ? ` at iteration ${predicted.length}` : '';
  return {
    text: `state evolution predicts ${levelText(end)}${where}`,
    holds: result.status === 'completed' && decibelsApart(end, finalMse(result)) < 1.5,
  };
}
