// NumPy's .npy and .npz, and the .npz of scipy.sparse.save_npz.
import type { FieldVector } from '../../model/own-data.ts';
import type { Matrix, SparseMatrix } from '../../numerics/linalg/matrix.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { startsWithBytes } from '../files/decode-text.ts';
import { expandStarts, fromColumns, lengthOf, shapeOf, sparseOf, type Variable, variableOf } from './arrays.ts';
import { isNumberType, unpackNumbers, viewOf } from './binary-numbers.ts';

interface NpyArray {
  readonly shape: readonly number[];
  readonly columnMajor: boolean;
  readonly field: Field;
  /** NumPy's name for it, such as f8. */
  readonly type: string;
  readonly littleEndian: boolean;
  readonly data: Uint8Array;
}

const MAGIC = '\x93NUMPY';
const HEADER_LENGTH_OFFSET = MAGIC.length + 2;
/** NumPy itself refuses longer headers by default. */
const MAX_HEADER_LENGTH = 10000;
const HEADER_ALIGNMENT = 64;
const SAVE_AGAIN = 'save it again with np.save';

export const isNpy = (bytes: Uint8Array): boolean => startsWithBytes(bytes, MAGIC);

/** Reads the header alone, so that the sizes can be judged first. */
export function openNpy(bytes: Uint8Array): NpyArray {
  const version = bytes[MAGIC.length];
  if (version > 3)
    throw new InputError(`The .npy file has version ${version}, and only 1 to 3 are read: use np.savetxt instead.`);
  const start = HEADER_LENGTH_OFFSET + (version === 1 ? 2 : 4);
  const [length] = unpackNumbers(bytes.subarray(HEADER_LENGTH_OFFSET, start), version === 1 ? 'u2' : 'u4', true);
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, MAX_HEADER_LENGTH)));
  const [, byteOrder, type = 'records'] = /['"]descr['"]\s*:\s*['"]([<>|=]?)([^'"]*)['"]/.exec(header) ?? [];
  // Python 2 wrote sizes as 512L.
  const sizes = /['"]shape['"]\s*:\s*\(([\dL, ]{0,100})\)/.exec(header);
  if (!sizes || !header.includes('descr') || start + length > bytes.length)
    throw new InputError(`The header of the .npy file is damaged or cut short: ${SAVE_AGAIN}.`);
  const [shape, field] = [(sizes[1].match(/\d+/g) ?? []).map(Number), /^c\d/.test(type) ? 'complex' : 'real'] as const;
  const columnMajor = /['"]fortran_order['"]\s*:\s*True/.test(header);
  return { shape, columnMajor, field, type, littleEndian: byteOrder !== '>', data: bytes.subarray(start + length) };
}

/** The entries row by row, whatever the file's order. */
function npyEntries({ shape, columnMajor, field, type, littleEndian, data }: NpyArray): Float64Array {
  const partType = field === 'complex' ? `f${Number(type.slice(1)) / 2}` : type;
  const fix = `save A.astype(${field === 'complex' ? 'complex' : 'float'}), or a sparse matrix with scipy.sparse.save_npz`;
  if (!isNumberType(partType))
    throw new InputError(`The array holds ${type === 'O' ? 'Python objects' : `the type ${quote(type)}`}: ${fix}.`);
  const [length, found] = [lengthOf(shape), data.length / (widthOf(field) * Number(partType[1]))];
  if (found < length)
    throw new InputError(
      `The .npy file is cut short, after ${Math.floor(found)} of its ${length} values: ${SAVE_AGAIN}.`,
    );
  if (found > length)
    throw new InputError('The .npy file has more data after its array: save several arrays with np.savez.');
  const entries = unpackNumbers(data, partType, littleEndian);
  return columnMajor && length > 0 ? fromColumns(shapeOf(field, shape), entries).entries : entries;
}

export function npyVariable(array: NpyArray, name = ''): Variable {
  const read = (): Matrix => ({ ...shapeOf(array.field, array.shape), entries: npyEntries(array) });
  return { name, sizes: array.shape, read };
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
  if (format !== 'dia')
    throw new InputError(`The sparse matrix is stored as ${quote(format)}, which is not read: save A.tocsr().`);
  // Each row of the data is a diagonal, padded so that its entries stand in their own columns.
  const [offsets, length] = [numbers('offsets'), part('data').shape[1]];
  const columns = new Float64Array(count).map((_, k) => k % length);
  const rows = columns.map((column, k) => column - offsets[Math.floor(k / length)]);
  const inside = (k: number): boolean => rows[k] >= 0 && rows[k] < m && columns[k] < n;
  const kept = (list: Float64Array, width = 1): Float64Array => list.filter((_, i) => inside(Math.floor(i / width)));
  return sparseOf(shape, kept(rows), kept(columns), kept(values, widthOf(field)));
}

export function npzVariables(members: [name: string, bytes: Uint8Array][]): Variable[] {
  const arrays = new Map(members.map(([name, member]) => [name, openNpy(member)]));
  if (['format', 'shape', 'data'].every((name) => arrays.has(name))) return [variableOf(scipyMatrix(arrays))];
  return [...arrays].filter(([, { type }]) => !/^[SU]/.test(type)).map(([name, array]) => npyVariable(array, name));
}

export function writeNpy({ field, entries }: FieldVector): Uint8Array {
  const start = HEADER_LENGTH_OFFSET + 2;
  const fields = `{'descr': '<${field === 'complex' ? 'c16' : 'f8'}', 'fortran_order': False, 'shape': (${entries.length / widthOf(field)},), }`;
  const end = HEADER_ALIGNMENT * Math.ceil((start + fields.length + 1) / HEADER_ALIGNMENT);
  const head = `${MAGIC}\x01\0${String.fromCharCode(end - start)}\0${fields}`.padEnd(end - 1) + '\n';
  const bytes = new Uint8Array(end + entries.byteLength);
  bytes.set(Array.from(head, (character) => character.charCodeAt(0)));
  const view = viewOf(bytes);
  entries.forEach((entry, i) => view.setFloat64(end + 8 * i, entry, true));
  return bytes;
}
