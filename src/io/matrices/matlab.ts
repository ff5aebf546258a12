// MATLAB's level 5 MAT-file, which versions 5 to 7 write: a header, and then elements that each have a type and a length.
import type { Matrix } from '../../numerics/linalg/matrix.ts';
import { InputError } from '../../run/input-error.ts';
import { unpackNumbers, viewOf } from './binary-numbers.ts';
import { expandStarts, fromColumns, interleaved, shapeOf, sparseOf, type Variable } from './arrays.ts';
import { unzlib, zlibHead } from './unpack.ts';

interface Element {
  readonly type: number;
  /** As declared. `data` is shorter where the bytes end early. */
  readonly length: number;
  readonly data: Uint8Array;
}

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
/** Enough for an array's flags, sizes and name. */
const HEAD_BYTES = 1024;
const [MATRIX, COMPRESSED] = [14, 15];
/** NumPy's name for each type of element that holds numbers, by the type's code. */
const NUMBER_TYPES = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8'];
/** Of an array's classes, those from sparse to uint64 hold numbers. */
const [SPARSE, UINT64] = [5, 15];
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];

const damaged = (): InputError => new InputError('The .mat file is damaged or cut short: save it again.');

const byteOrderOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(HEADER_BYTES - 2, HEADER_BYTES));

/** Its first bytes are free text, but its header ends with a version, which is 2 for HDF5, and a mark of the byte order. */
export function isMat(bytes: Uint8Array): boolean {
  const version = bytes.subarray(HEADER_BYTES - 4, HEADER_BYTES - 2);
  return ['IM', 'MI'].includes(byteOrderOf(bytes)) && version.includes(0) && !version.includes(2);
}

function* elementsOf(bytes: Uint8Array, little: boolean): Generator<Element, undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at + TAG_BYTES <= bytes.length;) {
    const word = view.getUint32(at, little);
    // Up to four bytes fit inside the tag, with their length in the upper half of its first word.
    const small = word >>> 16;
    const [type, length, start] = small
      ? [word & 0xffff, small, at + 4]
      : [word, view.getUint32(at + 4, little), at + TAG_BYTES];
    yield { type, length, data: bytes.subarray(start, start + length) };
    at += TAG_BYTES + (small ? 0 : type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
}

function numbersOf(element: Element | undefined, little: boolean): Float64Array {
  const type = element && NUMBER_TYPES[element.type];
  if (!type || element.data.length < element.length) throw damaged();
  return unpackNumbers(element.data, type, little);
}

function readMatrix(bytes: Uint8Array, little: boolean): Matrix {
  const [flagPart, sizePart, , ...parts] = elementsOf(bytes, little);
  const [[flags], sizes] = [numbersOf(flagPart, little), [...numbersOf(sizePart, little)]];
  const field = flags & COMPLEX_FLAG ? 'complex' : 'real';
  function entries(first: number, count: number): Float64Array {
    const [re, im] = (field === 'complex' ? [0, 1] : [0]).map((k) =>
      numbersOf(parts[first + k], little).subarray(0, count),
    );
    if (re.length < count || (im && im.length < count)) throw damaged();
    return interleaved(re, im);
  }
  if ((flags & 0xff) !== SPARSE) {
    const shape = shapeOf(field, sizes);
    return fromColumns(shape, entries(0, shape.m * shape.n));
  }
  const [rows, starts] = [numbersOf(parts[0], little), numbersOf(parts[1], little)];
  const shape = shapeOf(field, sizes, starts.at(-1));
  const columns = expandStarts(starts, shape.n, rows.length);
  // MATLAB gives a logical matrix's values the wrong type, and they can only be ones.
  const values = flags & LOGICAL_FLAG ? columns.map(() => 1) : entries(2, columns.length);
  return sparseOf(shape, rows.subarray(0, columns.length), columns, values);
}

function variablesIn({ type, length, data }: Element, little: boolean): Variable[] {
  if (data.length < length) throw damaged();
  const [array] = type === COMPRESSED ? elementsOf(zlibHead(data, HEAD_BYTES), little) : [{ type, length, data }];
  if (array?.type !== MATRIX) throw damaged();
  const [flags, sizes, name] = elementsOf(array.data, little);
  const kind = flags && numbersOf(flags, little)[0] & 0xff;
  // What has no name is MATLAB's own store for function handles and objects.
  if (!(kind >= SPARSE && kind <= UINT64) || !name?.length) return [];
  const whole = (): Uint8Array =>
    type === COMPRESSED ? unzlib(data, TAG_BYTES + array.length).subarray(TAG_BYTES) : data;
  const read = (): Matrix => readMatrix(whole(), little);
  return [{ name: new TextDecoder().decode(name.data), sizes: [...numbersOf(sizes, little)], read }];
}

export function matVariables(bytes: Uint8Array): Variable[] {
  const little = byteOrderOf(bytes) === 'IM';
  const variables = [...elementsOf(bytes.subarray(HEADER_BYTES), little)].flatMap((each) => variablesIn(each, little));
  if (variables.length > 0) return variables;
  throw new InputError(
    "The .mat file has no numeric array. Take the matrix out of its struct, cell or table, as in A = Problem.A; save('data.mat').",
  );
}
