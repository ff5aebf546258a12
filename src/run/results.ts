import { fromDecibels, toDecibels } from '../numerics/decibels.ts';
import { dot } from '../numerics/linalg/vectors.ts';
import { mean, median, quantileOfSorted } from '../numerics/statistics.ts';
import { solvesLasso } from '../solvers/registry.ts';
import { curveLabel } from './curve-text.ts';
import { isProblemFile } from './own/user-data.ts';
import type { Curve, RunSpec } from './spec.ts';
import type { Failure, Outcome, Point } from './points.ts';

/** A curve "reaches" when it first comes this near to the final MSE of its reference: see `referenceOf`. */
export const REACH_DB = 0.5;
/** Below this a discrete signal has been recovered exactly, and decibels would compare rounding errors. */
export const EXACT_MSE = 1e-12;

/** An estimate must beat guessing zero by this much to have recovered anything. */
const RECOVERY_DB = 1;

/** The iterations that one run has finished so far, and its outcome. */
export interface Trial {
  readonly points: readonly Point[];
  /** It is null until the run has ended. */
  readonly outcome: Outcome | null;
}

export type Statistic = 'mean' | 'median';

export interface Reach {
  readonly iteration: number;
  readonly matvecs: number;
  readonly seconds: number;
}

export interface CurveResult {
  readonly curve: Curve;
  readonly label: string;
  readonly spec: RunSpec;
  readonly trials: readonly Trial[];
  /** The MSE of each iteration. With several trials it is their mean or their median. */
  readonly mse: readonly number[];
  readonly matvecs: readonly number[];
  readonly seconds: readonly number[];
  /** The 10th and 90th percentiles, when there are several trials. */
  readonly band: { readonly low: readonly number[]; readonly high: readonly number[] } | null;
  /** A curve of several trials has failed only when all of them have. */
  readonly status: Outcome['status'] | 'running';
  readonly failure?: Failure;
  readonly finishedTrials: number;
  readonly failedTrials: number;
  /** The reference's final MSE. It is null until that is known, and if the reference failed in every trial. */
  readonly target: number | null;
  /** The cost of first coming near the target. It is null if the curve never did, or the reference recovered nothing. */
  readonly reach: Reach | null;
}

function average(values: readonly number[], statistic: Statistic): number {
  return statistic === 'mean' ? mean(values) : median(values);
}

/** A trial that failed keeps its last MSE, so that failures do not flatter the average. Before any estimate it is 1. */
function mseAt({ points }: Trial, index: number): number {
  return points[Math.min(index, points.length - 1)]?.mse ?? 1;
}

export function recoversNothing(mse: number, { file }: RunSpec): boolean {
  const power = file && isProblemFile(file) ? dot(file.x, file.x) / file.n : 1;
  return mse > Math.max(power * fromDecibels(-RECOVERY_DB), EXACT_MSE);
}

/** The mean over the counted trials at one iteration, by default the last. A trial that failed keeps its last rate. */
export function meanSymbolErrorRate(
  { trials, mse }: Pick<CurveResult, 'trials' | 'mse'>,
  index = mse.length - 1,
): number | undefined {
  const rates = countedTrials(trials).flatMap(
    ({ points }) => points[Math.min(index, points.length - 1)]?.symbolErrorRate ?? [],
  );
  return rates.length > 0 ? mean(rates) : undefined;
}

/** Until a trial finishes, the first one stands for them all. */
function countedTrials(trials: readonly Trial[]): Trial[] {
  const finished = trials.filter(({ outcome }) => outcome);
  return finished.length > 0 ? finished : trials.slice(0, 1);
}

function merge(
  trials: readonly Trial[],
  longest: Trial,
  statistic: Statistic,
): Pick<CurveResult, 'mse' | 'seconds' | 'band'> {
  const { points } = longest;
  if (trials.length === 1)
    return { mse: points.map(({ mse }) => mse), seconds: points.map(({ seconds }) => seconds), band: null };
  const columns = points.map((_, t) => Float64Array.from(trials, (trial) => mseAt(trial, t)).sort());
  let clock = 0;
  return {
    mse: columns.map((column) => (statistic === 'mean' ? mean([...column]) : quantileOfSorted(column, 0.5))),
    seconds: points.map((_, t) => {
      const running = trials.filter((trial) => t < trial.points.length);
      return (clock += mean(running.map((trial) => trial.points[t].seconds - (trial.points[t - 1]?.seconds ?? 0))));
    }),
    band: {
      low: columns.map((column) => quantileOfSorted(column, 0.1)),
      high: columns.map((column) => quantileOfSorted(column, 0.9)),
    },
  };
}

/** An MSE below OAMP's counts as near it. A solver of the LASSO must be near its solution's MSE from either side. */
function isNear(mse: number, target: number, { solver }: RunSpec): boolean {
  const gap = decibelsAbove(mse, target);
  return (solvesLasso(solver) ? Math.abs(gap) : gap) <= REACH_DB;
}

function decibelsAbove(mse: number, target: number): number {
  return toDecibels(Math.max(mse, EXACT_MSE) / Math.max(target, EXACT_MSE));
}

/** Combines a curve's trials into its result. `references` are the runs of `referenceOf` on the same problems. */
export function summarise(
  curve: Curve,
  spec: RunSpec,
  trials: readonly Trial[],
  references: readonly Trial[],
  statistic: Statistic,
): CurveResult {
  const finished = trials.filter(({ outcome }) => outcome);
  const counted = countedTrials(trials);
  const longest = counted.reduce(
    (a, b) => (b.points.length > a.points.length ? b : a),
    counted[0] ?? { points: [], outcome: null },
  );
  const { mse, seconds, band } = merge(counted, longest, statistic);
  const matvecs = longest.points.map((point) => point.matvecs);
  const failedTrials = finished.filter(({ outcome }) => outcome?.failure).length;
  const done = finished.length === spec.settings.trials;
  const outcome: Outcome | null = !done
    ? null
    : failedTrials < finished.length
      ? { status: 'completed' }
      : longest.outcome;

  const known = references.every(({ outcome }) => outcome) && references.some(({ outcome }) => !outcome?.failure);
  const target = known
    ? average(
        references.map((reference) => mseAt(reference, Infinity)),
        statistic,
      )
    : null;
  const index =
    target === null || recoversNothing(target, spec) ? -1 : mse.findIndex((value) => isNear(value, target, spec));
  return {
    curve,
    label: curveLabel(curve),
    spec,
    trials,
    mse,
    matvecs,
    seconds,
    band,
    target,
    failedTrials,
    status: outcome?.status ?? 'running',
    failure: outcome?.failure,
    finishedTrials: finished.length,
    reach: index < 0 ? null : { iteration: index + 1, matvecs: matvecs[index], seconds: seconds[index] },
  };
}

export function finalMse({ mse }: Pick<CurveResult, 'mse'>): number {
  return mse.at(-1) ?? 1;
}

/** How many dB above its reference the curve ends. */
export function gapOf(result: CurveResult): number {
  return decibelsAbove(finalMse(result), result.target ?? NaN);
}

/** Whether the curve reached its reference's MSE, and was still there at its end. */
export function converges(result: CurveResult): boolean {
  return (
    result.status === 'completed' &&
    result.reach !== null &&
    isNear(finalMse(result), result.target ?? NaN, result.spec)
  );
}
