import { describe, expect, it } from 'vitest';
import { readSpectrum } from '../../../src/io/files/spectrum-file.ts';
import { fixture, outcome } from './support.ts';

function npy(type: string, shape: string, data: ArrayBufferView, version = 1): Uint8Array {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': ${shape}, }\n`;
  const prefix = Buffer.from(`\x93NUMPY${String.fromCharCode(version, 0, header.length, 0)}${header}`, 'latin1');
  return Buffer.concat([prefix, new Uint8Array(data.buffer)]);
}

describe('.npy files', () => {
  const integerTypes = ['i1', 'i2', 'i4', 'i8', 'u1', 'u2', 'u4', 'u8'].flatMap((type) => [`<${type}`, `>${type}`]);
  it.each(integerTypes)('reads %s', (type) => {
    const size = Number(type[2]);
    const data = new Uint8Array(3 * size);
    [1, 100, 7].forEach((value, index) => (data[index * size + (type[0] === '<' ? 0 : size - 1)] = value));
    expect([...readSpectrum(npy(type, '(3,)', data)).singularValues]).toEqual([100, 7, 1]);
  });

  it('reads the largest and the smallest FP16 number', () => {
    expect([...readSpectrum(npy('<f2', '(2L,)', Uint16Array.of(1, 0x7bff))).singularValues]).toEqual([65504, 2 ** -24]);
  });

  it.each<[string, Uint8Array, RegExp]>([
    ['NaN', npy('<f8', '(2,)', Float64Array.of(1, NaN)), /Index 1 of the array: NaN is not a finite/],
    ['an FP16 infinity', npy('<f2', '(1,)', Uint16Array.of(0x7c00)), /Infinity is not a finite/],
    ['a negative integer', npy('<i2', '(2,)', Int16Array.of(1, -2)), /Index 1 of the array: -2 is negative/],
    ['no values', npy('<f8', '(0,)', new Uint8Array()), /empty/],
    ['objects', npy('|O', '(1,)', new Uint8Array(8)), /astype/],
    ['a second array', npy('<f8', '(1,)', Float64Array.of(1, 2)), /more data/],
    ['a huge shape', npy('<f8', '(99999999999,)', new Uint8Array()), /at most 262144/],
    ['a later version', npy('<f8', '(1,)', Float64Array.of(1), 4), /version 4/],
  ])('refuses %s', (_, bytes, message) => {
    expect(outcome(() => readSpectrum(bytes))).toMatch(message);
  });

  it('refuses a file cut at any byte after its signature', () => {
    const bytes = fixture('spectra/numpy-version-2.npy');
    for (let length = 6; length < bytes.length; length++) {
      expect(outcome(() => readSpectrum(bytes.subarray(0, length)))).toMatch(/cut short/);
    }
  });
});
