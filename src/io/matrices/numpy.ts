// NumPy's .npy and .npz, and the .npz of scipy.sparse.save_npz.
import type { SparseMatrix } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { type NpyArray, npyEntries, openNpy } from '../files/npy.ts';
import { expandStarts, fromColumns, shapeOf, sparseOf, type Variable, variableOf } from './arrays.ts';
import { unzip } from './unpack.ts';

export function npyVariable(array: NpyArray, name = ''): Variable {
  return {
    name,
    sizes: array.shape,
    read() {
      if (array.type === 'O')
        throw new InputError('The array holds Python objects. Save a sparse matrix with scipy.sparse.save_npz.');
      const shape = shapeOf(array.field, array.shape);
      return array.columnMajor ? fromColumns(shape, npyEntries(array)) : { ...shape, entries: npyEntries(array) };
    },
  };
}

function scipyMatrix(arrays: ReadonlyMap<string, NpyArray>): SparseMatrix {
  function part(name: string): NpyArray {
    const array = arrays.get(name);
    if (!array) throw new InputError(`The sparse matrix lacks its ${name}: save it again with scipy.sparse.save_npz.`);
    return array;
  }
  const numbers = (name: string): Float64Array => npyEntries(part(name));
  const format = new TextDecoder().decode(part('format').data).replaceAll('\0', '');
  const [values, { field }] = [numbers('data'), part('data')];
  const count = values.length / widthOf(field);
  const shape = shapeOf(field, [...numbers('shape')], count);
  const { m, n } = shape;
  if (format === 'csr') return sparseOf(shape, expandStarts(numbers('indptr'), m, count), numbers('indices'), values);
  if (format === 'csc') return sparseOf(shape, numbers('indices'), expandStarts(numbers('indptr'), n, count), values);
  if (format === 'coo' && arrays.has('row')) return sparseOf(shape, numbers('row'), numbers('col'), values);
  if (format === 'coo')
    return sparseOf(shape, numbers('coords').subarray(0, count), numbers('coords').subarray(count), values);
  if (format !== 'dia' || part('data').columnMajor)
    throw new InputError(`The sparse matrix is stored as ${quote(format)}, which is not read: save A.tocsr().`);
  // Each row of the data is a diagonal, padded so that its entries stand in their own columns.
  const [offsets, length] = [numbers('offsets'), part('data').shape[1]];
  const columns = new Float64Array(count).map((_, k) => k % length);
  const rows = columns.map((column, k) => column - offsets[Math.floor(k / length)]);
  const inside = (k: number): boolean => rows[k] >= 0 && rows[k] < m && columns[k] < n;
  const kept = (list: Float64Array, width = 1): Float64Array => list.filter((_, i) => inside(Math.floor(i / width)));
  return sparseOf(shape, kept(rows), kept(columns), kept(values, widthOf(field)));
}

export function npzVariables(bytes: Uint8Array): Variable[] {
  const arrays = new Map([...unzip(bytes, '.npy')].map(([name, member]) => [name, openNpy(member)]));
  if (arrays.size === 0)
    throw new InputError(
      'This is an Excel workbook or another zip archive, with no .npy inside: save the sheet as CSV.',
    );
  if (['format', 'shape', 'data'].every((name) => arrays.has(name))) return [variableOf(scipyMatrix(arrays))];
  return [...arrays].filter(([, { type }]) => !/^[SU]/.test(type)).map(([name, array]) => npyVariable(array, name));
}
