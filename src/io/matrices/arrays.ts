// What every reader gives, and the steps that they share.
import {
  type DenseMatrix,
  fromTriplets,
  type Matrix,
  type Shape,
  type SparseMatrix,
} from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError } from '../../run/input-error.ts';
import { checkShape, sizeText } from '../../run/own/checks.ts';
import { errorAt, NOT_FINITE, type SourceText } from '../files/source-text.ts';

/** One numeric array of a file. Only those that are wanted are read. */
export interface Variable {
  /** Empty in a format without names. */
  readonly name: string;
  readonly sizes: readonly number[];
  /** It adds to `notes` what it skipped or assumed. */
  read(notes: string[]): Matrix;
}

export const variableOf = (matrix: Matrix, name = ''): Variable => ({
  name,
  sizes: [matrix.m, matrix.n],
  read: () => matrix,
});
export const lengthOf = (sizes: readonly number[]): number => sizes.reduce((product, size) => product * size, 1);
export const largestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

/** The numbers between the spaces of a line, in a format that programs write. Fortran writes 1.5D+03. */
export function numbersOn(source: SourceText): number[] {
  return source.text.split(/\s+/).map((text) => {
    const number = Number(text) || Number(text.replace(/d/i, 'e'));
    if (!Number.isFinite(number)) throw errorAt({ ...source, text }, NOT_FINITE);
    return number;
  });
}

/** A list is a column, and further dimensions of size 1 are dropped. */
export function shapeOf(field: Shape['field'], sizes: readonly number[], stored?: number): Shape {
  const [m = 1, n = 1, ...more] = sizes.length > 2 ? sizes.filter((size) => size !== 1) : sizes;
  if (more.length > 0)
    throw new InputError(
      `The array is ${sizes.join(' × ')}, and a matrix has two dimensions: reshape it, or save one slice.`,
    );
  checkShape({ field, m, n }, stored ?? m * n);
  return { field, m, n };
}

export function fromColumns(shape: Shape, byColumn: Float64Array): DenseMatrix {
  const { m, n } = shape;
  const [width, entries] = [widthOf(shape.field), new Float64Array(byColumn.length)];
  for (let j = 0, k = 0; j < n; j++)
    for (let i = 0; i < m; i++)
      for (let part = 0; part < width; part++) entries[width * (i * n + j) + part] = byColumn[k++];
  return { ...shape, entries };
}

export function interleaved(re: Float64Array, im: Float64Array | undefined): Float64Array {
  return im ? new Float64Array(2 * re.length).map((_, i) => (i % 2 ? im : re)[i >> 1]) : re;
}

const damaged = (fault: string): InputError => new InputError(`The sparse matrix is damaged: ${fault}. Save it again.`);

/** The row of each entry, from where each row starts; or the same for columns. */
export function expandStarts(starts: Float64Array, lines: number, available: number): Float64Array {
  const ordered = starts.every((start, i) => (i === 0 ? start === 0 : start >= starts[i - 1]));
  if (starts.length !== lines + 1 || !ordered || starts[lines] > available)
    throw damaged('its pointers do not fit its entries');
  const indices = new Float64Array(starts[lines]);
  for (let i = 1; i < lines; i++) indices.fill(i, starts[i], starts[i + 1]);
  return indices;
}

/** Indices count from 0. */
export function sparseOf(shape: Shape, rows: Float64Array, columns: Float64Array, values: Float64Array): SparseMatrix {
  if (rows.length !== columns.length || values.length !== widthOf(shape.field) * rows.length)
    throw damaged('it has not one row and one column for each value');
  const checked = (indices: Float64Array, size: number): Uint32Array => {
    const whole = new Uint32Array(indices);
    for (let k = 0; k < whole.length; k++)
      if (whole[k] !== indices[k] || whole[k] >= size)
        throw damaged(`the index ${indices[k]} lies outside ${sizeText(shape)}`);
    return whole;
  };
  return fromTriplets(shape, checked(rows, shape.m), checked(columns, shape.n), values);
}
