import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ESTIMATE_WRITERS } from '../../src/io/matrices/estimate-file.ts';
import { readMatrix, readVector } from '../../src/io/matrices/matrix-file.ts';
import { sortFiles } from '../../src/io/matrices/own-files.ts';
import { finish } from '../../src/numerics/generators.ts';
import { toDense } from '../../src/numerics/linalg/matrix.ts';
import { InputError } from '../../src/run/input-error.ts';
import { prepareMatrix } from '../../src/run/own/prepare-matrix.ts';

const FOLDER = 'tests/fixtures/matrices';
const fixture = (name) => new Uint8Array(readFileSync(`${FOLDER}/${name}`));
const FILES = readdirSync(FOLDER).filter((name) => /^(real|complex)/.test(name));
const EXPECTED = JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8'));
const bytesOf = (text) => new TextEncoder().encode(text);

function rowsOf(input) {
  const { m, entries } = toDense(readMatrix(input));
  const length = entries.length / m;
  return Array.from({ length: m }, (_, i) =>
    [...entries.subarray(i * length, (i + 1) * length)].map((value) => value + 0),
  );
}

describe('what NumPy and SciPy save', () => {
  test.each(FILES)('%s is the same matrix, to the last bit of its SVD', (name) => {
    const field = /^\w+/.exec(name)[0];
    const matrix = readMatrix(fixture(name));
    expect(matrix).toMatchObject({ field, m: 5, n: 8 });
    expect(rowsOf(fixture(name)).flat()).toEqual(EXPECTED[field].entries.map((value) => value + 0));
    const { svd, gain } = finish(prepareMatrix(matrix));
    expect(svd).toEqual(finish(prepareMatrix(readMatrix(fixture(`${field}.npy`)))).svd);
    svd.singularValues.forEach((value, i) =>
      expect((gain * value) / EXPECTED[field].singularValues[i]).toBeCloseTo(1, 12),
    );
  });

  test('an array is chosen by its usual name, or by the name given', () => {
    expect([...readVector(fixture('real-bundle.npz'), 'x').entries]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect([...readMatrix(fixture('real-v6.mat'), { name: 'other' }).entries]).toEqual([1, 0, 0, 1]);
    expect(() => readMatrix(fixture('real-v6.mat'), { name: 'B' })).toThrow('Its arrays: "A" (5 × 8), "other" (2 × 2)');
    const twins = zipSync({ 'P.npy': fixture('real.npy'), 'Q.npy': fixture('real.npy') });
    expect(() => readMatrix(twins)).toThrow('Which array is meant?');
  });

  test('a damaged file is read or refused, and never crashes the reader', () => {
    const damage = fc.tuple(fc.constantFrom(...FILES), fc.nat(), fc.nat(255), fc.boolean());
    fc.assert(
      fc.property(damage, ([name, at, byte, cut]) => {
        const bytes = fixture(name);
        try {
          readMatrix(cut ? bytes.subarray(0, at % bytes.length) : bytes.with(at % bytes.length, byte));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});

describe('text', () => {
  test.each([
    ['1.5,-2,3\r\n4,5.25,6e0\r\n'],
    ['1.5\t-2\t3\n\n4\t5.25\t6 # the last row'],
    ['sep=;\n1,5;-2;3\n4;5,25;6'],
    ['My matrix, run 3\na,b,c\n1.5,-2,3\n4,5.25,6'],
    [',0,1,2\n0,1.5,-2.0,3.0\n1,4.0,5.25,6.0'],
    ['0,1,2\n1.5,-2.0,3.0\n4.0,5.25,6.0'],
    ['"V1" "V2" "V3"\n"1" 1.5 -2 3\n"2" 4 5.25 6'],
    ['first,1.5,-2,3\nsecond,4,5.25,6'],
    ['array([[ 1.5 , -2.  ,\n  3.  ],\n [ 4.  ,  5.25,  6.  ]])'],
    ['A = [1.5 -2 3; 4 5.25 6];'],
    ['# name: A\n# type: matrix\n# rows: 2\n# columns: 3\n 1.5 -2 3\n 4 5.25 6\n'],
    ['%%MatrixMarket matrix array real general\n2 3\n1.5\n4\n-2\n0.525D+01\n3\n6'],
  ])('%j', (text) => {
    expect(rowsOf(text).map(String)).toEqual(['1.5,-2,3', '4,5.25,6']);
  });

  test.each([
    ['0,1,2\n3,4,5', '0,1,2;3,4,5'],
    ['1.234;5\n2.000,5;1', '1234,5;2000.5,1'],
    ['1+2i,3i\n-4,5 - 6e-1j', '1,2,0,3;-4,0,5,-0.6'],
    ['%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2', '0,1;1,1'],
    ['%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 4', '0,0,3,-4;3,4,0,0'],
    ['%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 1 3\n1 1 4', '7,0'],
    ['%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3', '1,2;2,3'],
    ['%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3', '0,-1,-2;1,0,-3;2,3,0'],
  ])('%j is %s', (text, rows) => {
    expect(rowsOf(text).join(';')).toBe(rows);
  });
});

test.each([
  ['', 'empty'],
  ['1,2\n3,NaN', 'Line 2: "NaN" is not a finite number'],
  ['1,2\n3,1e999', 'Infinity at row 2, column 2'],
  ['1,2,3\n4,5', 'Line 2: "4,5" has 2 values where line 1 has 3'],
  ['a,b,c\n1,2,\n4,5,', 'Line 1: "c" heads a column without values'],
  ['0 0\n0 0', 'all zeros'],
  ['# name: A\n# type: sparse matrix\n1 1 5', 'Line 1: "# name: A" does not have the 1 entry'],
  ['%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 5', 'Line 3: "0 1 5" lies outside the 2 × 2 matrix'],
  ['%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5', 'cut short, after 1 of its 2 entries'],
  ['%%MatrixMarket matrix coordinate real general\n0 0 0', 'empty'],
  ['%%MatrixMarket matrix array real general\n100000 100000', 'the limit is 33,554,432'],
  ['%%MatrixMarket matrix coordinate real general\n9000000000 1 1\n1 1 1', 'the limit is 4,194,304 a side'],
  [`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, "'-v7'"],
])('%j is refused', (text, message) => {
  expect(() => finish(prepareMatrix(readMatrix(bytesOf(text))))).toThrow(message);
});

test('a compressed file is judged by its declared size, and by its checksum', () => {
  const packed = gzipSync(new Uint8Array(1e6), { level: 0 });
  new DataView(packed.buffer).setUint32(packed.length - 4, 6e8, true);
  expect(() => readMatrix(packed)).toThrow('The unpacked file is too large: 600 MB, and the limit is 500 MB.');
  const zip = zipSync({ 'A.npy': new Uint8Array(1e6) }, { level: 0 });
  new DataView(zip.buffer).setUint32(Buffer.from(zip).indexOf('PK\x01\x02') + 24, 7e8, true);
  expect(() => readMatrix(zip)).toThrow('too large: 700 MB');
  const stored = gzipSync(bytesOf('1 2\n3 4\n'), { level: 0 });
  expect(() => readMatrix(stored.with(stored.length - 10, 0x35))).toThrow('damaged');
});

test.each(['npy', 'csv'])('an estimate saved as .%s reads back exactly', (format) => {
  for (const field of ['real', 'complex']) {
    const estimate = { field, entries: Float64Array.of(0.1, -1e-300, -2e21, 1 / 3, 0, 7) };
    expect(readVector(ESTIMATE_WRITERS[format](estimate), 'x')).toEqual(estimate);
  }
});

test('files that are dropped together find their roles', () => {
  const file = (name, text) => ({ name, bytes: text ? bytesOf(text) : fixture(name) });
  const [five, eight] = [file('data.csv', '1 2 3 4 5'), file('truth.csv', '1 2 3 4 5 6 7 8')];
  expect(sortFiles([five, file('real.npy'), eight]).names).toEqual({
    matrix: 'real.npy',
    x: 'truth.csv',
    y: 'data.csv',
  });
  expect(Object.keys(sortFiles([file('real-bundle.npz')]).names)).toEqual(['matrix', 'x', 'y']);
  expect(() => sortFiles([file('real.npy'), file('short.csv', '1 2 3')])).toThrow(
    'short.csv has 3 entries, but x of a 5 × 8 matrix has 8 entries, and y has 5.',
  );
  const square = { field: 'real', m: 5, n: 5 };
  expect([sortFiles([five]), sortFiles([five], square)]).toEqual([null, null]);
  expect(sortFiles([{ ...five, name: 'y_1.csv' }], square).names).toEqual({ y: 'y_1.csv' });
});
