import type { Data } from 'plotly.js';
import { type Curve, curveLabel } from '../../../run/spec.ts';
import { isRate, type SweepCurve, type SweepPoint } from '../../../run/sweep/summary.ts';
import type { Value } from '../../../run/sweep/values.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import type { Figure } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { axis, baseLayout, cursor, type Look, rule, withAlpha } from '../../charts/theme.ts';
import { pointText } from './caption.ts';
import { measureScale, parameterScale } from './scales.ts';
import type { LiveSweep } from './use-sweep.ts';

const SYMBOLS = ['circle', 'square', 'diamond'];
/** Below any axis, for a bar or a prediction that runs off a logarithmic one. */
const LEAST_RATE = 1e-30;
/** Half the width of a bar's caps, as a share of the axis. */
const CAP = 0.007;

/** Lines often coincide where the problem is easy, and a name there could be any one's. */
function laterHalf(line: Data): Data {
  const { x, y } = line as { x: number[]; y: (number | null)[] };
  const from = Math.max(0, Math.floor(y.findLastIndex((value) => value !== null) / 2));
  return { ...line, x: x.slice(from), y: y.slice(from) } as Data;
}

/** `here` is the parameter's value in the run beside it. */
export function sweepFigure(look: Look, live: LiveSweep, experiment: readonly Curve[], here: Value): Figure {
  const { sweep, measure, curves } = live;
  const { colors, stroke } = look;
  const styles = curveStyles(experiment, look.dark);
  const measured = curves.filter(({ line }) => line.kind !== 'se');
  const across = parameterScale(sweep);
  // A predicted error rate falls far below any that could be counted.
  const fitted = isRate(measure) ? measured : curves;
  const up = measureScale(
    measure,
    fitted.flatMap(({ points }) => points.map(({ value }) => value)),
  );
  const offAxis = (value: number): number | null => up.place(isRate(measure) ? Math.max(value, LEAST_RATE) : value);
  const count = (kind: string): number => sweep.lines.filter((line) => line.kind === kind).length;
  // A companion that serves every curve belongs to none, and is grey.
  const colorOf = ({ line }: SweepCurve): string =>
    line.kind !== 'solver' && count(line.kind) === 1 ? colors.soft : styles[line.index].color;

  const [left, right] = across.axis.range as number[];
  const shifted = (x: number, share: number): number =>
    across.axis.type === 'log' ? x * 10 ** (share * (right - left)) : x + share * (right - left);
  const bars = measured.map((curve) => {
    const strokes = curve.points.flatMap(({ at, interval, value }) => {
      const x = across.place(at);
      if (x === null || !interval || up.place(value) === null) return [];
      const [low, high] = interval.map(offAxis);
      const cap = [shifted(x, -CAP), shifted(x, CAP)];
      return [
        { x: [x, x], y: [low, high] },
        { x: cap, y: [low, low] },
        { x: cap, y: [high, high] },
      ];
    });
    return {
      ...{ type: 'scatter', mode: 'lines', meta: 'intervals', name: escapeMarkup(curve.line.label), hoverinfo: 'skip' },
      x: strokes.flatMap(({ x }) => [...x, null]),
      y: strokes.flatMap(({ y }) => [...y, null]),
      line: { color: withAlpha(colorOf(curve), 0.6), width: 0.5 * stroke },
    } as Data;
  });

  const lines = curves.map((curve) => {
    const { line, points } = curve;
    const color = colorOf(curve);
    const hover = (point: SweepPoint): string => escapeMarkup(`${line.label}: ${pointText(point, measure)}`);
    const shared = {
      ...{ type: 'scatter', name: escapeMarkup(line.label), hovertemplate: '%{text}<extra></extra>' },
      ...{ x: points.map(({ at }) => across.place(at)), text: points.map(hover) },
    };
    if (line.kind === 'se') {
      const y = points.map(({ value }) => offAxis(value));
      return { ...shared, y, mode: 'lines', meta: 'goal', line: { color, width: 0.6 * stroke, dash: 'dot' } } as Data;
    }
    const baseline = line.kind === 'lmmse';
    const symbol = SYMBOLS[line.index % SYMBOLS.length];
    return {
      ...{
        ...shared,
        y: points.map(({ value }) => (value === Infinity ? null : up.place(value))),
        mode: 'lines+markers',
      },
      meta: baseline ? 'baseline' : 'curve',
      line: { color, width: (baseline ? 0.7 : 1) * stroke, dash: baseline ? 'dash' : 'solid' },
      marker: {
        symbol,
        size: 3 * stroke,
        color: baseline ? colors.card : color,
        line: { color, width: 0.6 * stroke },
      },
    } as Data;
  });

  // No line leads to them, since no number stands between. Those at one value stand side by side.
  const isNever = ({ value }: SweepPoint): boolean => value === Infinity;
  const nevers = curves.map((curve) => {
    const x = curve.points.filter(isNever).map(({ at }) => {
      const all = curves.filter(({ points }) => points.some((point) => point.at === at && isNever(point)));
      return shifted(across.place(at) ?? NaN, 2.5 * CAP * (all.indexOf(curve) - (all.length - 1) / 2));
    });
    return {
      ...{
        type: 'scatter',
        mode: 'markers',
        meta: 'never',
        cliponaxis: false,
        name: escapeMarkup(curve.line.label),
        hoverinfo: 'name',
      },
      ...{ x, y: x.map(() => up.place(Infinity)), marker: { symbol: 'x', size: 4 * stroke, color: colorOf(curve) } },
    } as Data;
  });

  /** A curve's own T is only how long it was given, unless that is all that tells it from another. */
  function nameOf({ line }: SweepCurve): string {
    const brief = ({ solver, overrides }: Curve): string =>
      curveLabel({ solver, overrides: Object.fromEntries(Object.entries(overrides).filter(([name]) => name !== 'T')) });
    const twins = measured.filter(
      (other) => other.line.kind === 'solver' && brief(other.line.curve) === brief(line.curve),
    );
    return line.kind === 'solver' && twins.length === 1 ? brief(line.curve) : line.label;
  }

  const firstTheory = curves.findIndex(({ line }) => line.kind === 'se');
  const labels = curves.flatMap((curve, i) => {
    const { kind } = curve.line;
    const label = nameOf(curve);
    if (kind === 'se') return i === firstTheory ? { text: 'state evolution', color: colors.soft, on: lines[i] } : [];
    const text = kind === 'solver' ? `<b>${escapeMarkup(label)}</b>` : escapeMarkup(label);
    const on = curve.points.every(isNever) ? nevers[i] : laterHalf(lines[i]);
    return { text, color: colorOf(curve), on, along: 0.7 };
  });
  const faint = withAlpha(colors.grid, 0.55);
  const minor = (up.minor ?? []).map((y) => ({ ...rule('across', y, faint, 1, 'solid'), layer: 'below' as const }));
  const mark = across.place(here);
  return {
    data: [...bars, ...(measure === 'matvecs' ? nevers : []), ...lines.toReversed()],
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, across.title, across.axis),
      yaxis: axis(look, up.title, up.axis),
      shapes: [...minor, ...(mark === null ? [] : [cursor(look, mark)])],
    },
    labels,
  };
}
