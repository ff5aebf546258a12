import { nice } from 'd3-array';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { solverStyle } from '../../charts/curve-style.ts';
import type { Axis, Figure, Label, Line, Mark, Points, Series } from '../../charts/figure.ts';
import { cursor, type Theme, withAlpha } from '../../charts/theme.ts';
import type { Growth, Overflow } from './job.ts';

export interface GrowthOptions {
  readonly theme: Theme;
  readonly growth: Growth | undefined;
  readonly format: FormatInfo;
  /** The overflows to mark, as the runs reported them. */
  readonly overflows: readonly Overflow[];
  readonly showsChi: boolean;
  /** The last k that the time line's iteration needs, or 0. */
  readonly cursor: number;
}

const STANDARD = ['fp64', 'fp32', 'fp16'].map((id) => formatInfo(id) as FormatInfo);
/** Another format's ceiling is left out when it lies this near the foot of the axis, or the chosen one's. */
const LEAST_SHARE = 0.04;

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function growthFigure({ theme, growth, format, overflows, showsChi, cursor: needed }: GrowthOptions): Figure {
  const { colors } = theme;
  const points = growth?.points ?? [];
  const ceiling = finite(format.log10Max);
  // The view closes in on a narrow format's ceiling, which FP64's scale would flatten.
  const top = ceiling ? 1.3 * ceiling + 1 : Math.max(400, ...points.map(({ log10W }) => 1.05 * log10W));
  const leaves = points.findIndex(({ log10W }) => log10W > top);
  const last = Math.max(1, points.length - 1);
  const right = leaves > 0 && leaves < last / 4 ? Math.min(last, nice(0, 3 * leaves, 3)[1]) : last;
  const [red, blue] = (['gd', 'oa'] as const).map((solver) => solverStyle(solver, theme.dark).color);

  const line = (name: string, color: string, series: Series): Line => ({
    kind: 'line',
    role: 'curve',
    name,
    color,
    ...series,
    hover: (i) => `${name} = ${series.y[i]?.toFixed(1)} at k = ${series.x?.[i] ?? i}`,
  });
  const w = line('log₁₀|w<sub>k</sub>|', red, { y: points.map(({ log10W }) => finite(log10W)) });
  // Even and odd k lie on two smooth curves, and one line through both would be a solid block.
  const byParity = [0, 1].flatMap((parity) => [...[...points.keys()].filter((k) => k % 2 === parity), null]);
  const chi = line('log₁₀|χ<sub>k</sub>|', blue, {
    x: byParity,
    y: byParity.map((k) => (k === null ? null : finite(points[k].log10Chi))),
    yAxis: 'y2',
  });
  const across = (y: number | null): Series => ({ x: [0, last], y: [y, y] });
  const bound: Line = {
    kind: 'line',
    name: 'Bound on χ',
    ...across(growth?.log10ChiBound ?? null),
    yAxis: 'y2',
    color: blue,
    weight: 0.6,
    dash: 'dot',
  };
  const crosses: Points = {
    kind: 'points',
    role: 'overflow',
    name: 'Overflow',
    x: overflows.map(({ index }) => index),
    y: overflows.map((overflow) => overflow.format.log10Max),
    symbol: 'x',
    size: 6.5,
    color: red,
    outline: { color: colors.card, weight: 0.55 },
  };

  const others = STANDARD.filter(
    ({ log10Max }) => log10Max < top && Math.min(log10Max, Math.abs(log10Max - (ceiling ?? 0))) > LEAST_SHARE * top,
  );
  const marks: Mark[] = showsChi ? [w, chi, bound, crosses] : [w, crosses];
  if (ceiling) {
    marks.push({ kind: 'rectangle', y: [ceiling, 100 * top], color: withAlpha(colors.bad, 0.08), behind: true });
    marks.push({ kind: 'rule', y: ceiling, color: colors.bad, weight: 0.6 });
  }
  for (const { log10Max } of others)
    marks.push({ kind: 'rule', y: log10Max, color: colors.faint, weight: 0.45, dash: 'dot' });
  if (needed > 0) marks.push(cursor(theme, needed));
  if (needed > 0 && showsChi) marks.push({ ...cursor(theme, needed), yAxis: 'y2' });
  const labels: Label[] = [
    ...overflows.map(({ index, iteration, format: { log10Max } }, i) => ({
      id: `overflow ${i}`,
      text: `<b>k = ${index}, t = ${iteration}</b>`,
      color: red,
      legend: null,
      on: { x: [index], y: [log10Max] },
    })),
    { text: `<b>w<sub>k</sub> of ${SOLVERS.gd.label}</b>`, color: red, on: w, along: 0.4 },
    { text: `<b>χ<sub>k</sub> of ${SOLVERS.oa.label}</b>`, color: blue, on: chi, along: 0.75 },
    ...(ceiling
      ? [{ id: 'ceiling', text: `largest ${format.label} number`, color: colors.bad, on: across(ceiling), along: 0 }]
      : []),
    { text: 'the paper’s bound on χ<sub>k</sub>', color: blue, on: bound, legend: null },
    ...others.map(({ label, log10Max }) => ({
      text: `largest ${label} number`,
      color: colors.soft,
      on: across(log10Max),
      legend: null,
    })),
  ];
  // On w's scale χ and its bound would be one flat line, so they have an axis of their own.
  const chiRange = [-7, Math.max(6, (growth?.log10ChiBound ?? 0) + 4.5)];
  const y2: Axis = { title: '|χ<sub>k</sub>|', range: chiRange, domain: [0, 0.28], format: 'exponent' };
  return {
    theme,
    axes: {
      x: {
        title: 'Power k (iteration t needs k up to 2t − 1)',
        range: [0, right],
        anchor: showsChi ? 'y2' : 'y',
        format: 'integer',
      },
      y: {
        title: '|w<sub>k</sub>|',
        range: [-Math.max(0.03 * top, 2), top],
        domain: [showsChi ? 0.33 : 0, 1],
        format: 'exponent',
      },
      ...(showsChi && { y2 }),
    },
    marks,
    labels: labels.filter(({ on }) => showsChi || (on !== chi && on !== bound)),
  };
}
