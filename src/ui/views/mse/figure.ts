import type { Annotations, Data, Shape } from 'plotly.js';
import type { CurveResult } from '../../../run/results.ts';
import type { View } from '../../../io/links/view-keys.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { type CurveStyle, curveStyles } from '../../charts/curve-style.ts';
import type { Figure } from '../../charts/Plot.tsx';
import { axis, baseLayout, escapeMarkup, label, type Look, rule, withAlpha } from '../../charts/theme.ts';

type XAxis = View['x'];

export interface MseScene {
  readonly look: Look;
  readonly x: XAxis;
  readonly curves: readonly CurveResult[];
  /** The last settings' curves, until these have replaced them. */
  readonly stale: readonly CurveResult[];
  readonly pinned: readonly CurveResult[];
  /** OAMP's state evolution for each problem on the chart. */
  readonly goals: readonly (readonly number[])[];
  /** Each curve's own state evolution; empty where it is not wanted. */
  readonly predictions: readonly (readonly number[])[];
  /** The time line's iteration, or 0. */
  readonly at: number;
  /** The iteration at which a curve's format has no digit of some ω left. */
  readonly digitLoss: { readonly curve: number; readonly iteration: number; readonly format: string } | null;
}

const TITLES: Record<XAxis, string> = {
  iterations: 'Iteration t',
  matvecs: 'Matrix-vector products',
  runtime: 'Solver’s own time (s)',
};
/** An exact recovery is drawn this far below the noise, and not at −320 dB. */
const DEPTH_DB = 45;
/** More labels than this would cover the curves. The table names every failure. */
const MAX_FAILURE_LABELS = 3;

function positions(curve: CurveResult, x: XAxis): readonly number[] {
  return x === 'iterations' ? curve.mse.map((_, i) => i + 1) : x === 'matvecs' ? curve.matvecs : curve.seconds;
}

/** Where a curve will end, known in advance where it can be, so that the axis stands still while it streams. */
function extent(curve: CurveResult, x: XAxis): number {
  const { T, I, memory, eig, tau } = curve.spec.settings;
  if (x === 'iterations') return T;
  if (x === 'runtime' || curve.status !== 'running') return positions(curve, x).at(-1) ?? 0;
  const { matvecs, traces } = SOLVERS[curve.spec.solver].demand({
    iterations: T,
    innerIterations: I,
    memoryLength: memory,
  });
  return matvecs + (eig === 'estimated' ? traces + tau : 0);
}

function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 1.5, 2, 3, 4, 6, 8].find((multiple) => multiple * unit >= value) ?? 10);
}

function rangesOf({ x, curves, stale, pinned, goals }: MseScene): { right: number; bottom: number; top: number } {
  const all = [...curves, ...stale, ...pinned];
  const noise = Math.max(0, ...all.map(({ spec }) => spec.settings.snr));
  const extremes = [...all.flatMap(({ mse, band }) => [mse, band?.low ?? [], band?.high ?? []]), ...goals].filter(
    ({ length }) => length > 0,
  );
  const lowest = Math.min(-noise - 5, ...extremes.map((values) => toDecibels(Math.min(...values))));
  const highest = Math.max(0, ...extremes.map((values) => toDecibels(Math.max(...values))));
  const end = Math.max(
    x === 'runtime' ? 1e-3 : 2,
    ...[...curves, ...pinned, ...(x === 'runtime' ? stale : [])].map((curve) => extent(curve, x)),
  );
  return {
    right: x === 'runtime' ? roundUp(end) : end,
    bottom: 5 * Math.floor((Math.max(lowest, -noise - DEPTH_DB) - 1) / 5),
    top: 5 * Math.ceil((highest - 1) / 5) + 2,
  };
}

export function mseFigure(scene: MseScene): Figure {
  const { look, x, curves, at, digitLoss } = scene;
  const { colors, stroke, scale } = look;
  const { right, bottom, top } = rangesOf(scene);
  const levels = (mse: readonly number[]): number[] => mse.map((value) => Math.max(toDecibels(value), bottom + 0.5));
  const stylesOf = (results: readonly CurveResult[]): CurveStyle[] =>
    curveStyles(
      results.map(({ curve }) => curve),
      look.dark,
    );
  const styles = stylesOf(curves);

  const line = (role: string, name: string, xs: readonly number[], mse: readonly number[], style: object): Data =>
    ({
      type: 'scatter',
      mode: 'lines',
      meta: role,
      name: escapeMarkup(name),
      x: [...xs],
      y: levels(mse),
      hoverinfo: 'skip',
      showlegend: false,
      ...style,
    }) as Data;
  const faded = (role: string, curve: CurveResult, { color, dash }: CurveStyle): Data =>
    line(role, curve.label, positions(curve, x), curve.mse, { opacity: 0.2, line: { color, dash, width: stroke } });

  const backdrop: Data[] = [
    ...scene.stale.map((curve, i) => faded('stale', curve, stylesOf(scene.stale)[i])),
    ...scene.pinned.map((curve) =>
      line('pinned', `${curve.label} (pinned)`, positions(curve, x), curve.mse, {
        line: { color: colors.faint, width: stroke },
        hoverinfo: 'name+y',
        showlegend: true,
      }),
    ),
    ...curves.flatMap((curve, i) => {
      if (!curve.band) return [];
      const xs = positions(curve, x);
      const fill = { fill: 'toself', fillcolor: withAlpha(styles[i].color, 0.14), line: { width: 0 } };
      return line(
        'band',
        curve.label,
        [...xs, ...xs.toReversed()],
        [...curve.band.high, ...curve.band.low.toReversed()],
        fill,
      );
    }),
    ...(at > 0 ? curves.map((curve, i) => faded('future', curve, styles[i])) : []),
  ];

  const shown = (curve: CurveResult): number => Math.min(at || Infinity, curve.mse.length);
  const widestFirst = [...curves.keys()].sort((a, b) => styles[b].weight - styles[a].weight);
  const lines = widestFirst.map((i) => {
    const { color, dash, weight, opacity, marker } = styles[i];
    const count = shown(curves[i]);
    return line('curve', curves[i].label, positions(curves[i], x).slice(0, count), curves[i].mse.slice(0, count), {
      mode: marker || count === 1 ? 'lines+markers' : 'lines',
      line: { color: withAlpha(color, opacity), dash, width: stroke * weight },
      marker: {
        symbol: marker?.shape,
        maxdisplayed: marker?.count,
        size: 7 * scale,
        color: colors.card,
        line: { color, width: 1.6 * scale },
      },
      hoverinfo: undefined,
      hovertemplate: `%{y:.2f} dB at %{x:.4~r}<extra></extra><br>${escapeMarkup(curves[i].label)}`,
      showlegend: true,
    });
  });

  const dashed = (color: string): object => ({
    line: { color, width: 0.65 * stroke, dash: `${5 * scale}px,${4 * scale}px` },
  });
  const theory = [
    ...scene.goals
      .filter(({ length }) => length > 0)
      .map((goal, i) => {
        const [xs, mse] =
          x === 'iterations'
            ? [goal.map((_, t) => t + 1), goal]
            : [
                [0, right],
                [goal[goal.length - 1], goal[goal.length - 1]],
              ];
        return line('goal', 'OAMP’s state evolution', xs, mse, {
          ...dashed(colors.soft),
          hoverinfo: 'y',
          showlegend: i === 0,
        });
      }),
    ...scene.predictions.flatMap((mse, i) => {
      if (mse.length === 0) return [];
      const xs = x === 'iterations' ? mse.map((_, t) => t + 1) : positions(curves[i], x).slice(0, mse.length);
      return line('prediction', curves[i].label, xs, mse.slice(0, xs.length), dashed(styles[i].color));
    }),
  ];

  const ends = curves
    .map((curve, i) => {
      const count = shown(curve);
      const failed = Boolean(curve.failure) && (at === 0 || at >= (curve.failure?.iteration ?? 0));
      return {
        curve,
        failed,
        color: styles[i].color,
        x: positions(curve, x)[count - 1] ?? 0,
        y: levels([curve.mse[count - 1] ?? 1])[0],
      };
    })
    .filter(({ failed, curve }) => failed || (at > 0 && curve.mse.length > 0));
  const markers = {
    ...{ type: 'scatter', mode: 'markers', meta: 'ends', hoverinfo: 'skip', showlegend: false, cliponaxis: false },
    x: ends.map((end) => end.x),
    y: ends.map((end) => end.y),
    marker: {
      symbol: ends.map(({ failed }) => (failed ? 'x' : 'circle')),
      size: ends.map(({ failed }) => (failed ? 7 : 4.5) * stroke),
      color: ends.map(({ color }) => color),
      opacity: 1,
      line: { color: colors.card, width: 1.5 },
    },
  } as Data;

  const failures = ends.filter(({ failed }) => failed).sort((a, b) => b.x - a.x);
  const annotations: Partial<Annotations>[] = (failures.length > MAX_FAILURE_LABELS ? [] : failures).map((end, i) => {
    const leftward = end.x > 0.62 * right;
    const nearTop = end.y > top - 0.2 * (top - bottom);
    const stacked = failures.slice(0, i).filter((other) => Math.abs(other.y - end.y) < 0.1 * (top - bottom)).length;
    const place: Partial<Annotations> = {
      ...{
        x: end.x,
        y: end.y,
        showarrow: true,
        arrowhead: 0,
        arrowwidth: 1,
        arrowcolor: end.color,
        standoff: 8 * scale,
        bgcolor: withAlpha(colors.card, 0.85),
      },
      ax: (leftward ? -14 : 14) * scale,
      ay: (nearTop ? 1 : -1) * (24 + 18 * stacked) * scale,
      xanchor: leftward ? 'right' : 'left',
    };
    return label(look, `<b>${end.curve.status} at t = ${end.curve.failure?.iteration}</b>`, place, colors.ink);
  });

  const shapes: Partial<Shape>[] = at > 0 && x === 'iterations' ? [rule('up', at, colors.line, 1, 'solid')] : [];
  const lossAt = digitLoss && positions(curves[digitLoss.curve], x)[digitLoss.iteration - 1];
  if (digitLoss && lossAt) {
    shapes.push(rule('up', lossAt, colors.bad, 1.5 * scale));
    const place = {
      x: lossAt,
      yref: 'paper',
      y: 0,
      yanchor: 'bottom',
      xanchor: lossAt > 0.55 * right ? 'right' : 'left',
      bgcolor: withAlpha(colors.card, 0.85),
    } as const;
    annotations.push(
      label(look, `<b>${digitLoss.format}: no digit left, t = ${digitLoss.iteration}</b>`, place, colors.bad),
    );
  }

  return {
    data: [...backdrop, ...lines, ...theory, ...(ends.length > 0 ? [markers] : [])],
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, TITLES[x], { range: [0, right] }),
      yaxis: axis(look, 'MSE (dB)', { range: [bottom, top] }),
      annotations,
      shapes,
    },
  };
}
