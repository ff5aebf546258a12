import { REFERENCE } from '../../../solvers/registry.ts';
import { type ReactElement, useMemo, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type Experiment, goalOf, referenceOf, specOf } from '../../../run/spec.ts';
import { jobFor } from '../../../teaching/evidence.ts';
import { keyOf } from '../../../run/key.ts';
import { parseLink } from '../../../io/links/link.ts';
import { finalMse } from '../../../run/results.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { VIEW } from '../../../io/links/view-keys.ts';
import { levelText } from '../../../run/text.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { isStreaming, type LiveCurve, useCurves } from '../../engine/use-curves.ts';
import { useJobs } from '../../engine/use-jobs.ts';
import { useCancellation } from '../cancellation/use-cancellation.ts';
import { useExperiment, useResults } from '../../state/results.tsx';
import { setView, useLab } from '../../state/store.ts';
import { Segmented } from '../../widgets/Segmented.tsx';
import { Select } from '../../widgets/Select.tsx';
import { curveStyles } from '../../charts/curve-style.ts';
import { Legend, type LegendEntry } from '../../charts/Legend.tsx';
import { mseFigure } from './figure.ts';
import { Plot, STREAMING_PATIENCE_MS } from '../../charts/Plot.tsx';
import { useLook } from '../../charts/theme.ts';

/** Bands, dashed predictions and the time line's markers change too, and only Plotly draws those. */
const BUSY_PATIENCE_MS = 500;
const NONE: readonly LiveCurve[] = [];

/** The last curves that were whole, for as long as the current ones are not. */
function useStale(curves: readonly LiveCurve[]): readonly LiveCurve[] {
  const whole = useRef(NONE);
  const running = curves.some(isStreaming);
  if (!running) whole.current = curves;
  return running ? whole.current : NONE;
}

function useEvolutions(wanted: boolean): { goals: (readonly number[])[]; predictions: (readonly number[])[] } {
  const experiment = useExperiment();
  const jobs = useMemo(() => {
    const specs = experiment.curves.map((curve) => specOf(experiment, curve));
    // AMP does not aim at OAMP's fixed point.
    const problems = new Map(
      specs
        .filter(({ solver }) => goalOf(solver) === REFERENCE)
        .map((spec) => jobFor('evolution', referenceOf(spec)))
        .map((job) => [keyOf(job), job]),
    );
    return {
      goals: [...problems.values()],
      own: specs.map((spec) => (wanted && spec.solver !== REFERENCE ? jobFor('evolution', spec) : null)),
    };
  }, [experiment, wanted]);
  const goals = useJobs(jobs.goals, PRIORITY.shown);
  const own = useJobs(jobs.own, PRIORITY.supporting);
  return useMemo(
    () => ({ goals: goals.map(({ items }) => items), predictions: own.map(({ items }) => items) }),
    [goals, own],
  );
}

function summaryOf(curves: readonly LiveCurve[]): string {
  const parts = curves.map(
    (curve) =>
      `${curve.label}: ${curve.mse.length > 0 ? levelText(finalMse(curve)) : 'no estimate'} after ${curve.mse.length} iterations, ${curve.halt?.status ?? curve.status}.`,
  );
  return parts.join(' ');
}

/** Where curves differ in κ or N, the legend must also say what the unmarked ones have. */
function unmarkedText({ settings, curves }: Experiment): string {
  const mixed = (['kappa', 'n'] as const).filter(
    (name) => new Set(curves.map(({ overrides }) => name in overrides)).size > 1,
  );
  return mixed.length > 0
    ? `Unmarked: ${mixed.map((name) => `${SETTINGS[name].symbol} = ${settings[name]}`).join(', ')}`
    : '';
}

export function MseChart(): ReactElement {
  const look = useLook();
  const curves = useResults();
  const { x, at, se, stat, pin, tab } = useLab(
    useShallow(({ view: { x, at, se, stat, pin, tab } }) => ({ x, at, se, stat, pin, tab })),
  );
  const experiment = useExperiment();
  const stale = useStale(curves);
  const pinned = useCurves(
    useMemo(() => (pin ? parseLink(pin) : null), [pin]),
    stat,
  );
  const { goals, predictions } = useEvolutions(se);
  const { digitLoss } = useCancellation(tab === 'cancellation');

  const figure = useMemo(
    () => mseFigure({ look, x, curves, stale, pinned, goals, predictions, at, digitLoss }),
    [look, x, curves, stale, pinned, goals, predictions, at, digitLoss],
  );
  const averaged = curves.some(({ trials }) => trials.length > 1);
  const styles = curveStyles(
    curves.map(({ curve }) => curve),
    look.dark,
  );
  const theory = { color: look.colors.soft, dash: 'dash', weight: 0.65 } as const;
  const legend: LegendEntry[] = [
    ...curves.map(({ label }, i) => ({ label, stroke: styles[i] })),
    ...(se || goals.length > 0
      ? [{ label: se ? 'State evolution (dashed)' : 'OAMP’s state evolution', stroke: theory }]
      : []),
    ...(pin ? [{ label: 'Pinned', stroke: { color: look.colors.faint } }] : []),
  ];

  return (
    <>
      <div className="@container flex flex-wrap items-center gap-x-1.5 gap-y-1 px-3 py-2">
        <h2 className="font-semibold">
          MSE<span className={averaged ? '@max-[30rem]:hidden' : '@max-[25rem]:hidden'}> against</span>
        </h2>
        <Segmented name={VIEW.x.name} labels={VIEW.x.labels} value={x} onChange={(value) => setView({ x: value })} />
        {averaged && (
          <Select
            className="text-xs!"
            name={VIEW.stat.name}
            labels={VIEW.stat.labels}
            value={stat}
            onChange={(value) => setView({ stat: value })}
          />
        )}
        <button
          type="button"
          className="button small outlined ml-auto"
          aria-pressed={se}
          title="Draw every solver’s state evolution"
          onClick={() => setView({ se: !se })}
        >
          Theory
        </button>
      </div>
      <Legend entries={legend} aside={unmarkedText(experiment)} />
      <Plot
        name="MSE"
        summary={summaryOf(curves)}
        figure={figure}
        zoomKey={x}
        runKey={experiment}
        patience={
          curves.some(isStreaming) ? (averaged || se || at > 0 ? BUSY_PATIENCE_MS : STREAMING_PATIENCE_MS) : undefined
        }
      />
    </>
  );
}
