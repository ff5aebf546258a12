// How a run ended, and the words for it. The lab, the lessons, the paper's figures and the command line all use these.
import { toDecibels } from '../numerics/decibels.ts';
import { REFERENCE, referenceName, SOLVERS, solvesLasso } from '../solvers/registry.ts';
import {
  converges,
  type CurveResult,
  EXACT_MSE,
  finalMse,
  gapOf,
  type Reach,
  REACH_DB,
  recoversNothing,
} from './results.ts';
import { isConstellation, matrixOf, whyIgnored } from './spec.ts';
import { countText, fixed, levelText, secondsText } from './text.ts';

/** A lesson speaks of the run on screen in the present, and a report speaks in the past. */
export type Tense = 'present' | 'past';

const VERBS = {
  overflow: { present: 'overflows', past: 'overflowed' },
  breakdown: { present: 'breaks down', past: 'broke down' },
  diverged: { present: 'diverges', past: 'diverged' },
  oscillating: { present: 'oscillates', past: 'oscillated' },
  stalled: { present: 'stalls', past: 'stalled' },
  ended: { present: 'ends', past: 'ended' },
} as const;

/**
 * This is finer than a run's `status`. A run that lost the signal has the status `diverged` whether its error grew,
 * swung between two levels or stood still, and one that is `completed` may also have swung or stood still.
 */
export interface Ending {
  readonly kind: keyof typeof VERBS;
  /** Where it shows on the curve: the turn of a divergence, the iteration that failed, or else the last one. */
  readonly t: number;
  /** The least and the greatest of the last two MSEs. */
  readonly range: readonly [number, number];
}

/** The end of a curve is judged by this many iterations. */
const TAIL = 8;
/** An oscillation has steps of at least `step` dB, and its middle moves by less than `drift` dB over the tail. */
const OSCILLATION = { step: 0.3, drift: 1.5 };
/** A curve is level if its tail spans less than this many dB. */
const LEVEL_DB = 0.02;
/** A level curve has stalled if it is this many dB above its reference. */
const STALLED_DB = 3;

function oscillates(tail: readonly number[]): boolean {
  const steps = tail.slice(1).map((level, i) => level - tail[i]);
  const drift = (tail[TAIL - 1] + tail[TAIL - 2] - tail[1] - tail[0]) / 2;
  const alternates = steps.every((step, i) => Math.abs(step) > OSCILLATION.step && !(step * steps[i - 1] > 0));
  return alternates && Math.abs(drift) < OSCILLATION.drift;
}

export function endingOf(result: CurveResult): Ending {
  const { status, failure, trials, spec } = result;
  // A curve of several trials fails as its longest trial does.
  const failed = failure && trials.find(({ outcome }) => outcome?.failure === failure);
  const mse = failed ? failed.points.map((point) => point.mse) : result.mse;
  const range = [Math.min(...mse.slice(-2)), Math.max(...mse.slice(-2))] as const;
  const ending = (kind: Ending['kind'], t = mse.length): Ending => ({ kind, t, range });
  if (status === 'overflow' || status === 'breakdown') return ending(status, failure?.iteration);
  const tail = mse.slice(-TAIL).map(toDecibels);
  const judged = status !== 'running' && tail.length === TAIL && range[0] > EXACT_MSE;
  if (judged && oscillates(tail) && !converges(result)) return ending('oscillating');
  if (failure) {
    const rose = range[1] > 2 * Math.min(...mse);
    return judged && !rose ? ending('stalled') : ending('diverged', failure.onset ?? failure.iteration);
  }
  const level = judged && Math.max(...tail) - Math.min(...tail) < LEVEL_DB;
  return ending(level && (gapOf(result) > STALLED_DB || recoversNothing(range[0], spec)) ? 'stalled' : 'ended');
}

export function verbOf(result: CurveResult, tense: Tense): string {
  return VERBS[endingOf(result).kind][tense];
}

/** "diverges from t = 32", "oscillates between 1.2 dB and 1.9 dB", "stalls at −6.1 dB" or "ends at −43.6 dB". */
export function endingText(result: CurveResult, tense: Tense, iteration = 't ='): string {
  const { kind, t, range } = endingOf(result);
  const verb = VERBS[kind][tense];
  if (kind === 'oscillating') return `${verb} between ${levelText(range[0])} and ${levelText(range[1])}`;
  if (kind === 'stalled' || kind === 'ended') return `${verb} at ${levelText(finalMse(result))}`;
  return `${verb} ${kind === 'diverged' ? 'from' : 'at'} ${iteration} ${t}`;
}

/** The same in a few words, for a chart or a table, where the levels can be seen. */
export function endingLabel(result: CurveResult, tense: Tense): string {
  const { kind, t } = endingOf(result);
  if (kind === 'overflow' || kind === 'breakdown') return `${kind} at t = ${t}`;
  return kind === 'oscillating' || kind === 'stalled' ? VERBS[kind][tense] : endingText(result, tense);
}

/** The reference never has its vectors rounded, which must be said of a run that does. */
function referenceText({ spec: { solver, settings } }: CurveResult): string {
  return referenceName(solver) + (settings.vectors === 'fp64' ? '' : ' with FP64 vectors');
}

/** "comes within 0.5 dB of OAMP at iteration 12", or how the run ended if it did not stay there. */
export function arrivalText(result: CurveResult, tense: Tense): string {
  if (!converges(result)) return endingText(result, tense);
  const verb = tense === 'past' ? 'came' : 'comes';
  return `${verb} within ${REACH_DB} dB of ${referenceText(result)} at iteration ${result.reach?.iteration}`;
}

/** Whether the reference ended so near to guessing zero that matching it is no success. */
export function isHopeless({ target, spec }: CurveResult): boolean {
  return target !== null && recoversNothing(target, spec);
}

/** A sentence on the setting that is known to cure this failure, with a space before it; or nothing. */
function adviceOf({ spec, failedTrials }: CurveResult): string {
  const trustsDenoiser = failedTrials > 0 && !whyIgnored('variance', spec) && spec.settings.variance !== 'residual';
  return trustsDenoiser && isConstellation(spec.settings)
    ? ' On a constellation the denoiser’s own variance can be far too small: try variance=residual, which measures it.'
    : '';
}

function failureReport(result: CurveResult): string {
  const { failure, trials } = result;
  const ending = endingText(result, 'past', 'iteration');
  if (trials.length > 1) return `failed in all ${trials.length} trials; the longest ${ending}`;
  const { kind } = endingOf(result);
  if (kind === 'oscillating') return `${ending} without converging, up to iteration ${result.mse.length}`;
  if (kind === 'stalled') return `${ending}, which is no better than guessing zero`;
  return `${kind === 'diverged' ? VERBS.diverged.past : ending}: ${failure?.message}`;
}

function completionReport(result: CurveResult, compared: boolean): string {
  const { reach, curve, spec, target } = result;
  const [ending, reference, gap] = [endingText(result, 'past'), referenceText(result), gapOf(result)];
  const matvecs = countText(reach?.matvecs ?? 0, 'matvec');
  if (finalMse(result) <= EXACT_MSE)
    return `recovered the signal exactly${reach && gap > -REACH_DB ? ` at iteration ${reach.iteration}, after ${matvecs}` : ''}`;
  if (curve.solver === REFERENCE && spec.settings.vectors === 'fp64')
    return isHopeless(result) ? `${ending}, and recovered next to nothing` : ending;
  if (!compared || target === null) return ending;
  if (isHopeless(result)) return `${ending}; on this problem ${reference} recovered next to nothing`;
  if (converges(result)) return `${arrivalText(result, 'past')}, after ${matvecs}, and ${ending}`;
  if (target <= EXACT_MSE) return `${ending}, while ${reference} was exact`;
  return `${ending}, ${fixed(Math.abs(gap), 1)} dB ${gap > 0 ? 'short of' : 'below'} ${reference}`;
}

/** Whether a report may compare this run with its reference. OAMP is named only to a reader who can see it. */
export function isCompared({ spec }: CurveResult, showsOamp: boolean): boolean {
  return showsOamp || solvesLasso(spec.solver);
}

/** What became of a run, to follow its name: one sentence, and any advice. It is empty while the run goes on. */
export function outcomeText(result: CurveResult, showsOamp = true): string {
  const { status, failure, failedTrials, trials } = result;
  if (status === 'running') return '';
  if (failure) return `${failureReport(result)}.${adviceOf(result)}`;
  const failed = failedTrials > 0 ? ` It failed in ${failedTrials} of ${trials.length} trials.` : '';
  return `${completionReport(result, isCompared(result, showsOamp))}.${failed}${adviceOf(result)}`;
}

export function finalLevelText(result: CurveResult): string {
  if (result.mse.length === 0) return 'gave no estimate';
  return finalMse(result) <= EXACT_MSE ? 'recovered x exactly' : `ended at ${levelText(finalMse(result))}`;
}

function costText(reach: Reach, measure: keyof Reach): string {
  if (measure === 'iteration') return `at t\u00a0=\u00a0${reach.iteration}`;
  return `in ${measure === 'matvecs' ? countText(reach.matvecs, 'matvec') : secondsText(reach.seconds)}`;
}

export function failureText(result: CurveResult): string {
  const { failure, trials } = result;
  if (!failure) return '';
  if (trials.length > 1) return `failed in all ${trials.length} trials`;
  return endingText(result, 'past');
}

/** The cost of reaching OAMP's MSE, or else how the run ended. The paper's figures put it after the solver's name. */
export function reachText(result: CurveResult, measure: keyof Reach): string {
  const { reach, target, failure, failedTrials, trials } = result;
  const reached = reach ? `reached OAMP’s MSE ${costText(reach, measure)}` : '';
  const failed = !failure && failedTrials > 0 ? ` (${failedTrials} of ${trials.length} trials failed)` : '';
  if (converges(result)) return reached + failed;
  const shortfall = target !== null && target > EXACT_MSE ? `ended ${fixed(gapOf(result), 1)} dB above OAMP’s MSE` : '';
  const end = failureText(result) || shortfall || finalLevelText(result);
  return (reached ? `${reached} but ${end}` : end) + failed;
}

/** A run that ends more than this many dB from its state evolution deserves an explanation. */
const FAR_DB = 3;

/** Whether a run meets every assumption of its state evolution but that of an infinite N. */
function meetsAssumptions({ spec }: CurveResult): boolean {
  const { matrix, spectrum, signal, mix, onsager, vectors } = spec.settings;
  const generic = !spec.file && vectors === 'fp64' && signal !== 'phantom' && (mix || Boolean(matrixOf(spec).generic));
  if (spec.solver === REFERENCE) return generic;
  const gaussian = matrix === 'gaussian' || (!whyIgnored('spectrum', spec) && spectrum === 'iid');
  const { transfer, evolvesAs } = SOLVERS[spec.solver];
  return generic && gaussian && onsager && Boolean(transfer) && evolvesAs !== null;
}

/** A sentence that blames the finite N for a wide gap between a run and its state evolution, where nothing else can be the cause. */
export function finiteSizeText(result: CurveResult, predicted: readonly number[]): string {
  const { status, spec } = result;
  // Below one wrong symbol's worth, decibels mean nothing.
  const { n, T } = spec.settings;
  const floor = isConstellation(spec.settings) ? 4 / n : EXACT_MSE;
  const gap = toDecibels(Math.max(finalMse(result), floor) / Math.max(predicted[T - 1], floor));
  if (status === 'running' || !(Math.abs(gap) > FAR_DB) || !meetsAssumptions(result)) return '';
  return `The gap is due to the finite N = ${n}: state evolution is the limit of large N, and near a threshold one random problem can end far from it.`;
}
