import { toDecibels } from '../../../numerics/decibels.ts';
import { PRIORS } from '../../../model/priors/registry.ts';
import { REFERENCE, solvesLasso } from '../../../solvers/registry.ts';
import { memo, type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { specOf } from '../../../run/spec.ts';
import { jobFor } from '../../../teaching/evidence.ts';
import { parseLink } from '../../../io/links/link.ts';
import { endingLabel, finiteSizeText } from '../../../run/outcome.ts';
import { finalMse, REACH_DB } from '../../../run/results.ts';
import { levelText } from '../../../run/text.ts';
import { ViewSegmented, ViewSelect, ViewToggle } from '../../controls/ViewOptions.tsx';
import { useLatest } from '../../state/use-latest.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { isStreaming, type LiveCurve, useCurves } from '../../state/use-curves.ts';
import { useResultList } from '../../state/use-result.ts';
import { useCancellation } from '../cancellation/use-cancellation.ts';
import { useResults, useResultsPlot } from '../../state/results.tsx';
import { useLab } from '../../state/store.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import { RichText } from '../../widgets/RichText.tsx';
import { Causes } from './Causes.tsx';
import { type ChartCurve, mseFigure } from './figure.ts';
import { namesOf } from './names.ts';
import { Plot } from '../../charts/Plot.tsx';
import { useTheme } from '../../charts/theme.ts';

interface MseChartProps {
  /** The indices of the curves to show, if not all. */
  readonly only?: readonly number[];
  /** The title stands above the chart, and tells it from another on the same page. */
  readonly title?: string;
  /** A bare chart has no toolbar. */
  readonly bare?: boolean;
}

const NONE: readonly ChartCurve[] = [];

/** Each curve's own state evolution. It can take seconds, so it is requested apart from the runs. */
function usePredictions(wanted: boolean): (readonly number[])[] {
  const { states, plot } = useResultList(
    (experiment) =>
      experiment.curves.map((curve) =>
        wanted && curve.solver !== REFERENCE ? jobFor('evolution', specOf(experiment, curve)) : null,
      ),
    { priority: () => PRIORITY.supporting },
  );
  return useMemo(() => states.map(({ items }) => (plot.stale ? [] : items)), [states, plot.stale]);
}

/** The MSE of the LASSO's solution for each curve that seeks it. Levels too near to tell apart are drawn once. */
function solutionLevels(curves: readonly ChartCurve[]): number[] {
  const levels = curves.flatMap(({ spec, target }) => (solvesLasso(spec.solver) && target) || []);
  return levels.filter((level, i) =>
    levels.slice(0, i).every((other) => Math.abs(toDecibels(level / other)) > REACH_DB),
  );
}

function summaryOf(curves: readonly LiveCurve[]): string {
  const parts = curves.map(
    (curve) =>
      `${curve.label}: ${curve.mse.length > 0 ? levelText(finalMse(curve)) : 'no estimate'} after ${curve.mse.length} iterations, ${curve.halt?.status ?? (curve.failure ? endingLabel(curve, 'past') : curve.status)}.`,
  );
  return parts.join(' ');
}

const Toolbar = memo(function Toolbar({ title, averaged }: { title?: string; averaged: boolean }): ReactElement {
  return (
    <div className="@container flex flex-wrap items-center gap-x-1.5 gap-y-1 px-3 py-2">
      <h2 className="font-semibold">
        {title ?? 'MSE'}
        <span className={averaged ? '@max-[30rem]:hidden' : '@max-[25rem]:hidden'}> against</span>
      </h2>
      <ViewSegmented name="x" />
      {averaged && <ViewSelect name="stat" className="text-xs!" />}
      <ViewToggle name="se" className="ml-auto" title="Draw every solver’s state evolution">
        Theory
      </ViewToggle>
    </div>
  );
});

export function MseChart({ only, title, bare }: MseChartProps): ReactElement {
  const theme = useTheme();
  const results = useResults();
  const plot = useResultsPlot();
  const { x, at, se, stat, pin, tab } = useLab(
    useShallow(({ view: { x, at, se, stat, pin, tab } }) => ({ x, at, se, stat, pin, tab })),
  );
  const chosen = [...results.keys()].filter((i) => only?.includes(i) ?? true).join();
  const shown = useMemo(() => (chosen ? chosen.split(',').map(Number) : []), [chosen]);
  const { full: pinned } = useCurves(
    useMemo(() => (pin ? parseLink(pin) : null), [pin]),
    stat,
  );
  const predictions = usePredictions(se);
  const { digitLoss } = useCancellation(tab === 'cancellation');

  const curves = useMemo(() => {
    const styles = curveStyles(
      shown.map((i) => results[i].curve),
      theme.dark,
    );
    const names = namesOf(
      shown.map((i) => results[i]),
      Boolean(title),
    );
    return shown.map((i, place) => ({
      ...results[i],
      style: styles[place],
      name: names[place],
      prediction: predictions[i] ?? [],
      digitLoss: digitLoss?.curve === i ? digitLoss : null,
    }));
  }, [results, shown, title, theme.dark, predictions, digitLoss]);
  const showsGoal = useLab(({ view }) => view.goal);
  const goals = useMemo(
    () => [...new Set(curves.map(({ goal }) => goal))].filter(({ length }) => showsGoal && length > 0),
    [curves, showsGoal],
  );
  const solutions = useMemo(() => (showsGoal ? solutionLevels(curves) : []), [curves, showsGoal]);
  const gap = curves.flatMap((curve) => {
    const text = finiteSizeText(curve, curve.spec.solver === REFERENCE ? curve.goal : curve.prediction);
    return text ? `${curve.label} ends far from its state evolution. ${text}` : [];
  })[0];
  const live = curves.some(isStreaming);
  const { value: complete = NONE } = useLatest(live ? undefined : curves);
  const stale = live ? complete : NONE;
  const peers = useMemo(() => results.filter((_, i) => !shown.includes(i)), [results, shown]);
  const figure = useMemo(
    () => mseFigure({ theme, x, curves, stale, pinned, peers, goals, solutions, showsTheory: se, at }),
    [theme, x, curves, stale, pinned, peers, goals, solutions, se, at],
  );

  return (
    <>
      {!bare && <Toolbar title={title} averaged={curves.some(({ trials }) => trials.length > 1)} />}
      {bare && (
        <h2 className={title ? 'px-3 pt-2 text-center font-semibold' : 'sr-only'}>
          <RichText>{title ?? 'MSE'}</RichText>
        </h2>
      )}
      {se && curves.some(({ spec }) => PRIORS[spec.settings.prior].learns) && (
        <p className="px-3 text-xs text-soft">A learned prior has no state evolution, so no theory is drawn for it.</p>
      )}
      {!bare && !plot.preview && gap && <p className="px-3 text-xs text-soft">{gap}</p>}
      <Plot
        name={title ? `MSE: ${title}` : 'MSE'}
        summary={summaryOf(curves)}
        figure={figure}
        zoomKey={`MSE ${x} ${only?.join() ?? ''}`}
        {...plot}
      >
        <Causes curves={curves} />
      </Plot>
    </>
  );
}
