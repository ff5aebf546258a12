import { curveLabel } from '../../../run/curve-text.ts';
import { type Curve, withoutOverrides } from '../../../run/spec.ts';
import { isRate, type SweepCurve, type SweepPoint } from '../../../run/sweep/summary.ts';
import type { Value } from '../../../run/sweep/values.ts';
import { referenceName } from '../../../solvers/registry.ts';
import { curveStyles } from '../../charts/curve-style.ts';
import type { Figure, Line, Points, Rule, Series } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';
import { cursor, type Theme, withAlpha } from '../../charts/theme.ts';
import { pointText } from './caption.ts';
import { measureScale, parameterScale } from './scales.ts';
import type { LiveSweep } from './use-sweep.ts';

const SYMBOLS = ['circle', 'square', 'diamond'] as const;
/** A rate of zero is drawn at this value, so that its bar or line runs off the foot of a logarithmic axis. */
const LEAST_RATE = 1e-30;
/** Half the width of a bar's caps, as a share of the axis. */
const CAP = 0.007;

/** Lines often coincide where the problem is easy, and a name there could be any one's. */
function laterHalf(line: Line): Series {
  const [x, y] = [Array.from(line.x ?? []), Array.from(line.y)];
  const from = Math.max(0, Math.floor(y.findLastIndex((value) => value !== null) / 2));
  return { ...line, x: x.slice(from), y: y.slice(from) };
}

/** `here` is the parameter's value in the run beside it. */
export function sweepFigure(theme: Theme, live: LiveSweep, experiment: readonly Curve[], here: Value): Figure {
  const { sweep, measure, curves } = live;
  const { colors } = theme;
  const styles = curveStyles(experiment, theme.dark);
  const measured = curves.filter(({ line }) => line.kind !== 'se');
  const across = parameterScale(sweep);
  // A predicted error rate falls far below any that could be counted.
  const fitted = isRate(measure) ? measured : curves;
  const up = measureScale(
    measure,
    fitted.flatMap(({ points }) => points.map(({ value }) => value)),
    [...new Set(experiment.map(({ solver }) => referenceName(solver)))].join(' or '),
  );
  const offAxis = (value: number): number | null => up.place(isRate(measure) ? Math.max(value, LEAST_RATE) : value);
  const count = (kind: string): number => sweep.lines.filter((line) => line.kind === kind).length;
  // A companion that serves every curve belongs to none, and is grey.
  const colorOf = ({ line }: SweepCurve): string =>
    line.kind !== 'solver' && count(line.kind) === 1 ? colors.soft : styles[line.index].color;

  const [left, right] = across.axis.range;
  const shifted = (x: number, share: number): number =>
    across.axis.log ? x * (right / left) ** share : x + share * (right - left);
  const bars = measured.map((curve): Line => {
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
      kind: 'line',
      role: 'intervals',
      x: strokes.flatMap(({ x }) => [...x, null]),
      y: strokes.flatMap(({ y }) => [...y, null]),
      color: withAlpha(colorOf(curve), 0.6),
      weight: 0.5,
    };
  });

  const lines = curves.map((curve): Line => {
    const { line, points } = curve;
    const color = colorOf(curve);
    const hover = (i: number): string => escapeMarkup(`${line.label}: ${pointText(points[i], measure)}`);
    const x = points.map(({ at }) => across.place(at));
    const shared = { kind: 'line', name: escapeMarkup(line.label), x, color, hover } as const;
    if (line.kind === 'se')
      return { ...shared, role: 'goal', y: points.map(({ value }) => offAxis(value)), weight: 0.6, dash: 'dot' };
    const y = points.map(({ value }) => (value === Infinity ? null : up.place(value)));
    const marker = { symbol: SYMBOLS[line.index % SYMBOLS.length], color, outline: { color, weight: 0.6 } };
    if (line.kind === 'solver') return { ...shared, role: 'curve', y, marker };
    return { ...shared, role: 'baseline', y, weight: 0.7, dash: 'dash', marker: { ...marker, color: colors.card } };
  });

  // Runs that never converge are crosses that no line leads to. Those at one value stand side by side.
  const isNever = ({ value }: SweepPoint): boolean => value === Infinity;
  const crosses = curves.map((curve): Points => {
    const x = curve.points.filter(isNever).map(({ at }) => {
      const all = curves.filter(({ points }) => points.some((point) => point.at === at && isNever(point)));
      return shifted(across.place(at) ?? NaN, 2.5 * CAP * (all.indexOf(curve) - (all.length - 1) / 2));
    });
    const [name, y] = [escapeMarkup(curve.line.label), x.map(() => up.place(Infinity))];
    const hover = (): string => `${name} did not converge`;
    return {
      kind: 'points',
      role: 'never',
      name,
      x,
      y,
      symbol: 'x',
      size: 4,
      color: colorOf(curve),
      unclipped: true,
      hover,
    };
  });

  /** A curve's name leaves out its own number of iterations, unless that is all that tells it from another. */
  function nameOf({ line }: SweepCurve): string {
    const brief = (curve: Curve): string => curveLabel(withoutOverrides(curve, (name) => name === 'T'));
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
    const on = curve.points.every(isNever) ? crosses[i] : laterHalf(lines[i]);
    return { text, color: colorOf(curve), on, along: 0.7 };
  });
  const faint = withAlpha(colors.grid, 0.55);
  const rules = (up.minor ?? []).map((y): Rule => ({ kind: 'rule', y, color: faint, weight: 0.45, behind: true }));
  const current = across.place(here);
  if (current !== null) rules.push(cursor(theme, current));
  const marks = [...bars, ...(measure === 'matvecs' ? crosses : []), ...lines.toReversed(), ...rules];
  return { theme, axes: { x: across.axis, y: up.axis }, marks, labels };
}
