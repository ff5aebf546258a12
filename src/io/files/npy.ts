import { startsWithBytes } from './decode-text.ts';
import { InputError, quote } from '../../run/input-error.ts';
import { MAX_SPECTRUM_VALUES, tooManyValuesError } from './limits.ts';
import type { RawSpectrum } from './singular-values.ts';
import { MATRIX_FIX } from './source-text.ts';

type ElementReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const MAGIC = '\x93NUMPY';
const HEADER_LENGTH_OFFSET = MAGIC.length + 2;
/** NumPy itself refuses longer headers by default. */
const MAX_HEADER_LENGTH = 10000;
const SAVE_AGAIN = 'save it again with np.save';

const READERS: Record<string, ElementReader | undefined> = {
  f2: (view, offset, little) => decodeHalf(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  u1: (view, offset) => view.getUint8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
};

export function isNpy(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, MAGIC);
}

export function readNpy(bytes: Uint8Array): RawSpectrum {
  const { header, data } = splitHeader(bytes);
  const { read, size, littleEndian } = elementType(header);
  const length = vectorLength(header);
  if (data.byteLength < length * size) {
    const found = Math.floor(data.byteLength / size);
    throw new InputError(`The .npy file is cut short, after ${found} of its ${length} values: ${SAVE_AGAIN}.`);
  }
  if (data.byteLength > length * size) {
    throw new InputError('The .npy file has more data after its array: save the spectrum alone with np.save.');
  }
  const values = Float64Array.from({ length }, (_, index) => read(data, index * size, littleEndian));
  return {
    values,
    notes: [],
    errorAt: (index, complaint) => new InputError(`Index ${index} of the array: ${values[index]} ${complaint}.`),
  };
}

function splitHeader(bytes: Uint8Array): { header: string; data: DataView } {
  const version = bytes[MAGIC.length];
  const start = HEADER_LENGTH_OFFSET + (version === 1 ? 2 : 4);
  if (bytes.length < start) throw damagedHeaderError();
  if (version < 1 || version > 3) {
    throw new InputError(`The .npy file has version ${version}, and only 1 to 3 are read: use np.savetxt instead.`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length =
    version === 1 ? view.getUint16(HEADER_LENGTH_OFFSET, true) : view.getUint32(HEADER_LENGTH_OFFSET, true);
  const end = start + length;
  if (length > MAX_HEADER_LENGTH || end > bytes.length) throw damagedHeaderError();
  return {
    header: new TextDecoder().decode(bytes.subarray(start, end)),
    data: new DataView(bytes.buffer, bytes.byteOffset + end, bytes.length - end),
  };
}

function elementType(header: string): { read: ElementReader; size: number; littleEndian: boolean } {
  const match = /['"]descr['"]\s*:\s*(?:['"]([<>|=]?)([^'"]*)['"]|\[)/.exec(header);
  if (!match) throw damagedHeaderError();
  const [, byteOrder, type = 'records'] = match;
  const read = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
  if (read) return { read, size: Number(type[1]), littleEndian: byteOrder !== '>' };
  if (/^c\d/.test(type)) throw new InputError('The .npy file holds complex numbers: save the real parts, s.real.');
  throw new InputError(`The .npy file holds the type ${quote(type)}, which is not read: save s.astype(float).`);
}

function vectorLength(header: string): number {
  // Python 2 wrote sizes as 512L.
  const match = /['"]shape['"]\s*:\s*\(([\dL, ]{0,100})\)/.exec(header);
  if (!match) throw damagedHeaderError();
  const shape = (match[1].match(/\d+/g) ?? []).map(Number);
  if (shape.filter((size) => size > 1).length > 1) {
    throw new InputError(`The .npy file holds a ${shape.join(' × ')} matrix: ${MATRIX_FIX}.`);
  }
  const length = shape.reduce((product, size) => product * size, 1);
  if (length > MAX_SPECTRUM_VALUES) throw tooManyValuesError();
  return length;
}

function decodeHalf(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return (sign * (exponent === 0 ? fraction : (fraction + 0x400) * (1 << (exponent - 1)))) / (1 << 24);
}

function damagedHeaderError(): InputError {
  return new InputError(`The header of the .npy file is damaged or cut short: ${SAVE_AGAIN}.`);
}
