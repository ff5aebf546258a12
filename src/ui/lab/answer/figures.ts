import { type FieldVector, entriesIn } from '../../../model/own-data.ts';
import { widthOf } from '../../../numerics/linalg/vectors.ts';
import type { Answer } from '../../../run/own/answer/answer.ts';
import { shown } from '../../../run/own/problem-warnings.ts';
import type { Axis, Figure, Mark } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';

export const MOST_POINTS = 2000;

/** A real entry as it is, and a complex one by its modulus. */
function heights({ field, entries }: FieldVector): Float64Array {
  if (field === 'real') return entries;
  return new Float64Array(entries.length / 2).map((_, j) => Math.hypot(entries[2 * j], entries[2 * j + 1]));
}

export function entriesFigure(theme: Theme, { field, estimate, deviation }: Answer, truth?: FieldVector): Figure {
  const [values, { accent, ink }] = [heights({ field, entries: estimate }), theme.colors];
  const drawn = [...values.keys()].sort((i, j) => Math.abs(values[j]) - Math.abs(values[i])).slice(0, MOST_POINTS);
  const [x, y, known] = [drawn.map((j) => j + 1), drawn.map((j) => values[j]), truth && heights(truth)];
  const bars = drawn.flatMap((j) => [values[j] - 2 * deviation[j], values[j] + 2 * deviation[j], null]);
  const hover = (i: number): string => `Entry ${x[i]}: ${shown(y[i])} ± ${shown(2 * deviation[drawn[i]])}`;
  const marks: Mark[] = [
    { kind: 'line', name: 'Uncertainty', x: x.flatMap((j) => [j, j, null]), y: bars, color: withAlpha(accent, 0.45) },
    { kind: 'points', name: 'Estimate', x, y, color: accent, size: 2, hover },
  ];
  if (known)
    marks.unshift({
      kind: 'points',
      name: 'True x',
      x,
      y: drawn.map((j) => known[j]),
      size: 3.2,
      outline: { color: ink, weight: 0.3 },
    });
  const title = field === 'real' ? 'Estimate of x<sub>j</sub>' : 'Modulus of the estimate of x<sub>j</sub>';
  return {
    theme,
    axes: { x: { title: 'Entry j', range: [0, values.length + 1], format: 'integer' }, y: { title } },
    marks,
  };
}

/** N values as a square picture, row after row. */
export function pictureFigure(theme: Theme, vector: FieldVector, title: string): Figure {
  const values = heights(vector);
  const side = Math.sqrt(values.length);
  const z = Array.from({ length: side }, (_, i) => values.subarray((side - 1 - i) * side, (side - i) * side));
  const axis: Axis = { format: 'none', grid: false, line: false, range: [-0.5, side - 0.5] };
  const hover = (column: number, row: number): string => shown(z[row][column]);
  return {
    theme,
    axes: { x: axis, y: { ...axis, sameScaleAs: 'x' } },
    marks: [{ kind: 'heatmap', z, scale: { colors: ['#10151f', '#ffffff'] }, colorBar: { title }, hover }],
    margin: { left: 4, bottom: 4, right: 84 },
  };
}

export function fitFigure(theme: Theme, { field, fitted, outliers }: Answer, given: FieldVector): Figure {
  const [y, width, { accent, bad, soft }] = [entriesIn(field, given), widthOf(field), theme.colors];
  const count = Math.min(y.length, MOST_POINTS);
  const drawn = Array.from({ length: count }, (_, i) => Math.floor((i * y.length) / count));
  const [across, up] = [fitted, y].map((vector) => drawn.map((k) => vector[k]));
  const [least, most, left] = [Math.min(...across), Math.max(...across), new Set(outliers)];
  // The line of a perfect fit sets the axis, so it reaches a little beyond the points.
  const ends = [least - (most - least) / 25, most + (most - least) / 25];
  const rows = drawn.map((k) => Math.floor(k / width));
  const hover = (i: number): string => `Row ${rows[i] + 1}: measured ${shown(up[i])}, fitted ${shown(across[i])}`;
  return {
    theme,
    axes: { x: { title: 'Fitted value' }, y: { title: 'Measured y' } },
    marks: [
      { kind: 'line', x: ends, y: ends, color: soft, weight: 0.5, dash: 'dash' },
      {
        kind: 'points',
        name: 'Rows',
        x: across,
        y: up,
        color: rows.map((i) => (left.has(i) ? bad : accent)),
        size: 2,
        hover,
      },
    ],
  };
}
