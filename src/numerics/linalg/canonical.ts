// One form for each matrix, however it was stored, so that it gives the same products to the last bit.
import { isSparse, type Matrix, type SparseMatrix, toDense, transposed } from './matrix.ts';
import { widthOf } from './vectors.ts';

/** Above this share of non-zero entries a dense product is the faster. */
const DENSE_SHARE = 0.25;

function countNonZeros({ field, entries }: Matrix): number {
  const width = widthOf(field);
  let count = 0;
  for (let k = 0; k < entries.length; k += width) if (entries[k] !== 0 || entries[k + width - 1] !== 0) count++;
  return count;
}

/** Whether the columns rise along each row, so that none comes twice. */
function hasOrderedRows({ m, rowStarts, columns }: SparseMatrix): boolean {
  for (let i = 0; i < m; i++)
    for (let k = rowStarts[i] + 1; k < rowStarts[i + 1]; k++) if (columns[k] <= columns[k - 1]) return false;
  return true;
}

/** Without zeros, and with neighbours in one column added up. */
function compressed(matrix: Matrix, count: number): SparseMatrix {
  const { field, m, n } = matrix;
  const width = widthOf(field);
  const sparse = isSparse(matrix) ? matrix : undefined;
  const [entries, columns, rowStarts] = [
    new Float64Array(width * count),
    new Uint32Array(count),
    new Uint32Array(m + 1),
  ];
  let kept = 0;
  for (let i = 0, k = 0; i < m; rowStarts[++i] = kept) {
    for (const end = sparse ? sparse.rowStarts[i + 1] : (i + 1) * n; k < end; k++) {
      if (matrix.entries[width * k] === 0 && matrix.entries[width * k + width - 1] === 0) continue;
      const column = sparse ? sparse.columns[k] : k - i * n;
      if (kept === rowStarts[i] || columns[kept - 1] !== column) columns[kept++] = column;
      for (let part = 0; part < width; part++) entries[width * (kept - 1) + part] += matrix.entries[width * k + part];
    }
  }
  return { field, m, n, rowStarts, entries: entries.subarray(0, width * kept), columns: columns.subarray(0, kept) };
}

/** A dense form of more than `room` numbers is never made. */
export function canonical(matrix: Matrix, room: number): Matrix {
  const { field, m, n } = matrix;
  const count = countNonZeros(matrix);
  if (count > DENSE_SHARE * m * n && widthOf(field) * m * n <= room) return toDense(matrix);
  if (!isSparse(matrix)) return compressed(matrix, count);
  if (!hasOrderedRows(matrix)) return compressed(transposed(transposed(matrix)), count);
  return count === matrix.columns.length ? matrix : compressed(matrix, count);
}
