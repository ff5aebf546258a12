import type { Data, Layout } from 'plotly.js';
import type { View } from '../../../io/links/view-keys.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { AnalysedStep } from '../../../run/jobs/cancellation.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import { powerOfTen } from '../../charts/axes.ts';
import type { Figure } from '../../charts/figure.ts';
import { axis, baseLayout, label, type Look } from '../../charts/theme.ts';
import type { Cell } from './use-cancellation.ts';

export interface HeatmapScene {
  readonly look: Look;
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
/** Blues while digits remain, and from the middle on, where none does, hot colours. */
const SHARES = [0, 0.25, 0.5, 0.5, 0.75, 1];
const COLOURS = {
  light: ['#e3eefa', '#9cc5ea', '#2f74b8', '#ffc24d', '#e5601a', '#7a1020'],
  dark: ['#22344d', '#2f649e', '#62a8ea', '#ffd166', '#f0742a', '#c0263c'],
};

export function heatmapFigure({ look, rows, extent, bases, measure, format, cell }: HeatmapScene): Figure {
  const { colors, scale } = look;
  const digits = log10Digits(format);
  // An error of 1 and a factor of 1/u are the same level, so all three measures share one picture.
  // The scale depends on the format alone, so that a colour keeps its meaning while another slider moves.
  const limit = measure === 'factor' ? digits : 0;
  const [low, high] = [limit - digits, limit + digits];
  const stride = Math.ceil(extent / MAX_SIDE);
  const steps = Array.from({ length: Math.ceil(rows.length / stride) }, (_, i) => 1 + i * stride);
  const valueAt = (basis: BasisId, t: number, k: number): number | null => {
    const value = k <= t ? rows[t - 1][basis][measure].at(k - t - 1) : undefined;
    return value === undefined ? null : value === Infinity ? high : Math.max(low, value);
  };

  const suffix = (i: number): string => (i === 0 ? '' : String(i + 1));
  const data = bases.map((basis, i) => ({
    ...{ type: 'heatmap', meta: basis, xaxis: `x${suffix(i)}`, coloraxis: 'coloraxis', hoverongaps: false },
    ...{ x: steps, y: steps, z: steps.map((k) => steps.map((t) => valueAt(basis, t, k))) },
    hovertemplate: `t = %{x}, k = %{y}<br>${NAMES[measure]} = 10<sup>%{z:.1f}</sup><extra></extra>`,
  })) as Data[];

  const range = [0.5, Math.max(extent, 2) + 0.5];
  const domainOf = (i: number): [number, number] => (bases.length === 1 ? [0, 1] : i === 0 ? [0, 0.48] : [0.52, 1]);
  const marked = cell ? bases.indexOf(cell.basis) : -1;
  const ring = {
    ...{ type: 'scatter', mode: 'markers', meta: 'cell', hoverinfo: 'skip', cliponaxis: false },
    ...{ xaxis: `x${suffix(marked)}`, x: [cell?.t], y: [cell?.k] },
    marker: { symbol: 'square', size: 11 * scale, color: colors.card, line: { color: colors.ink, width: 2.5 * scale } },
  } as Data;
  const [least, middle, most] = [low, limit, high].map((value) => powerOfTen(Math.round(value)));
  const plain = { range, showgrid: false, tickformat: 'd' };
  const base = baseLayout(look);
  return {
    data: marked >= 0 ? [...data, ring] : data,
    layout: {
      ...base,
      margin: { ...base.margin, l: 52 * scale, r: 76 * scale },
      ...Object.fromEntries(
        bases.map((_, i) => [`xaxis${suffix(i)}`, axis(look, 'Iteration t', { ...plain, domain: domainOf(i) })]),
      ),
      yaxis: axis(look, 'Estimate k', plain),
      coloraxis: {
        ...{ cmin: low, cmax: high },
        colorscale: COLOURS[look.dark ? 'dark' : 'light'].map((color, i) => [SHARES[i], color]),
        colorbar: {
          title: { text: NAMES[measure] },
          tickvals: [low, limit, high],
          ticktext: [least, `${middle}:<br>no digit<br>left`, `≥ ${most}`],
        },
      },
      annotations: bases.map((basis, i) =>
        label(
          look,
          `<b>${SETTINGS.basis.labels[basis]} basis</b>`,
          { xref: 'paper', yref: 'paper', x: domainOf(i)[0] + 0.01, y: 1, xanchor: 'left', yanchor: 'top' },
          colors.ink,
        ),
      ),
    } as Partial<Layout>,
  };
}
