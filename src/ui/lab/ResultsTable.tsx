import { ArrowDown } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { runCost } from '../../run/cost.ts';
import { endingLabel, endingOf } from '../../run/outcome.ts';
import { finalMse, meanSymbolErrorRate, REACH_DB } from '../../run/results.ts';
import { bytesText, levelText, secondsText } from '../../run/text.ts';
import { curveStyles } from '../charts/curve-style.ts';
import { Swatch } from '../charts/Legend.tsx';
import { useTheme } from '../charts/theme.ts';
import type { LiveCurve } from '../state/use-curves.ts';
import { useFullResults } from '../state/results.tsx';
import { Button } from '../widgets/Button.tsx';
import { Term } from '../widgets/Term.tsx';

interface Column {
  readonly name: string;
  readonly title?: string;
  /** A minor column is left out on a narrow screen. */
  readonly minor?: boolean;
  cell(curve: LiveCurve): string | number | undefined;
}

const firstPoints = (curve: LiveCurve): LiveCurve['trials'][number]['points'] => curve.trials[0]?.points ?? [];
const ifBegun = (curve: LiveCurve, text: () => string | number): string | number | undefined =>
  curve.mse.length > 0 ? text() : undefined;

const COLUMNS: readonly Column[] = [
  { name: 'Final MSE', cell: (curve) => ifBegun(curve, () => levelText(finalMse(curve), 2)) },
  { name: 'Iterations', minor: true, cell: ({ mse }) => mse.length },
  {
    name: 'Matvecs',
    title: 'Products of A or Aᴴ with a vector: the cost, on any computer',
    minor: true,
    cell: ({ matvecs }) => matvecs.at(-1),
  },
  {
    name: 'To reach',
    title: `Matvecs until it first came within ${REACH_DB} dB of OAMP’s final MSE; for a solver of the LASSO, of the MSE of the LASSO’s solution`,
    cell: ({ reach }) => reach?.matvecs,
  },
  {
    name: 'Time',
    title: 'The solver’s own, without waiting or drawing',
    minor: true,
    cell: (curve) => ifBegun(curve, () => secondsText(curve.seconds.at(-1) ?? 0)),
  },
  {
    name: 'Memory',
    title: 'Estimated from what the solver holds',
    minor: true,
    cell: ({ spec }) => bytesText(runCost(spec).bytes),
  },
  {
    name: 'Safeguards',
    title: 'How often one fired in the first trial; the Equations view says which and when',
    minor: true,
    cell: (curve) => firstPoints(curve).reduce((count, { safeguards }) => count + safeguards.length, 0),
  },
];

const SYMBOL_ERRORS: Column = {
  name: 'SER',
  title: 'Final symbol error rate; with several trials, their mean',
  cell: (curve) => meanSymbolErrorRate(curve)?.toPrecision(2),
};

const WITH_SYMBOL_ERRORS = [...COLUMNS, SYMBOL_ERRORS];

function statusText(curve: LiveCurve): string {
  const { halt, status, spec, finishedTrials, failedTrials, mse } = curve;
  const { trials, T } = spec.settings;
  if (halt) return halt.status;
  if (trials > 1)
    return `${status === 'running' ? `${finishedTrials} of ` : ''}${trials} trials, ${failedTrials} failed`;
  if (status === 'running') return `running, ${Math.floor((100 * mse.length) / T)}%`;
  return endingOf(curve).kind === 'ended' ? status : endingLabel(curve, 'past');
}

const ID = 'results';

/** The charts have the whole first screen, and this leads to the table below them. */
export function ToResultsTable(): ReactElement {
  return (
    <Button
      icon={ArrowDown}
      className="small outlined max-wide:hidden"
      onClick={() => document.getElementById(ID)?.scrollIntoView({ behavior: 'smooth', block: 'end' })}
    >
      Table
    </Button>
  );
}

const numeric = ({ minor }: Column): string => `pl-2 text-right whitespace-nowrap ${minor ? '@max-3xl:hidden' : ''}`;

const Headings = memo(function Headings({ columns }: { columns: readonly Column[] }): ReactElement {
  return (
    <thead className="text-soft">
      <tr className="*:py-0.5 *:font-medium">
        <th scope="col" className="text-left">
          Solver
        </th>
        <th scope="col" className="pl-2 text-left @3xl:w-40">
          Status
        </th>
        {columns.map((column) => (
          <th key={column.name} scope="col" className={`${numeric(column)} @3xl:w-[8.5%]`}>
            {column.title ? (
              <Term meaning={{ name: column.name, text: `${column.title}.` }}>{column.name}</Term>
            ) : (
              column.name
            )}
          </th>
        ))}
      </tr>
    </thead>
  );
});

export function ResultsTable(): ReactElement {
  const results = useFullResults();
  const { dark } = useTheme();
  const styles = curveStyles(
    results.map(({ curve }) => curve),
    dark,
  );
  const columns = results.some((curve) => SYMBOL_ERRORS.cell(curve)) ? WITH_SYMBOL_ERRORS : COLUMNS;
  return (
    <div id={ID} className="card @container shrink-0 scroll-mb-2 px-3 py-1">
      <table aria-label="Results" className="w-full text-xs tabular-nums">
        <Headings columns={columns} />
        <tbody>
          {results.map((curve, i) => (
            <tr key={i} data-status={curve.halt?.status ?? curve.status} className="border-t border-line *:py-0.5">
              <th scope="row" className="text-left font-medium normal-nums">
                <span className="flex items-center gap-2">
                  <Swatch stroke={styles[i]} /> {curve.label}
                </span>
              </th>
              <td
                className={`pl-2 ${curve.failure || curve.halt || curve.failedTrials > 0 ? 'font-medium text-bad' : ''}`}
              >
                {curve.failure ? (
                  <Term meaning={{ name: curve.label, text: `${curve.failure.message}.` }}>{statusText(curve)}</Term>
                ) : (
                  statusText(curve)
                )}
              </td>
              {columns.map((column) => (
                <td key={column.name} className={numeric(column)}>
                  {column.cell(curve) ?? '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
