// Curves as JSON and CSV, for the command line and the page's Export menu alike.
import { curveText } from '../run/curve-text.ts';
import { lacksTruth, ownDataOf } from '../run/own/user-data.ts';
import { type CurveResult, meanSymbolErrorRate, type Trial } from '../run/results.ts';
import { outcomeText } from '../run/outcome.ts';
import type { Failure } from '../run/points.ts';

export interface TrialReport {
  readonly seed: number;
  readonly status: CurveResult['status'];
  readonly mse: readonly number[];
  readonly failure?: Failure;
}

export interface RunReport {
  /** The entry of `solvers`, with its overrides. */
  readonly solver: string;
  readonly status: CurveResult['status'];
  /** How it ended, in the page's words. They are for a person, and may change. */
  readonly summary: string;
  readonly mse: readonly number[];
  /** There was no true x, so `mse` is the solver's own estimate. */
  readonly mseIsEstimated?: true;
  readonly matvecs: readonly number[];
  readonly seconds: readonly number[];
  readonly failure?: Failure;
  /** Of the first trial, as is `symbolErrorRate`. */
  readonly safeguards: readonly { readonly iteration: number; readonly kind: string }[];
  readonly symbolErrorRate?: readonly number[];
  /** Over all the trials. */
  readonly meanSymbolErrorRate?: readonly number[];
  readonly failedTrials?: number;
  readonly trials?: readonly TrialReport[];
}

export interface Report {
  readonly link: string;
  readonly runs: readonly RunReport[];
}

function failureReport(failure: Failure | undefined): { failure?: Failure } {
  return failure ? { failure: { iteration: failure.iteration, message: failure.message } } : {};
}

function trialReport({ points, outcome }: Trial, seed: number, power: number): TrialReport {
  return {
    seed,
    status: outcome?.status ?? 'running',
    mse: points.map(({ mse }) => power * mse),
    ...failureReport(outcome?.failure),
  };
}

function runReport(result: CurveResult): RunReport {
  const { curve, label, spec, status, mse, matvecs, seconds, failure, trials, failedTrials } = result;
  // The runs know x on the scale of unit power, and a report is in the user's units.
  const power = ownDataOf(spec.file).unit ** 2;
  const points = trials[0]?.points ?? [];
  const rates = points.flatMap(({ symbolErrorRate }) => symbolErrorRate ?? []);
  const means = mse.flatMap((_, i) => meanSymbolErrorRate({ trials, mse }, i) ?? []);
  return {
    solver: curveText(curve),
    status,
    summary: `${label} ${outcomeText(result) || 'was still running.'}`,
    mse: mse.map((value) => power * value),
    matvecs,
    seconds,
    ...failureReport(failure),
    ...(lacksTruth(spec.file) && { mseIsEstimated: true }),
    safeguards: points.flatMap(({ safeguards }, i) => safeguards.map((kind) => ({ iteration: i + 1, kind }))),
    ...(rates.length > 0 && { symbolErrorRate: rates }),
    ...(means.length > 0 && { meanSymbolErrorRate: means }),
    ...(trials.length > 1 && {
      failedTrials,
      trials: trials.map((trial, i) => trialReport(trial, (spec.settings.seed + i) % 2 ** 32, power)),
    }),
  };
}

export function reportOf(results: readonly CurveResult[], link: string): Report {
  return { link, runs: results.map(runReport) };
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row for each finished iteration, or one without numbers for a run that finished none. */
export function csvOf({ link, runs }: Report): string {
  const rows = runs.flatMap(({ solver, status, mse, matvecs, seconds, failure }) => {
    const numbers = mse.length > 0 ? mse.map((value, i) => [i + 1, value, matvecs[i], seconds[i]]) : [['', '', '', '']];
    return numbers.map((cells, i) => [
      solver,
      ...cells,
      status,
      i === numbers.length - 1 ? (failure?.message ?? '') : '',
    ]);
  });
  const table = [
    ['solver', 'iteration', 'mse', 'matvecs', 'seconds', 'status', 'failure', 'link'],
    ...rows.map((row, i) => [...row, i === 0 ? link : '']),
  ];
  return table.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}
