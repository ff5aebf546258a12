// Ordinary files from other programs, of kinds that are easy to misread.
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readMatrix, readVector } from '../../src/io/matrices/matrix-file.ts';
import { sortFiles } from '../../src/io/matrices/own-files.ts';
import { toDense } from '../../src/numerics/linalg/matrix.ts';
import { fixture } from './files/support.ts';

const sample = (name) => fixture(`foreign-files/${name}`);
const EXPECTED = JSON.parse(String(sample('expected.json')));

function read(input, name?) {
  const notes = [];
  const { m, n, entries } = toDense(readMatrix(input, { name, notes }));
  return { m, n, entries: [...entries], notes: notes.join(' ') };
}

test.each([
  ['integer-header.csv', 'Skipped line 1, which numbers the columns.'],
  ['index-no-header.csv', 'Skipped the first column, which numbers the rows.'],
  ['triplets.dat', 'as a row, a column and a value. If it is a full 183 × 3 matrix'],
  ['Xy.npz', 'Read "X" as A, a real 40 × 80 matrix.'],
  ['octave-default.mat', 'a real 12 × 24 matrix'],
  ['plus-minus.txt', 'a complex 24 × 48 matrix'],
  ['unsigned.mtx', '40 × 80'],
  ['diagonals.npz', '64 × 64'],
  ['collection.tar.gz', '40 × 80'],
])('%s is what Python reads, and the notes say: %s', (name, note) => {
  const { m, n, entries, notes } = read(sample(name));
  const sum = entries.reduce((total, entry, k) => total + entry * Math.cos(k), 0);
  expect({ m, n, sum }).toEqual({ ...EXPECTED[name], sum: expect.closeTo(EXPECTED[name].sum, 8) });
  expect(notes).toContain(note);
});

test.each([
  ['flipped.npz', 'the checksum of "A.npy" fails'],
  ['octave-binary.mat', /Octave's binary format.*keep every variable with save\('data.mat', '-v7'\)/],
  ['v4.mat', /MATLAB version 4.*keep every variable/],
  ['names.npz', '"A-train" (8 × 16), "layer1.weight" (10 × 20)'],
  ['../images/refused.tif', 'This is a picture'],
])('%s is refused: %s', (name, message) => {
  expect(() => read(sample(name))).toThrow(message);
});

test('scikit-learn’s X is the matrix and never x, even if it is square', () => {
  const rolesIn = (bytes) => Object.keys(sortFiles([{ name: 'data', bytes }]).names);
  expect(rolesIn(sample('Xy.npz'))).toEqual(['matrix', 'y']);
  const square = '# name: X\n# type: matrix\n# rows: 2\n# columns: 2\n1 2\n3 4\n';
  const y = '# name: y\n# type: matrix\n# rows: 2\n# columns: 1\n1\n2\n';
  expect(rolesIn(Buffer.from(square + y))).toEqual(['matrix', 'y']);
  expect(rolesIn(sample('octave-default.mat'))).toEqual(['matrix', 'x', 'y']);
});

test('a zipped Matrix Market file is read, beside the companion that macOS adds', () => {
  const zip = zipSync({ 'A.mtx': sample('unsigned.mtx'), '__MACOSX/._A.mtx': Uint8Array.of(0, 5) });
  expect(read(zip).entries).toEqual(read(sample('unsigned.mtx')).entries);
});

test.each([
  ['full_', [1, 2, 3, 4, 5, 6]],
  ['single_', [1, 2, 3, 4, 5, 6]],
  ['int_', [1, 2, 3, 4, 5, 6]],
  ['logical_', [0, 0, 1, 1, 1, 1]],
  ['diagonal', [1, 0, 0, 2]],
  ['sparse_', [0, 0, 0, 2, 0, 0, 4, 0, 0, 0, 6, 0]],
  ['y', [0.5, -2]],
])('Octave’s %s is read, after a struct, a cell array, a text and a function', (name, entries) => {
  expect(read(sample('octave-kinds.txt'), name)).toMatchObject({ m: 2, entries });
});

test('the members of an Octave struct are not variables', () => {
  expect(() => read(sample('octave-kinds.txt'), 'weights')).toThrow('no array "weights"');
});

const rowsOf = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join('\n');

test.each([
  ['True,False,True\nFalse,False,True', 2, [1, 0, 1], 'True as 1'],
  ['a,b\nTRUE,FALSE\nFALSE,TRUE', 2, [1, 0], 'True as 1'],
  ['1,2,3,4,5\n0,1,1,0,1\n1,0,0,1,1', 2, [0, 1, 1, 0, 1], 'Skipped line 1'],
  ['1.0,2,3,4,5\n0,1,1,0,1\n1,0,0,1,1', 3, [1, 2, 3, 4, 5], /^Read A/],
  [',0.0,1.0\n0,1.5,2\n1,3,4', 2, [1.5, 2], 'Skipped line 1'],
  ['1 2 3 4 5\n2 3 4 5 6\n3 4 5 6 7', 3, [1, 2, 3, 4, 5], 'Read line 1 as data'],
  [',1.5,2,\n,3,4,', 2, [1.5, 2], /empty cells at the left.*empty cells at the right/],
  ['row,col,value\n1,2,0.5\n2,1,3', 2, [0, 0.5], 'from 1'],
  [',a,b\n0.1,1,2\n0.2,3,4', 2, [1, 2], 'Skipped the first column'],
  ['"V1"\n"1" 1\n"2" 0\n"3" 1', 3, [1], 'Skipped the first column'],
  ['400nm,500nm\n1,2\n3,4', 2, [1, 2], 'Skipped the column names'],
  // A design matrix may have whole numbers in its first two columns.
  [rowsOf(9, (t) => `1 ${t} ${t * t}`), 9, [1, 0, 0], 'as a full matrix'],
  [rowsOf(9, (i) => `${20 + 3 * i} ${i % 3} 70.5`), 9, [20, 0, 70.5], 'as a full matrix'],
  [`dose,day,weight\n${rowsOf(9, (i) => `${i % 3},${Math.floor(i / 3)},0.5`)}`, 9, [0, 0, 0.5], 'as a full matrix'],
])('%j has %i rows, of which the first is %j', (text, rows, first, note) => {
  const { m, n, entries, notes } = read(text);
  expect([m, entries.slice(0, n)]).toEqual([rows, first]);
  expect(notes).toMatch(note);
});

test.each([
  ['y\n1.5\n\n3', 'Line 3 has no value'],
  ['y\n\n1.5\n3', 'Line 2 has no value'],
  [',1.5,3', 'Skipped the empty cells at the left'],
])('a value that may be missing from the vector %j is pointed out', (text, note) => {
  const notes = [];
  expect([...readVector(text, 'y', { notes }).entries]).toEqual([1.5, 3]);
  expect(notes.join()).toContain(note);
});
