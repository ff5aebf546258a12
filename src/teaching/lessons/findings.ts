// Sentences and tests that lessons share. The words for how a run ended come from run/outcome.ts.
import { psnr } from '../../model/pictures/picture.ts';
import { toDecibels } from '../../numerics/decibels.ts';
import type { ErrorProfile } from '../../run/jobs/inspection.ts';
import { pictureIn } from '../../run/execution/problems.ts';
import { converges, type CurveResult, EXACT_MSE, finalMse, REACH_DB } from '../../run/results.ts';
import type { Evidence } from '../evidence.ts';
import { arrivalText, endingText, finiteSizeText } from '../../run/outcome.ts';
import { referenceName } from '../../solvers/registry.ts';
import { fixed, levelText, listText } from '../../run/text.ts';

/**
 * For the lessons on AMP itself: the singular values of an IID Gaussian matrix on a fast transform, where AMP behaves as
 * on the dense one; and no line for OAMP, which has not been met.
 */
export const PLAIN_AMP = 'spectrum=iid&goal=off';

/** A draw on which OAMP ends where state evolution says. The default seed's is 1.5 dB luckier at this size. */
export const TYPICAL = 'n=4096&seed=12';

export const PAPER =
  'The lessons on overflow, cheaper iterations and cancellation follow “Memory AMP: Overflow Avoidance, Complexity Reduction, and Comparative Analysis”, by Shunqi Huang, Lei Liu and Brian M. Kurkoski. We call it the paper.';

const RECOVERED_DB = -30;
const LOST_DB = -10;

export function isRecovered(result: CurveResult): boolean {
  return result.status === 'completed' && toDecibels(finalMse(result)) < RECOVERED_DB;
}

export function isLost(result: CurveResult): boolean {
  return toDecibels(finalMse(result)) > LOST_DB;
}

/** "AMP diverges from t = 3", "AMP oscillates between 1.2 dB and 1.9 dB", or "AMP ends at −43.6 dB". */
export function describeEnd(result: CurveResult, name = result.label): string {
  return `${name} ${endingText(result, 'present')}`;
}

/** "GD-MAMP comes within 0.5 dB of OAMP at iteration 40", or how it ended if it does not end there. */
export function describeArrival(result: CurveResult, name = result.label): string {
  return `${name} ${arrivalText(result, 'present')}`;
}

/** Sentences on the matvecs that each run needs to come near the reference, and on the endings of those that do not. */
export function describeCosts(results: readonly CurveResult[], names = results.map(({ label }) => label)): string {
  const costs = results.flatMap((result, i) =>
    converges(result) ? `${names[i]} needs ${matvecsToConverge(result)}` : [],
  );
  const others = results.flatMap((result, i) => (converges(result) ? [] : `${describeEnd(result, names[i])}.`));
  const goal = `To come within ${REACH_DB} dB of ${referenceName(results[0].spec.solver)}`;
  return [...(costs.length > 0 ? [`${goal}, ${listText(costs.with(0, `${costs[0]} matvecs`))}.`] : []), ...others].join(
    ' ',
  );
}

export function decibelsApart(a: number, b: number): number {
  return Math.abs(toDecibels(Math.max(a, EXACT_MSE) / Math.max(b, EXACT_MSE)));
}

/** In dB, over the iterations that both finished. */
function largestGap(a: CurveResult, b: CurveResult): number {
  return Math.max(0, ...a.mse.slice(0, b.mse.length).map((mse, t) => decibelsApart(mse, b.mse[t])));
}

/** Curves this close, in dB, differ only by rounding. */
const SAME_DB = 0.001;

export function coincide(a: CurveResult, b: CurveResult): boolean {
  return largestGap(a, b) < SAME_DB;
}

export function agreement(a: CurveResult, b: CurveResult, nameOfB: string): string {
  const gap = largestGap(a, b);
  return `The MSE stays within ${fixed(Math.max(gap, SAME_DB), 3)} dB of ${nameOfB}.`;
}

/** The first iteration within half a decibel of a curve's last value; 0 for an empty curve. */
export function settlingTime(mse: readonly number[]): number {
  return 1 + mse.findIndex((value) => decibelsApart(value, mse[mse.length - 1]) <= REACH_DB);
}

/** The item of iteration t, or of the last one before it, as a panel shows it. There must be one. */
export function itemAt<Item>(items: readonly Item[], t: number): { t: number; item: Item } {
  const reached = Math.min(t, items.length);
  return { t: reached, item: items[reached - 1] };
}

/** Where a run is at iteration t, or how it ended once it has failed. */
export function describeLevel(result: CurveResult, t: number, name = result.label): string {
  return result.failure && t >= result.mse.length
    ? describeEnd(result, name)
    : `${name} is at ${levelText(itemAt(result.mse, t).item)}`;
}

/** The matvecs that it spent to match OAMP. */
export function matvecsToConverge(result: CurveResult): number {
  return (converges(result) && result.reach?.matvecs) || Infinity;
}

/** A picture's PSNR, from the MSE of its coefficients. */
export function scoreOf({ spec }: CurveResult, mse: number): number {
  return psnr(mse, pictureIn(spec) ?? { deviation: 1 });
}

export function scoreText(result: CurveResult, t: number): string {
  return `${fixed(scoreOf(result, itemAt(result.mse, t).item), 1)} dB`;
}

/** The noise in each curve's denoiser input at iteration t, or at the last that they all reached. */
export function noisesAt({ inspect }: Evidence, wanted: number): { t: number; noises: ErrorProfile[] } {
  const t = Math.min(wanted, ...inspect.map(({ length }) => length));
  return { t, noises: inspect.map((frames) => frames[t - 1].error) };
}

export function isPlainNoise({ kurtosis, correlationWithSignal, variance, believed }: ErrorProfile): boolean {
  return (
    Math.abs(kurtosis - 3) < 0.4 && Math.abs(correlationWithSignal) < 0.1 && decibelsApart(variance, believed) < 0.5
  );
}

/** The text has no full stop, and names a finite N where that explains a gap. It holds within 1.5 dB, since one draw of a few thousand unknowns strays that far from the limit. */
export function forecast(result: CurveResult, predicted: readonly number[]): { text: string; holds: boolean } {
  const end = predicted.at(-1);
  if (end === undefined) return { text: 'state evolution gives no prediction', holds: false };
  const where = predicted.length < result.spec.settings.T ? ` at iteration ${predicted.length}` : '';
  const cause = finiteSizeText(result, predicted);
  return {
    text: `state evolution predicts ${levelText(end)}${where}${cause && `. ${cause.slice(0, -1)}`}`,
    holds: result.status === 'completed' && decibelsApart(end, finalMse(result)) < 1.5,
  };
}
