// A sweep as JSON and CSV, for the command line and the page alike.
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

function pointReport({ at, value, interval, trials, failedTrials, count }: SweepPoint): PointReport {
  const finite = (number = NaN): number | null => (Number.isFinite(number) ? number : null);
  const [low, high, errors, sent] = [interval?.[0], interval?.[1], count?.errors, count?.sent].map(finite);
  return { at, value: finite(value), low, high, trials, failedTrials, errors, sent };
}

export function sweepReport(
  state: LinkState,
  { parameter, trials }: Sweep,
  result: { readonly measure: Measure; readonly curves: readonly SweepCurve[]; readonly complete: boolean },
): SweepReport {
  const { measure, complete } = result;
  const link = `?${writeLink({ ...state, view: { ...state.view, tab: 'sweep', sweeptrials: trials } })}`;
  const statistic = measure === 'mse' ? state.view.stat : isRate(measure) ? 'mean' : 'median';
  const curves = result.curves.map(({ line, points }) => ({ name: line.name, points: points.map(pointReport) }));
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
