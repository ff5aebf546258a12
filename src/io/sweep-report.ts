// A sweep as JSON and CSV, for the command line and the page alike.
import { ownDataOf } from '../run/own/user-data.ts';
import type { Statistic } from '../run/results.ts';
import type { Measure, Parameter } from '../run/sweep/keys.ts';
import type { Sweep } from '../run/sweep/plan.ts';
import { isRate, type SweepCurve, type SweepPoint } from '../run/sweep/summary.ts';
import { type LinkState, writeLink } from './links/link.ts';
import { csvCell } from './report.ts';

const COLUMNS = ['value', 'low', 'high', 'trials', 'failedTrials', 'errors', 'sent'] as const;

/** Null stands for a number that there is not: an interval from too few trials, or the matvecs of never reaching. */
type PointReport = { readonly at: SweepPoint['at'] } & Record<(typeof COLUMNS)[number], number | null>;

export interface SweepReport {
  /** It states the number of trials, even where that was left to the program. */
  readonly link: string;
  readonly parameter: Parameter;
  readonly measure: Measure;
  readonly statistic: Statistic;
  readonly trials: number;
  /** False when it was stopped early. */
  readonly complete: boolean;
  readonly curves: readonly { readonly name: string; readonly points: readonly PointReport[] }[];
}

function pointReport({ at, value, interval, trials, failedTrials, count }: SweepPoint, unit: number): PointReport {
  const finite = (number = NaN): number | null => (Number.isFinite(number) ? number : null);
  const [centre, low, high] = [value, interval?.[0], interval?.[1]].map((number = NaN) => finite(unit * number));
  return {
    at,
    value: centre,
    low,
    high,
    trials,
    failedTrials,
    errors: finite(count?.errors),
    sent: finite(count?.sent),
  };
}

export function sweepReport(
  state: LinkState,
  { parameter, trials, experiment }: Sweep,
  result: { readonly measure: Measure; readonly curves: readonly SweepCurve[]; readonly complete: boolean },
): SweepReport {
  const { measure, complete } = result;
  const link = `?${writeLink({ ...state, view: { ...state.view, tab: 'sweep', sweeptrials: trials } })}`;
  const statistic = measure === 'mse' ? state.view.stat : isRate(measure) ? 'mean' : 'median';
  // As in a run's report, an MSE is in the units of the user's x.
  const unit = measure === 'mse' ? ownDataOf(experiment.file).unit ** 2 : 1;
  const curves = result.curves.map(({ line, points }) => ({
    name: line.name,
    points: points.map((point) => pointReport(point, unit)),
  }));
  return { link, parameter, measure, statistic, trials, complete, curves };
}

/** One row for each point. */
export function sweepCsv({ link, parameter, measure, curves }: SweepReport): string {
  const rows = curves.flatMap(({ name, points }) =>
    points.map((point) => [
      name,
      typeof point.at === 'boolean' ? (point.at ? 'on' : 'off') : point.at,
      ...COLUMNS.map((column) => point[column] ?? ''),
    ]),
  );
  const table = [
    ['curve', parameter, measure, ...COLUMNS.slice(1), 'link'],
    ...rows.map((row, i) => [...row, i === 0 ? link : '']),
  ];
  return table.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}
