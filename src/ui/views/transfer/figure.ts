import { toDecibels } from '../../../numerics/decibels.ts';
import type { Point } from '../../../run/points.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Line, Stroke } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';
import type { Path, TransferChart } from './job.ts';

/** A discrete prior's variance falls without end; the chart stops here. */
const LEFTMOST_DB = -100;
/** The name under which a solver reports the variance that enters its linear stage. */
const V_PHI = 'v^\\phi_t';

/**
 * The run's path, with two corners for each iteration. OAMP reports the variance that enters its linear stage. For AMP
 * that variance is the previous MSE, so its last corner is known too.
 */
export function trajectoryOf(points: readonly Point[]): Path {
  const estimateVariance = (t: number): number => points[t]?.values[V_PHI] ?? points[t - 1]?.mse ?? 1;
  return points.flatMap(({ inputVariance, values }, t): Path => {
    const corner = [estimateVariance(t), inputVariance] as const;
    return t + 1 < points.length || !(V_PHI in values) ? [corner, [estimateVariance(t + 1), inputVariance]] : [corner];
  });
}

export function transferFigure(theme: Theme, chart: TransferChart | undefined, stale: boolean, run: Path): Figure {
  const { colors } = theme;
  const levels = (path: Path, part: 0 | 1): number[] =>
    path.map((pair) => Math.max(LEFTMOST_DB, toDecibels(pair[part])));
  const line = (name: string, path: Path, stroke: Stroke, faded = stale): Line => {
    return { kind: 'line', name, x: levels(path, 0), y: levels(path, 1), opacity: faded ? 0.25 : 1, ...stroke };
  };
  const stairs = chart?.staircase ?? [[1, 1]];
  const span = (part: 0 | 1): number[] => [
    5 * Math.floor(Math.min(...levels([...stairs, ...run], part)) / 5 - 0.5),
    5 * Math.ceil(Math.max(...levels(stairs, part)) / 5 + 0.3),
  ];
  const green = hueColor('green', theme.dark);
  const lines = [
    line('Linear stage', chart?.linear ?? [], { color: colors.accent }),
    line('Denoiser', chart?.nonlinear ?? [], { color: green }),
    line('State evolution', stairs, { color: colors.soft, weight: 0.6, dash: 'dot' }),
    line('This run', run, { color: colors.bad, weight: 0.6 }, false),
  ];
  const now = run.slice(-1);
  const xTitle = chart?.extrinsic ? 'Error variance v at the linear stage’s input (dB)' : 'MSE of the estimate (dB)';
  return {
    theme,
    axes: {
      x: { title: xTitle, range: span(0) },
      y: { title: 'Noise variance τ² at the denoiser (dB)', range: span(1) },
    },
    marks: [
      ...lines,
      { kind: 'points', name: 'Now', x: levels(now, 0), y: levels(now, 1), color: colors.bad, size: 4 },
    ],
    labels: [
      { text: '<b>linear stage</b>', color: colors.accent, on: lines[0], along: 0.5 },
      { text: '<b>denoiser</b>', color: green, on: lines[1], along: 0.5 },
      { text: '<b>this run</b>', color: colors.bad, on: lines[3], along: 0.3 },
      { text: 'state evolution', color: colors.soft, on: lines[2], along: 0.3 },
    ],
  };
}
