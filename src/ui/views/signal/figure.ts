import type { Data } from 'plotly.js';
import { nearestLevel } from '../../../model/denoisers/constellation.ts';
import type { Prior } from '../../../model/priors/prior.ts';
import type { Figure } from '../../charts/figure.ts';
import { axis, baseLayout, label, type Look, rule } from '../../charts/theme.ts';

/** Some entries of an estimate, as pairs of real and imaginary parts. */
export interface Sample {
  readonly name: string;
  /** In Plotly's markup. */
  readonly title: string;
  readonly color: string;
  readonly entries: Float32Array;
}

const part = (entries: Float32Array, offset: 0 | 1): number[] => [...entries].filter((_, i) => i % 2 === offset);

/** A row for each sample, over the truth. Every entry is drawn times `unit`. */
export function stemsFigure(
  look: Look,
  truth: Float32Array | undefined,
  samples: readonly Sample[],
  { complex, unit }: { complex: boolean; unit: number },
): Figure {
  const { colors, scale, stroke } = look;
  const inUnits = (entries: Float32Array): number[] => part(entries, 0).map((value) => unit * value);
  const values = truth ? inUnits(truth) : [];
  const active = [...values.keys()].filter((i) => values[i] !== 0);
  const count = samples[0].entries.length / 2;
  const extent = 1.25 * Math.max(unit, ...inUnits(truth ?? samples[samples.length - 1].entries).map(Math.abs));
  const rows = samples.map((sample, row) => {
    const top = 1 - row / samples.length;
    return { ...sample, top, bottom: top - 1 / samples.length, id: row === samples.length - 1 ? '' : '2' };
  });
  const data = rows.flatMap(({ name, color, entries, id }) => {
    const y = inUnits(entries);
    const on = { type: 'scatter', yaxis: `y${id}` };
    const stems = { x: y.flatMap((_, i) => [i, i, null]), y: y.flatMap((value) => [0, value, null]) };
    const ring = { symbol: 'circle-open', size: 11 * scale, color: colors.ink, line: { width: 1.4 * scale } };
    return [
      { ...on, mode: 'lines', hoverinfo: 'skip', ...stems, line: { color, width: 0.7 * stroke } },
      { ...on, mode: 'markers', name, y, marker: { size: 5.5 * scale, color } },
      { ...on, mode: 'markers', name: 'Truth', x: active, y: active.map((i) => values[i]), marker: ring },
    ];
  }) as Data[];
  const decade = 10 ** Math.floor(Math.log10(0.8 * extent));
  const mark = decade * Math.floor((0.8 * extent) / decade);
  const heading = 0.13 / samples.length;
  const yaxes = rows.map(({ id, top, bottom }) => [
    `yaxis${id}`,
    axis(look, complex ? 'Real part' : 'Value', {
      range: [-extent, extent],
      domain: [bottom, top - heading],
      tickvals: [-mark, 0, mark],
    }),
  ]);
  const place = { xref: 'paper', yref: 'paper', x: 0, xanchor: 'left', yanchor: 'bottom' } as const;
  return {
    data,
    layout: {
      ...baseLayout(look),
      ...Object.fromEntries(yaxes),
      xaxis: axis(look, `The first ${count} entries${truth ? '; rings are the true ones' : ''}`, {
        range: [-1, count],
        showgrid: false,
      }),
      annotations: rows.map(({ title, color, top }) => label(look, title, { ...place, y: top - heading }, color)),
    },
  };
}

/** The plane, ruled into the regions that are decided as each symbol. A point in the wrong one is a cross. */
export function constellationFigure(
  look: Look,
  { re, im }: NonNullable<Prior['levels']>,
  truth: Float32Array | undefined,
  { name, title, color, entries }: Sample,
): Figure {
  const { colors, scale } = look;
  const [x, y] = [part(entries, 0), part(entries, 1)];
  const isWrong = (i: number): boolean =>
    [re, im].some(
      (levels, j) => truth && nearestLevel(levels, entries[2 * i + j]) !== nearestLevel(levels, truth[2 * i + j]),
    );
  const points = (wrong: boolean): object => {
    const chosen = [...x.keys()].filter((i) => isWrong(i) === wrong);
    return {
      type: 'scatter',
      mode: 'markers',
      hoverinfo: 'skip',
      x: chosen.map((i) => x[i]),
      y: chosen.map((i) => y[i]),
    };
  };
  const symbols = { x: re.flatMap((value) => im.map(() => value)), y: re.flatMap(() => im) };
  const ring = { symbol: 'circle-open', size: 9 * scale, color: colors.ink, line: { width: 1.6 * scale } };
  const cross = { symbol: 'x-thin', size: 5.5 * scale, line: { color: colors.bad, width: 1.6 * scale } };
  const data = [
    { ...points(false), name, marker: { size: 5.5 * scale, color, opacity: 0.5 } },
    { type: 'scatter', mode: 'markers', name: 'Symbols', ...symbols, marker: ring },
    { ...points(true), name: 'Decided wrongly', marker: cross },
  ] as Data[];
  const borders = (levels: readonly number[]): number[] => levels.slice(1).map((level, i) => (level + levels[i]) / 2);
  const reach = re[re.length - 1] + 1.2 * (re[1] - re[0]);
  const square = {
    range: [-Math.min(reach, 2.2), Math.min(reach, 2.2)],
    constrain: 'domain' as const,
    showgrid: false,
  };
  const layout = baseLayout(look);
  const place = { xref: 'x', yref: 'y', x: 0, y: square.range[1], yanchor: 'bottom' } as const;
  return {
    data,
    layout: {
      ...layout,
      margin: { ...layout.margin, t: 24 * scale },
      xaxis: axis(look, 'Real part', square),
      yaxis: axis(look, 'Imaginary part', { ...square, scaleanchor: 'x' }),
      shapes: [
        ...borders(re).map((at) => ({
          ...rule('up', at, colors.line, 1, 'solid'),
          yref: 'y' as const,
          y0: square.range[0],
          y1: square.range[1],
        })),
        ...borders(im).map((at) => ({
          ...rule('across', at, colors.line, 1, 'solid'),
          xref: 'x' as const,
          x0: square.range[0],
          x1: square.range[1],
        })),
      ],
      annotations: [label(look, title, place, color)],
    },
  };
}
