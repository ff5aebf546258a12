// Numbers as .npy and .mat files pack them. A type has NumPy's name: a letter for its kind, and its bytes.

type ElementReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const READERS: Record<string, ElementReader> = {
  f2: (view, offset, little) => decodeHalf(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
  b1: (view, offset) => view.getUint8(offset),
  i1: (view, offset) => view.getInt8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  u1: (view, offset) => view.getUint8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
};

export const isNumberType = (type: string): boolean => Object.hasOwn(READERS, type);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function unpackNumbers(bytes: Uint8Array, type: string, littleEndian: boolean): Float64Array {
  const [view, read, size] = [viewOf(bytes), READERS[type], Number(type[1])];
  const numbers = new Float64Array(Math.floor(bytes.length / size));
  for (let i = 0; i < numbers.length; i++) numbers[i] = read(view, i * size, littleEndian);
  return numbers;
}

function decodeHalf(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return (sign * (exponent === 0 ? fraction : (fraction + 0x400) * (1 << (exponent - 1)))) / (1 << 24);
}
