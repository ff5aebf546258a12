import { extent } from 'd3-array';
import type { View } from '../../../io/links/view-keys.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { lacksTruth } from '../../../run/own/user-data.ts';
import type { CurveResult } from '../../../run/results.ts';
import { fixed } from '../../../run/text.ts';
import { REFERENCE, SOLVERS } from '../../../solvers/registry.ts';
import type { CurveStyle } from '../../charts/curve-style.ts';
import {
  type Figure,
  type Label,
  type Line,
  type Mark,
  type Points,
  regionBetween,
  type Series,
  type Stroke,
} from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { cursor, type Theme, withAlpha } from '../../charts/theme.ts';
import { failureMark } from './failures.ts';

type XAxis = View['x'];
type CurveLine = Line & { readonly x: readonly number[]; readonly y: readonly number[] };

/** A curve as this chart shows it. */
export interface ChartCurve extends CurveResult {
  readonly style: CurveStyle;
  /** What is written on the line. */
  readonly name: string;
  /** Its own state evolution; empty where that is not wanted. */
  readonly prediction: readonly number[];
  /** The iteration at which its format has no digit of some ω left. */
  readonly digitLoss: { readonly iteration: number; readonly format: string } | null;
}

export interface MseInput {
  readonly theme: Theme;
  readonly x: XAxis;
  readonly curves: readonly ChartCurve[];
  /** The last settings' curves, until these have replaced them. */
  readonly stale: readonly ChartCurve[];
  readonly pinned: readonly CurveResult[];
  /** The curves of the chart beside this one. The two charts share a vertical range. */
  readonly peers: readonly CurveResult[];
  /** OAMP's state evolution for each problem on the chart. */
  readonly goals: readonly (readonly number[])[];
  /** The MSE of the LASSO's solution, for each problem on the chart that has one. */
  readonly solutions: readonly number[];
  /** Whether state evolution was asked for. It is then drawn as dots on top of the runs. */
  readonly showsTheory: boolean;
  /** The time line's iteration, or 0. */
  readonly at: number;
}

const TITLES: Record<XAxis, string> = {
  iterations: 'Iteration t',
  matvecs: 'Matrix-vector products',
  runtime: 'Solver’s own time (s)',
};
/** An exact recovery is drawn this far below the noise, and not at −320 dB. */
const DEPTH_DB = 45;
const MARKERS_A_CURVE = 8;
const DOTS_A_PREDICTION = 50;

function positions(curve: CurveResult, x: XAxis): readonly number[] {
  return x === 'iterations' ? curve.mse.map((_, i) => i + 1) : x === 'matvecs' ? curve.matvecs : curve.seconds;
}

/** Where a curve will end, known in advance where it can be, so that the axis stands still while it streams. */
function endOf(curve: CurveResult, x: XAxis): number {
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

function rangesOf({ x, curves, stale, pinned, peers, goals, solutions }: MseInput): {
  right: number;
  bottom: number;
  top: number;
} {
  const all = [...curves, ...stale, ...pinned, ...peers];
  const noise = Math.max(0, ...all.map(({ spec }) => spec.settings.snr));
  const series = [...all.flatMap(({ mse, band }) => [mse, band?.low ?? [], band?.high ?? []]), ...goals, solutions];
  const [least = 1, most = 1] = extent(
    series.flatMap((values) => extent(values)),
    (value) => value,
  );
  // Until the curves or their goals say how low they go, the noise is the best guess.
  const unknown = curves.some(({ status }) => status === 'running') && !goals.some(({ length }) => length > 0);
  const lowest = Math.min(toDecibels(least), unknown ? -noise : -5);
  const end = Math.max(
    x === 'runtime' ? 1e-3 : 2,
    ...[...curves, ...pinned, ...(x === 'runtime' ? stale : [])].map((curve) => endOf(curve, x)),
  );
  return {
    right: x === 'runtime' ? roundUp(end) : end,
    bottom: 5 * Math.floor((Math.max(lowest, -noise - DEPTH_DB) - 2.5) / 5),
    top: 5 * Math.ceil((Math.max(0, toDecibels(most)) - 1) / 5) + 2,
  };
}

/** A line from where it has made that share of its fall. Lines start together, so a name there could be any one's. */
function afterFall(line: CurveLine, share: number): Series {
  const { x, y } = line;
  const level = y[0] + share * (Math.min(...y) - y[0]);
  const from = Math.min(
    y.findIndex((each) => each <= level),
    Math.floor(y.length / 2),
  );
  return { ...line, x: x.slice(from), y: y.slice(from) };
}

export function mseFigure(input: MseInput): Figure {
  const { theme, x, curves, at } = input;
  const { colors } = theme;
  const { right, bottom, top } = rangesOf(input);
  const level = (mse: number): number => Math.max(toDecibels(mse), bottom + 0.5);
  const trace = (
    role: string,
    name: string,
    xs: readonly number[],
    mse: readonly number[],
    stroke: Stroke,
  ): CurveLine => {
    return { kind: 'line', role, name: escapeMarkup(name), x: xs, y: mse.map(level), ...stroke };
  };
  const whole = (role: string, curve: CurveResult, color: string, opacity = 1): CurveLine => ({
    ...trace(role, curve.label, positions(curve, x), curve.mse, { color }),
    opacity,
  });
  const withTooltip = (line: CurveLine): CurveLine => ({
    ...line,
    hover: (i) => `${fixed(line.y[i], 2)} dB at ${Number(line.x[i].toPrecision(4))}<br>${line.name}`,
  });
  const dashed = (color: string): Stroke => ({ color, weight: 0.6, dash: 'dot' });
  const shown = (curve: CurveResult): number => Math.min(at || Infinity, curve.mse.length);

  const stale = input.stale.map((curve) => whole('stale', curve, curve.style.color, 0.15));
  const pinned = input.pinned.map((curve) =>
    withTooltip(whole('pinned', { ...curve, label: `${curve.label} (pinned)` }, colors.faint)),
  );
  const bands = curves.flatMap(({ band, style, ...curve }) => {
    if (!band) return [];
    const region = regionBetween(positions({ ...curve, band }, x), band.low.map(level), band.high.map(level));
    return { ...region, role: 'band', name: escapeMarkup(curve.label), color: withAlpha(style.color, 0.12) };
  });
  // Names stand on the whole curves, so that they keep still while the time line plays.
  const futures = curves.map((curve) => whole('future', curve, curve.style.color, 0.25));

  const goals = input.goals
    .filter(({ length }) => length > 0)
    .map((goal) => {
      const last = goal[goal.length - 1];
      const [xs, mse] = x === 'iterations' ? [goal.map((_, t) => t + 1), goal] : [[0, right], Array(2).fill(last)];
      return withTooltip(trace('goal', 'OAMP’s state evolution', xs, mse, dashed(colors.soft)));
    });
  const predictions = curves.flatMap((curve) => {
    const mse = curve.prediction;
    const xs = x === 'iterations' ? mse.map((_, t) => t + 1) : positions(curve, x).slice(0, mse.length);
    return mse.length > 0
      ? trace('prediction', curve.label, xs, mse.slice(0, xs.length), dashed(curve.style.color))
      : [];
  });

  // A run that follows its state evolution would hide a line of the same colour.
  const dots = [...predictions, ...(input.showsTheory && x === 'iterations' ? goals : [])].map((line): Points => {
    const picked = (_: number, t: number): boolean => t % Math.ceil(line.x.length / DOTS_A_PREDICTION) === 0;
    const marker = { size: 2.9, color: colors.ink, outline: { color: colors.card, weight: 0.45 } };
    return { kind: 'points', role: 'prediction-dots', x: line.x.filter(picked), y: line.y.filter(picked), ...marker };
  });
  const solutions = input.solutions.map((mse) =>
    withTooltip(trace('goal', 'The LASSO’s solution', [0, right], [mse, mse], dashed(colors.soft))),
  );

  const lines = curves.map((curve) => {
    const count = shown(curve);
    const { color } = curve.style;
    const line = trace('curve', curve.label, positions(curve, x).slice(0, count), curve.mse.slice(0, count), { color });
    return withTooltip({ ...line, marker: count === 1 ? { color } : undefined });
  });
  const markers = curves.flatMap((curve, i): Points[] => {
    const { color, marker: symbol } = curve.style;
    if (!symbol) return [];
    const step = Math.ceil(curve.mse.length / MARKERS_A_CURVE);
    const picked = (_: number, t: number): boolean => t < shown(curve) && t % step === i % step;
    const series = { x: positions(curve, x).filter(picked), y: curve.mse.filter(picked).map(level) };
    return [
      { kind: 'points', role: 'markers', ...series, symbol, color: colors.card, outline: { color, weight: 0.7 } },
    ];
  });

  const ends = curves
    .map((curve, i) => {
      const found = failureMark(curve);
      const mark = found && (at === 0 || at >= found.iteration) ? found : null;
      const t = Math.min(mark?.iteration ?? Infinity, shown(curve)) - 1;
      return { i, curve, mark, x: positions(curve, x)[t] ?? 0, y: level(curve.mse[t] ?? 1) };
    })
    .filter(({ mark, curve }) => mark || (at > 0 && curve.mse.length > 0));
  // A cross grows to show round each later one in the same place.
  const crossSize = ({ i, x, y }: (typeof ends)[number]): number =>
    6.5 + 4 * ends.filter((end) => end.mark && end.i > i && end.x === x && Math.abs(end.y - y) < 0.1).length;
  const heads: Points = {
    kind: 'points',
    role: 'ends',
    x: ends.map((end) => end.x),
    y: ends.map((end) => end.y),
    symbol: ends.map(({ mark }) => (mark ? 'x' : 'circle')),
    size: ends.map((end) => (end.mark ? crossSize(end) : 4)),
    color: ends.map(({ curve }) => curve.style.color),
    outline: { color: colors.card, weight: 0.55 },
    unclipped: true,
    hover: (i) => escapeMarkup([ends[i].curve.label, ends[i].mark?.text].filter(Boolean).join(': ')),
  };

  const losses = curves.flatMap((curve) => {
    const where = curve.digitLoss && positions(curve, x)[curve.digitLoss.iteration - 1];
    return where ? { where, text: `${curve.digitLoss.format}: no digit left, t = ${curve.digitLoss.iteration}` } : [];
  });
  const rules: Mark[] = [
    ...(at > 0 && x === 'iterations' ? [cursor(theme, at)] : []),
    ...losses.map(({ where }): Mark => ({ kind: 'rule', x: where, ...dashed(colors.bad) })),
  ];

  const plain = predictions.length > 0 || curves.some(({ curve }) => curve.solver === REFERENCE);
  const theory = plain ? 'state evolution' : 'OAMP’s state evolution';
  const labels: Label[] = [
    // A cross has the fewest possible places for its label, so these labels are placed first.
    ...ends.flatMap(({ i, curve, mark, ...end }) =>
      mark
        ? {
            id: `failure ${i}`,
            text: mark.text,
            color: curve.style.color,
            on: { x: [end.x], y: [end.y] },
            legend: null,
          }
        : [],
    ),
    ...curves.map(({ name, style }, i) => ({
      id: `name ${i}`,
      text: `<b>${escapeMarkup(name)}</b>`,
      color: style.color,
      on: afterFall(futures[i], 0.2),
      along: 0.7,
    })),
    ...losses.map(({ where, text }) => ({
      id: 'digits',
      text,
      color: colors.bad,
      on: { x: [where, where], y: [bottom, top] },
      along: 0.2,
    })),
    ...pinned.slice(0, 1).map((on) => ({ text: 'Pinned', color: colors.soft, on, along: 0.5 })),
    ...[...goals, ...predictions].slice(0, 1).map((line) => ({
      text: theory,
      color: dots.length > 0 ? colors.ink : colors.soft,
      on: afterFall(line, 0.98),
      along: 0.2,
    })),
    ...solutions.slice(0, 1).map((on) => ({ text: 'the LASSO’s solution', color: colors.soft, on, along: 0.2 })),
  ];

  return {
    theme,
    axes: {
      x: { title: TITLES[x], range: [0, right], format: x === 'runtime' ? undefined : 'integer' },
      y: {
        title: `${curves.some(({ spec }) => lacksTruth(spec.file)) ? 'Estimated ' : ''}MSE (dB)`,
        range: [bottom, top],
      },
    },
    marks: [
      stale,
      pinned,
      bands,
      at > 0 ? futures : [],
      lines,
      markers,
      goals,
      solutions,
      predictions,
      dots,
      ends.length > 0 ? heads : [],
      rules,
    ].flat(),
    labels,
  };
}
