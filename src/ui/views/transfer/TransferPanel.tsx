import { goalOf } from '../../../run/spec.ts';
import { REFERENCE } from '../../../solvers/registry.ts';
import type { Data } from 'plotly.js';
import { type ReactElement, useMemo } from 'react';
import { type Path, type TransferChart, transferJob } from './job.ts';
import type { Point } from '../../../run/runner.ts';
import { fixed, levelText } from '../../../run/text.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { Legend } from '../../charts/Legend.tsx';
import { type Figure, Plot } from '../../charts/Plot.tsx';
import { axis, baseLayout, type Look, useLook } from '../../charts/theme.ts';
import type { Focus } from '../../state/focus.ts';
import { useIteration, useResults } from '../../state/results.tsx';
import { Caption, Toolbar, waitingText, type Panel } from '../PanelParts.tsx';
import { useLatest } from '../../engine/use-latest.ts';
import { useProblemJob } from '../../engine/use-panel-job.ts';

const DENOISER = '#009e73';
/** A discrete prior's variance falls without end; the chart stops here. */
const LEFTMOST_DB = -100;
const NO_POINTS: readonly Point[] = [];

/** AMP passes on the posterior itself, so its v^φ is the last MSE. */
function trajectoryOf(points: readonly Point[]): Path {
  const estimateVariance = (t: number): number => points[t].values['v^\\phi_t'] ?? points[t - 1]?.mse ?? 1;
  return points.flatMap(({ inputVariance }, t): Path => {
    const corner = [estimateVariance(t), inputVariance] as const;
    return t + 1 < points.length ? [corner, [estimateVariance(t + 1), inputVariance]] : [corner];
  });
}

function transferFigure(look: Look, chart: TransferChart | undefined, stale: boolean, run: Path): Figure {
  const { colors, stroke } = look;
  const levels = (path: Path, part: 0 | 1): number[] =>
    path.map((pair) => Math.max(LEFTMOST_DB, toDecibels(pair[part])));
  const line = (name: string, path: Path, style: object, faded = stale): Data =>
    ({
      type: 'scatter',
      mode: 'lines',
      name,
      x: levels(path, 0),
      y: levels(path, 1),
      line: style,
      opacity: faded ? 0.25 : 1,
      hoverinfo: 'skip',
    }) as Data;
  const stairs = chart?.staircase ?? [[1, 1]];
  const span = (part: 0 | 1): number[] => [
    5 * Math.floor(Math.min(...levels(stairs, part)) / 5 - 0.5),
    5 * Math.ceil(Math.max(...levels(stairs, part)) / 5 + 0.3),
  ];
  return {
    data: [
      line('Linear stage', chart?.linear ?? [], { color: colors.accent, width: stroke }),
      line('Denoiser', chart?.nonlinear ?? [], { color: DENOISER, width: stroke, dash: 'dashdot' }),
      line('State evolution', stairs, { color: colors.soft, width: 0.6 * stroke, dash: 'dot' }),
      line('This run', run, { color: colors.bad, width: 0.7 * stroke }, false),
      {
        ...line('Now', run.slice(-1), {}, false),
        mode: 'markers',
        showlegend: false,
        marker: { color: colors.bad, size: 4.5 * stroke },
      } as Data,
    ],
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, 'Variance into the linear stage, v<sup>φ</sup> (dB)', { range: span(0) }),
      yaxis: axis(look, 'Out of it, v<sup>γ</sup> (dB)', { range: span(1) }),
    },
  };
}

function TransferPanel({ focus }: { focus: Focus }): ReactElement {
  const look = useLook();
  const state = useProblemJob(transferJob, focus);
  const { value: chart, stale } = useLatest(state.result);
  const points = useResults()[focus.index]?.trials[0]?.points ?? NO_POINTS;
  const t = useIteration(points.length);
  const figure = useMemo(
    () => transferFigure(look, chart, stale, trajectoryOf(points.slice(0, t))),
    [look, chart, stale, points, t],
  );
  const end = state.result?.staircase.at(-1);
  const owner = goalOf(focus.spec.solver) === REFERENCE ? 'OAMP’s curves' : 'AMP’s curves, for an IID Gaussian matrix,';
  const now =
    t > 0 ? ` At t = ${t} this run’s input variance is ${fixed(toDecibels(points[t - 1].inputVariance), 1)} dB.` : '';
  const caption =
    state.result && end
      ? `${owner} meet at an input variance of ${levelText(end[1])}, where the MSE is ${levelText(state.result.mse)}.${now}`
      : waitingText(state);
  return (
    <>
      <Toolbar focus={focus} />
      <Legend
        entries={[
          { label: 'Linear stage', stroke: { color: look.colors.accent } },
          { label: 'Denoiser', stroke: { color: DENOISER, dash: 'dashdot' } },
          { label: 'State evolution', stroke: { color: look.colors.soft, dash: 'dot', weight: 0.6 } },
          { label: 'This run', stroke: { color: look.colors.bad, weight: 0.7 } },
        ]}
      />
      <Plot name="Transfer curves" summary={caption} figure={figure} />
      <Caption>{caption}</Caption>
    </>
  );
}

export default { Content: TransferPanel, detail: 'The staircase of state evolution' } satisfies Panel;
