import { nearestLevel } from '../../../model/denoisers/constellation.ts';
import type { Prior } from '../../../model/priors/prior.ts';
import type { Axis, Figure, Mark, Points, Rule } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';

/** Some entries of an estimate, as pairs of real and imaginary parts. */
export interface Sample {
  readonly name: string;
  /** The title is written in a chart's markup. */
  readonly title: string;
  readonly color: string;
  readonly entries: Float32Array;
}

const part = (entries: Float32Array, offset: 0 | 1): number[] => [...entries].filter((_, i) => i % 2 === offset);

/** A row for each sample, over the truth. Every entry is drawn times `unit`. */
export function stemsFigure(
  theme: Theme,
  truth: Float32Array | undefined,
  samples: readonly Sample[],
  { complex, unit }: { complex: boolean; unit: number },
): Figure {
  const { colors } = theme;
  const inUnits = (entries: Float32Array): number[] => part(entries, 0).map((value) => unit * value);
  const values = truth ? inUnits(truth) : [];
  const active = [...values.keys()].filter((i) => values[i] !== 0);
  const count = samples[0].entries.length / 2;
  const extent = 1.25 * Math.max(unit, ...inUnits(truth ?? samples[samples.length - 1].entries).map(Math.abs));
  const decade = 10 ** Math.floor(Math.log10(0.8 * extent));
  const tick = decade * Math.floor((0.8 * extent) / decade);
  // The last row has the first axis, since the horizontal axis stands at its foot.
  const rows = samples.toReversed().map((sample, row) => {
    const domain = [row, row + 0.87].map((edge) => edge / samples.length);
    const axis: Axis = {
      title: complex ? 'Real part' : 'Value',
      range: [-extent, extent],
      domain,
      ticks: { values: [-tick, 0, tick] },
    };
    return { ...sample, axis, top: domain[1], yAxis: row === 0 ? ('y' as const) : ('y2' as const) };
  });
  const marks = rows.toReversed().flatMap(({ name, title, color, entries, yAxis, top }): Mark[] => {
    const y = inUnits(entries);
    const stems = { x: y.flatMap((_, i) => [i, i, null]), y: y.flatMap((value) => [0, value, null]) };
    const outline = { color: colors.ink, weight: 0.6 };
    return [
      { kind: 'line', yAxis, ...stems, color, weight: 0.7 },
      { kind: 'points', yAxis, name, y, size: 2.5, color, hover: (i) => `Entry ${i}: ${y[i].toPrecision(4)}` },
      {
        kind: 'points',
        yAxis,
        name: 'Truth',
        x: active,
        y: active.map((i) => values[i]),
        size: 5,
        outline,
        hover: (i) => `True entry ${active[i]}: ${values[active[i]].toPrecision(4)}`,
      },
      { kind: 'text', text: title, color, x: { share: 0 }, y: { share: top }, align: 'left', verticalAlign: 'bottom' },
    ];
  });
  const x = {
    title: `The first ${count} entries${truth ? '; rings are the true ones' : ''}`,
    range: [-1, count],
    grid: false,
  };
  return { theme, axes: { x, y: rows[0].axis, ...(rows[1] && { y2: rows[1].axis }) }, marks };
}

/** The plane, ruled into the regions that are decided as each symbol. A point in the wrong one is a cross. */
export function constellationFigure(
  theme: Theme,
  { re, im }: NonNullable<Prior['levels']>,
  truth: Float32Array | undefined,
  { name, title, color, entries }: Sample,
): Figure {
  const { colors } = theme;
  const [x, y] = [part(entries, 0), part(entries, 1)];
  const isWrong = (i: number): boolean =>
    [re, im].some(
      (levels, j) => truth && nearestLevel(levels, entries[2 * i + j]) !== nearestLevel(levels, truth[2 * i + j]),
    );
  const points = (wrong: boolean): Points => {
    const chosen = [...x.keys()].filter((i) => isWrong(i) === wrong);
    return { kind: 'points', x: chosen.map((i) => x[i]), y: chosen.map((i) => y[i]), size: 2.5 };
  };
  const symbols = { x: re.flatMap((value) => im.map(() => value)), y: re.flatMap(() => im) };
  const borders = (levels: readonly number[]): number[] => levels.slice(1).map((level, i) => (level + levels[i]) / 2);
  const border = { kind: 'rule', color: colors.line, weight: 0.45 } as const;
  const reach = Math.min(re[re.length - 1] + 1.2 * (re[1] - re[0]), 2.2);
  const square = { range: [-reach, reach], grid: false };
  return {
    theme,
    margin: { top: 24 },
    axes: { x: { ...square, title: 'Real part' }, y: { ...square, title: 'Imaginary part', sameScaleAs: 'x' } },
    marks: [
      { ...points(false), name, color, opacity: 0.6 },
      { kind: 'points', name: 'Symbols', ...symbols, size: 4, outline: { color: colors.ink, weight: 0.7 } },
      { ...points(true), name: 'Decided wrongly', symbol: 'x-thin', outline: { color: colors.bad, weight: 0.7 } },
      ...borders(re).map((at): Rule => ({ ...border, x: at })),
      ...borders(im).map((at): Rule => ({ ...border, y: at })),
      { kind: 'text', text: title, color, x: 0, y: reach, verticalAlign: 'bottom' },
    ],
  };
}
