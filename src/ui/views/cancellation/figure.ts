import type { View } from '../../../io/links/view-keys.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { AnalysedStep } from '../../../run/jobs/cancellation.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import { powerOfTen } from '../../charts/axes.ts';
import type { Axis, Figure, Heatmap, Points, Text } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';
import type { Cell } from './use-cancellation.ts';

export interface HeatmapInput {
  readonly theme: Theme;
  readonly rows: readonly AnalysedStep[];
  /** How many rows there will be, as far as is known. */
  readonly extent: number;
  readonly bases: readonly BasisId[];
  readonly measure: View['heat'];
  readonly format: FormatInfo;
  readonly cell: Cell | null;
}

/** A longer run is drawn at every second or third cell; the keyboard still reaches them all. */
const MAX_SIDE = 150;
const NAMES = { factor: 'factor C', error: 'error', bound: 'bound' };
/** The lower half of the scale, where some digits are correct, is blue. The upper half, where none is, is yellow to red. */
const SHARES = [0, 0.25, 0.5, 0.5, 0.75, 1];
const COLOURS = {
  light: ['#e3eefa', '#9cc5ea', '#2f74b8', '#ffc24d', '#e5601a', '#7a1020'],
  dark: ['#22344d', '#2f649e', '#62a8ea', '#ffd166', '#f0742a', '#c0263c'],
};

export function heatmapFigure({ theme, rows, extent, bases, measure, format, cell }: HeatmapInput): Figure {
  const { colors } = theme;
  const digits = log10Digits(format);
  // An error of 1 and a factor of 1/u are the same level, so all three measures share one colour scale.
  // The scale depends on the format alone, so that a colour keeps its meaning while another slider moves.
  const limit = measure === 'factor' ? digits : 0;
  const [low, high] = [limit - digits, limit + digits];
  const stride = Math.ceil(extent / MAX_SIDE);
  const steps = Array.from({ length: Math.ceil(rows.length / stride) }, (_, i) => 1 + i * stride);
  const valueAt = (basis: BasisId, t: number, k: number): number | null => {
    const value = k <= t ? rows[t - 1][basis][measure].at(k - t - 1) : undefined;
    return value === undefined ? null : value === Infinity ? high : Math.max(low, value);
  };

  const [least, middle, most] = [low, limit, high].map((value) => powerOfTen(Math.round(value)));
  const ticks = { values: [low, limit, high], labels: [least, `${middle}:<br>no digit<br>left`, `≥ ${most}`] };
  const axisOf = (basis: BasisId): 'x' | 'x2' => (basis === bases[0] ? 'x' : 'x2');
  const heatmaps = bases.map((basis, i): Heatmap => {
    const z = steps.map((k) => steps.map((t) => valueAt(basis, t, k)));
    return {
      kind: 'heatmap',
      role: basis,
      xAxis: axisOf(basis),
      x: steps,
      y: steps,
      z,
      scale: { colors: COLOURS[theme.dark ? 'dark' : 'light'], shares: SHARES, range: [low, high] },
      colorBar: i === 0 ? { title: NAMES[measure], ticks } : undefined,
      hover: (column, row) =>
        `t = ${steps[column]}, k = ${steps[row]}<br>${NAMES[measure]} = 10<sup>${z[row][column]?.toFixed(1)}</sup>`,
    };
  });

  const domainOf = (i: number): number[] => (bases.length === 1 ? [0, 1] : i === 0 ? [0, 0.48] : [0.52, 1]);
  const titles = bases.map((basis, i): Text => {
    const text = `<b>${SETTINGS.basis.labels[basis]}${bases.length === 1 ? ' ' : '<br>'}basis</b>`;
    const x = { share: domainOf(i)[0] + 0.01 };
    return { kind: 'text', text, color: colors.ink, x, y: { share: 1 }, align: 'left', verticalAlign: 'top' };
  });
  const ring = {
    symbol: 'square',
    size: 5,
    color: colors.card,
    outline: { color: colors.ink },
    unclipped: true,
  } as const;
  const chosen: Points[] =
    cell && bases.includes(cell.basis)
      ? [{ kind: 'points', role: 'cell', xAxis: axisOf(cell.basis), x: [cell.t], y: [cell.k], ...ring }]
      : [];
  const plain: Axis = { range: [0.5, Math.max(extent, 2) + 0.5], grid: false, format: 'integer' };
  const [x, x2] = [0, 1].map((i) => ({ ...plain, title: 'Iteration t', domain: domainOf(i) }));
  return {
    theme,
    margin: { left: 52, right: 76 },
    axes: { x, y: { ...plain, title: 'Earlier iteration k' }, ...(bases.length > 1 && { x2 }) },
    marks: [...heatmaps, ...chosen, ...titles],
  };
}
