import type { FieldVector } from '../../model/own-data.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { isNumberType, unpackNumbers, viewOf } from './binary-numbers.ts';
import { startsWithBytes } from './decode-text.ts';
import { MAX_SPECTRUM_VALUES, tooManyValuesError } from './limits.ts';
import type { RawSpectrum } from './singular-values.ts';
import { MATRIX_FIX } from './source-text.ts';

export interface NpyArray {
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

export function isNpy(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, MAGIC);
}

/** Reads the header alone, so that the sizes can be judged first. */
export function openNpy(bytes: Uint8Array): NpyArray {
  const { header, data } = splitHeader(bytes);
  const descr = /['"]descr['"]\s*:\s*(?:['"]([<>|=]?)([^'"]*)['"]|\[)/.exec(header);
  // Python 2 wrote sizes as 512L.
  const sizes = /['"]shape['"]\s*:\s*\(([\dL, ]{0,100})\)/.exec(header);
  if (!descr || !sizes) throw damagedHeaderError();
  const [, byteOrder, type = 'records'] = descr;
  return {
    ...{ type, data, littleEndian: byteOrder !== '>', field: /^c\d/.test(type) ? 'complex' : 'real' },
    shape: (sizes[1].match(/\d+/g) ?? []).map(Number),
    columnMajor: /['"]fortran_order['"]\s*:\s*True/.test(header),
  };
}

/** In the file's order. */
export function npyEntries({ shape, field, type, littleEndian, data }: NpyArray): Float64Array {
  const partType = field === 'complex' ? `f${Number(type.slice(1)) / 2}` : type;
  if (!isNumberType(partType))
    throw new InputError(`The .npy file holds the type ${quote(type)}, which is not read: save s.astype(float).`);
  const [length, size] = [lengthOf(shape), widthOf(field) * Number(partType[1])];
  if (data.length < length * size) {
    const found = Math.floor(data.length / size);
    throw new InputError(`The .npy file is cut short, after ${found} of its ${length} values: ${SAVE_AGAIN}.`);
  }
  if (data.length > length * size)
    throw new InputError('The .npy file has more data after its array: save the one array alone with np.save.');
  return unpackNumbers(data, partType, littleEndian);
}

export function readNpy(bytes: Uint8Array): RawSpectrum {
  const array = openNpy(bytes);
  const { shape, field } = array;
  if (shape.filter((size) => size > 1).length > 1)
    throw new InputError(`The .npy file holds a ${shape.join(' × ')} matrix: ${MATRIX_FIX}.`);
  if (field === 'complex') throw new InputError('The .npy file holds complex numbers: save the real parts, s.real.');
  if (lengthOf(shape) > MAX_SPECTRUM_VALUES) throw tooManyValuesError();
  const values = npyEntries(array);
  return {
    values,
    notes: [],
    errorAt: (index, complaint) => new InputError(`Index ${index} of the array: ${values[index]} ${complaint}.`),
  };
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

export const lengthOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

function splitHeader(bytes: Uint8Array): { header: string; data: Uint8Array } {
  const version = bytes[MAGIC.length];
  const start = HEADER_LENGTH_OFFSET + (version === 1 ? 2 : 4);
  if (bytes.length < start) throw damagedHeaderError();
  if (version < 1 || version > 3) {
    throw new InputError(`The .npy file has version ${version}, and only 1 to 3 are read: use np.savetxt instead.`);
  }
  const view = viewOf(bytes);
  const length =
    version === 1 ? view.getUint16(HEADER_LENGTH_OFFSET, true) : view.getUint32(HEADER_LENGTH_OFFSET, true);
  const end = start + length;
  if (length > MAX_HEADER_LENGTH || end > bytes.length) throw damagedHeaderError();
  return { header: new TextDecoder().decode(bytes.subarray(start, end)), data: bytes.subarray(end) };
}

function damagedHeaderError(): InputError {
  return new InputError(`The header of the .npy file is damaged or cut short: ${SAVE_AGAIN}.`);
}
