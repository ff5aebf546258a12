import type { Data, Layout } from 'plotly.js';
import type { AnalysedStep } from '../../../run/jobs/cancellation.ts';
import type { View } from '../../../io/links/view-keys.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import type { Figure } from '../../charts/Plot.tsx';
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
const NAMES = { factor: 'log₁₀ C', error: 'log₁₀ error', bound: 'log₁₀ bound' };
/** Blues while digits remain, and a break into hot colours where none does. */
const SAFE = ['#eef5fc', '#9cc5ea', '#2f74b8'];
const LOST = ['#ffc24d', '#e5601a', '#7a1020'];

function colourScale(share: number): [number, string][] {
  const ramp = (colors: string[], from: number, to: number): [number, string][] =>
    colors.map((color, i) => [from + ((to - from) * i) / 2, color]);
  return [...ramp(SAFE, 0, share), ...ramp(LOST, share, 1).slice(0, 2), [1, LOST[2]]];
}

export function heatmapFigure({ look, rows, extent, bases, measure, format, cell }: HeatmapScene): Figure {
  const { colors, scale } = look;
  const digits = log10Digits(format);
  // An error of 1 and a factor of 1/u are the same level, so all three measures share one picture.
  const [low, limit] = measure === 'factor' ? [0, digits] : [-digits, 0];
  const stride = Math.ceil(extent / MAX_SIDE);
  const steps = Array.from({ length: Math.ceil(rows.length / stride) }, (_, i) => 1 + i * stride);
  const raw = bases.map((basis) =>
    steps.map((k) => steps.map((t) => (k <= t ? rows[t - 1][basis][measure].at(k - t - 1) : undefined))),
  );
  const largest = raw
    .flat(2)
    .reduce((most: number, value) => (value !== undefined && value < Infinity ? Math.max(most, value) : most), low);
  const high = Math.max(limit + 0.6 * digits, low + 10 * Math.ceil((largest - low) / 10));

  const suffix = (i: number): string => (i === 0 ? '' : String(i + 1));
  const data = bases.map(
    (basis, i) =>
      ({
        ...{
          type: 'heatmap',
          meta: basis,
          x: steps,
          y: steps,
          xaxis: `x${suffix(i)}`,
          coloraxis: 'coloraxis',
          hoverongaps: false,
        },
        z: raw[i].map((row) => row.map((value) => (value === undefined ? null : Math.min(high, Math.max(low, value))))),
        hovertemplate: `t = %{x}, k = %{y}<br>${NAMES[measure]} = %{z:.1f}<extra></extra>`,
      }) as Data,
  );

  const range = [0.5, Math.max(extent, 2) + 0.5];
  const domainOf = (i: number): [number, number] => (bases.length === 1 ? [0, 1] : i === 0 ? [0, 0.485] : [0.515, 1]);
  const ticks = [low, limit, high];
  const marked = cell ? bases.indexOf(cell.basis) : -1;
  const ring = {
    ...{
      type: 'scatter',
      mode: 'markers',
      meta: 'cell',
      xaxis: `x${suffix(marked)}`,
      x: [cell?.t],
      y: [cell?.k],
      hoverinfo: 'skip',
      cliponaxis: false,
    },
    marker: { symbol: 'square', size: 11 * scale, color: colors.card, line: { color: colors.ink, width: 2.5 * scale } },
  } as Data;
  const base = baseLayout(look);
  return {
    data: marked >= 0 ? [...data, ring] : data,
    layout: {
      ...base,
      margin: { ...base.margin, r: 84 * scale },
      ...Object.fromEntries(
        bases.map((_, i) => [
          `xaxis${suffix(i)}`,
          axis(look, 'Iteration t', { range, domain: domainOf(i), showgrid: false }),
        ]),
      ),
      yaxis: axis(look, 'Estimate k', { range, showgrid: false }),
      coloraxis: {
        ...{ cmin: low, cmax: high, colorscale: colourScale((limit - low) / (high - low)) },
        colorbar: {
          ...{
            thickness: 10 * scale,
            outlinewidth: 0,
            xpad: 2,
            tickvals: ticks,
            ticks: 'outside',
            ticklen: 3,
            tickcolor: colors.ink,
          },
          title: { text: NAMES[measure], font: { size: 11 * scale } },
          tickfont: { size: 11 * scale },
          ticktext: ticks.map(
            (value, i) => `${String(Math.round(value)).replace('-', '−')}${i === 1 ? ': no<br>digit left' : ''}`,
          ),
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
