// A matrix as plain data. Complex entries are interleaved, as in a vector.
import { type Field, widthOf } from './vectors.ts';

export interface Shape {
  readonly field: Field;
  /** Rows. */
  readonly m: number;
  /** Columns. */
  readonly n: number;
}

export interface DenseMatrix extends Shape {
  /** Row after row. */
  readonly entries: Float64Array;
}

/** Row i has the entries from rowStarts[i] up to rowStarts[i + 1]. Entries in one place add up. */
export interface SparseMatrix extends Shape {
  readonly entries: Float64Array;
  readonly columns: Uint32Array;
  readonly rowStarts: Uint32Array;
}

export type Matrix = DenseMatrix | SparseMatrix;

export interface Products {
  /** out = A·x */
  apply(out: Float64Array, x: Float64Array): void;
  /** out = Aᴴ·u */
  adjoint(out: Float64Array, u: Float64Array): void;
}

export const isSparse = (matrix: Matrix): matrix is SparseMatrix => 'columns' in matrix;

/** Entry k lies at (rows[k], columns[k]). Within a row they keep their order. */
export function fromTriplets(
  shape: Shape,
  rows: Uint32Array,
  columns: Uint32Array,
  values: Float64Array,
): SparseMatrix {
  const { field, m, n } = shape;
  const width = widthOf(field);
  const rowStarts = new Uint32Array(m + 1);
  for (let k = 0; k < rows.length; k++) rowStarts[rows[k] + 1]++;
  for (let i = 0; i < m; i++) rowStarts[i + 1] += rowStarts[i];
  const next = rowStarts.slice();
  const sorted = { columns: new Uint32Array(rows.length), entries: new Float64Array(width * rows.length) };
  for (let k = 0; k < rows.length; k++) {
    const place = next[rows[k]]++;
    sorted.columns[place] = columns[k];
    for (let part = 0; part < width; part++) sorted.entries[width * place + part] = values[width * k + part];
  }
  return { field, m, n, rowStarts, ...sorted };
}

/** The row of each entry of a compressed matrix. */
function rowsOfEntries(rowStarts: Uint32Array): Uint32Array {
  const rows = new Uint32Array(rowStarts[rowStarts.length - 1]);
  for (let i = 1; i + 1 < rowStarts.length; i++) rows.fill(i, rowStarts[i], rowStarts[i + 1]);
  return rows;
}

/** out = a / divisor, whose reciprocal might overflow. `out` may be `a`. */
export function divide(out: Float64Array, a: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] / divisor;
  return out;
}

/** In place. */
export function conjugate(vector: Float64Array, field: Field): void {
  if (field === 'complex') for (let i = 1; i < vector.length; i += 2) vector[i] = -vector[i];
}

export function toDense(matrix: Matrix): DenseMatrix {
  if (!isSparse(matrix)) return matrix;
  const { field, m, n, rowStarts, columns } = matrix;
  const width = widthOf(field);
  const entries = new Float64Array(width * m * n);
  for (let i = 0, k = 0; i < m; i++)
    for (; k < rowStarts[i + 1]; k++)
      for (let part = 0; part < width; part++)
        entries[width * (i * n + columns[k]) + part] += matrix.entries[width * k + part];
  return { field, m, n, entries };
}

/** Aᵀ, with each row in the order of its columns. */
export function transposed({ field, m, n, columns, rowStarts, entries }: SparseMatrix): SparseMatrix {
  return fromTriplets({ field, m: n, n: m }, columns, rowsOfEntries(rowStarts), entries);
}
