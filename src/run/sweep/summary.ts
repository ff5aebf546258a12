// Turns the trials that a sweep has finished into its curves.
import { bitsPerSymbol } from '../../model/priors/error-rates.ts';
import { modelOf } from '../../model/problem.ts';
import { type Estimate, meanEstimate, medianEstimate, rateEstimate } from '../../numerics/intervals.ts';
import { referenceName } from '../../solvers/registry.ts';
import { InputError } from '../input-error.ts';
import { refusalOf } from '../limits.ts';
import type { Statistic } from '../results.ts';
import { referenceOf, type RunSpec } from '../spec.ts';
import { type Grid, type Line, specAt } from './grid.ts';
import { type Measure, MEASURES, type SweepOptions } from './keys.ts';
import type { Row } from './trials.ts';
import type { Value } from './values.ts';

export interface SweepPoint extends Estimate {
  /** The parameter's value. */
  readonly at: Value;
  /** The number of finished trials. It is 0 for state evolution. */
  readonly trials: number;
  readonly failedTrials: number;
  /** An error rate also gives the number of wrong symbols or bits, and the number that were sent. */
  readonly count?: { readonly errors: number; readonly sent: number };
}

export interface SweepCurve {
  readonly line: Line;
  readonly points: readonly SweepPoint[];
}

export const isRate = (measure: Measure): boolean => measure === 'ser' || measure === 'ber';

/** The symbols or the bits in one trial; 0 unless its prior is a constellation. */
function decisionsOf({ settings }: RunSpec, measure: Measure): number {
  const { n, prior } = modelOf(settings);
  return prior.levels ? n * (measure === 'ber' ? bitsPerSymbol(prior.levels) : 1) : 0;
}

/** What `sweepshow` means here. It throws an InputError for a measure that no curve has. */
export function measureOf(grid: Grid, show: SweepOptions['sweepshow']): Measure {
  const specs = grid.lines.flatMap((line) => grid.values.map((value) => specAt(grid, line, value)));
  const discrete = specs.map((spec) => decisionsOf(spec, 'ser') > 0);
  if (show === 'auto') return discrete.every(Boolean) ? 'ber' : 'mse';
  if (isRate(show) && !discrete.some(Boolean))
    throw new InputError(`${MEASURES[show]} needs a constellation for the prior, such as prior=qpsk.`);
  const refusals = show === 'matvecs' ? specs.map((spec) => refusalOf(referenceOf(spec))) : [null];
  if (refusals.every(Boolean))
    throw new InputError(
      `There is no reference MSE to reach, because ${referenceName(specs[0].solver)} cannot be computed: ${refusals[0]}.`,
    );
  return show;
}

/** The MSE is averaged by `statistic`. Error rates are means, and matvecs are medians, since a run may never reach. */
export function sweepCurves(grid: Grid, rows: readonly Row[], measure: Measure, statistic: Statistic): SweepCurve[] {
  const byValue = new Map<Value, Row[]>(grid.values.map((value) => [value, []]));
  for (const row of rows) byValue.get(row.value)?.push(row);

  function pointOf(line: Line, column: number, at: Value): SweepPoint[] {
    const samples = (byValue.get(at) ?? []).flatMap((row) => row.samples[column] ?? []);
    // The numbers are sorted, so that no digit depends on which worker finished first.
    const numbers = Array.from(Float64Array.from(samples.flatMap((sample) => sample[measure] ?? [])).sort());
    if (numbers.length === 0) return [];
    if (line.kind === 'se') return [{ at, value: numbers[0], interval: null, trials: 0, failedTrials: 0 }];
    const tally = { at, trials: numbers.length, failedTrials: samples.filter(({ failed }) => failed).length };
    if (!isRate(measure))
      return [{ ...tally, ...(measure === 'mse' && statistic === 'mean' ? meanEstimate : medianEstimate)(numbers) }];
    const size = decisionsOf(specAt(grid, line, at), measure);
    const [estimate, sent] = [rateEstimate(numbers, size), size * numbers.length];
    return [{ ...tally, ...estimate, count: { errors: Math.round(estimate.value * sent), sent } }];
  }

  return grid.lines
    .map((line, column) => ({ line, points: grid.values.flatMap((at) => pointOf(line, column, at)) }))
    .filter(({ points }) => points.length > 0);
}
