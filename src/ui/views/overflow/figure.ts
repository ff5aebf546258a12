import type { Data } from 'plotly.js';
import type { Growth } from './job.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { solverStyle } from '../../charts/curve-style.ts';
import type { Figure } from '../../charts/Plot.tsx';
import { axis, baseLayout, label, type Look, rule, withAlpha } from '../../charts/theme.ts';

export interface Overflow {
  readonly index: number;
  readonly iteration: number;
  readonly format: FormatInfo;
}

export interface GrowthScene {
  readonly look: Look;
  readonly growth: Growth | undefined;

  readonly format: FormatInfo;
  /** As the runs reported them. */
  readonly overflows: readonly Overflow[];
  /** The last k that the time line's iteration needs, or 0. */
  readonly cursor: number;
}

const STANDARD = ['fp64', 'fp32', 'fp16'].map((id) => formatInfo(id) as FormatInfo);

export function growthFigure({ look, growth, format, overflows, cursor }: GrowthScene): Figure {
  const { colors, stroke, scale } = look;
  const points = growth?.points ?? [];
  const finite = (values: number[]): (number | null)[] =>
    values.map((value) => (Number.isFinite(value) ? value : null));
  const ceiling = Number.isFinite(format.log10Max) ? format.log10Max : null;
  // The view closes in on a narrow format's ceiling, which FP64's scale would flatten.
  const top = ceiling ? 1.3 * ceiling + 1 : Math.max(400, ...points.map(({ log10W }) => 1.05 * log10W));
  const leaves = points.findIndex(({ log10W }) => log10W > top);
  const right = Math.max(
    1,
    leaves > 0 && leaves < points.length / 4 ? Math.min(points.length - 1, 3 * leaves) : points.length - 1,
  );
  const [red, blue] = (['gd', 'oa'] as const).map((solver) => solverStyle(solver, look.dark).color);

  const line = (name: string, y: (number | null)[], color: string, weight = 1): Data =>
    ({
      ...{ type: 'scatter', mode: 'lines', meta: 'curve', name, y },
      line: { color, width: weight * stroke },
      hovertemplate: `${name} = %{y:.1f} at k = %{x}<extra></extra>`,
    }) as Data;
  const bound = {
    type: 'scatter',
    mode: 'lines',
    name: 'Bound on χ',
    x: [0, right],
    y: [0, 1].map(() => growth?.log10ChiBound ?? null),
    hoverinfo: 'skip',
  };
  const crosses = {
    ...{ type: 'scatter', mode: 'markers', meta: 'overflow', name: 'Overflow', hoverinfo: 'skip', showlegend: false },
    x: overflows.map(({ index }) => index),
    y: overflows.map((overflow) => overflow.format.log10Max),
    marker: { symbol: 'x', size: 7 * stroke, color: red, line: { color: colors.card, width: 1.5 } },
  };

  // Even and odd k lie on two smooth curves, and one line through both would be a solid block.
  const chi = finite(points.map(({ log10Chi }) => log10Chi));
  const byParity = [0, 1].flatMap((parity) => [...[...points.keys()].filter((k) => k % 2 === parity), null]);

  const others = STANDARD.filter(({ log10Max }) => log10Max < top && Math.abs(log10Max - (ceiling ?? 0)) > 0.5);
  const ceilings = [...others, ...(ceiling ? [format] : [])];
  return {
    data: [
      line('log₁₀|w<sub>k</sub>|', finite(points.map(({ log10W }) => log10W)), red),
      {
        ...line(
          'log₁₀|χ<sub>k</sub>|',
          byParity.map((k) => (k === null ? null : chi[k])),
          blue,
          0.8,
        ),
        x: byParity,
        yaxis: 'y2',
      } as Data,
      { ...bound, yaxis: 'y2', line: { color: blue, width: 0.5 * stroke, dash: 'dash' } } as Data,
      crosses as Data,
    ],
    layout: {
      ...baseLayout(look),
      xaxis: axis(look, 'k (iteration t needs up to 2t − 1)', { range: [0, right], anchor: 'y2' }),
      yaxis: axis(look, 'log₁₀|w<sub>k</sub>|', { range: [-Math.max(0.03 * top, 2), top], domain: [0.3, 1] }),
      // On w's scale χ and its bound would be one flat line.
      yaxis2: axis(look, 'log₁₀|χ<sub>k</sub>|', {
        range: [-6, Math.max(3, (growth?.log10ChiBound ?? 0) + 1)],
        domain: [0, 0.24],
        dtick: 3,
      }),
      shapes: [
        ...(ceiling
          ? [
              {
                type: 'rect',
                layer: 'below',
                xref: 'paper',
                x0: 0,
                x1: 1,
                y0: ceiling,
                y1: top,
                fillcolor: withAlpha(colors.bad, 0.07),
                line: { width: 0 },
              } as const,
            ]
          : []),
        ...ceilings.map((each) =>
          each === format
            ? rule('across', each.log10Max, colors.bad, 1.3 * scale, 'solid')
            : rule('across', each.log10Max, colors.faint),
        ),
        ...(cursor > 0 ? [rule('up', cursor, colors.line, 1, 'solid')] : []),
      ],
      annotations: [
        ...ceilings.map((each) => {
          const side =
            each === format
              ? ({ x: 0.01, xanchor: 'left' } as const)
              : ({ x: 1, xanchor: 'right', xshift: each.id === 'fp16' ? -36 * scale : 0 } as const);
          const text = each === format ? `largest ${each.label} number` : each.label;
          return label(
            look,
            text,
            { xref: 'paper', y: each.log10Max, yanchor: 'bottom', ...side },
            each === format ? colors.bad : colors.soft,
          );
        }),
        ...overflows.map(({ index, iteration, format: { log10Max } }) => {
          // The curve rises to the right, so the room is above it on the left, and below it on the right.
          const side =
            index > 0.65 * right
              ? ({ xanchor: 'right', yanchor: 'bottom', xshift: -8 * scale } as const)
              : ({ xanchor: 'left', yanchor: 'top', xshift: 8 * scale } as const);
          return label(look, `<b>k = ${index}, t = ${iteration}</b>`, { x: index, y: log10Max, ...side }, red);
        }),
      ],
    },
  };
}
