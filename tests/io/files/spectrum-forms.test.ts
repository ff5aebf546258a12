import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSpectrum } from '../../../src/io/files/spectrum-file.ts';
import type { SpectrumOptions } from '../../../src/io/files/spectrum-file.ts';
import { FORMS } from './forms.ts';
import { ENCODINGS, fixture } from './support.ts';

const read = (input: Uint8Array | string, options?: SpectrumOptions): number[] => [
  ...readSpectrum(input, options).singularValues,
];

describe('readSpectrum', () => {
  it.each(Object.entries(FORMS))('reads %s', (_, text) => {
    expect(read(text)).toEqual([12.5, 3, 2.25, 0.5]);
  });

  it.each<[string, number[]]>([
    ['5', [5]],
    ['3,2,1', [3, 2, 1]],
    ['300,200,100', [300, 200, 100]],
    ['sigma 3, 2, 1', [3, 2, 1]],
    ['s = 3.5\ns = 2.5', [3.5, 2.5]],
    ['1, 6, 2,\n5, 3, 4', [6, 5, 4, 3, 2, 1]],
    ['# kappa=10, lambda=0.1\n3\n2', [3, 2]],
    ['1, 5', [5, 1]],
    ['[1,5]', [5, 1]],
    ['1\n2\n3', [3, 2, 1]],
    ['0\n0.5\n1.5\n2.5', [2.5, 1.5, 0.5, 0]],
    ['1 -0.0 1e−3', [1, 0.001, 0]],
    ['index,value\n1,5\n2,7', [7, 5]],
    ['sigma,share\n1,0.2\n2,0.8', [2, 1]],
    ['Singular values, sorted\nk,s\n1,3.5\n2,2.5', [3.5, 2.5]],
    ['k,sigma\n1,3.5', [3.5]],
    ['Singular values\n3.5 2.5', [3.5, 2.5]],
    ['3 4.5\n0 3.5\n4 2.5\n1 1.5\n2 0.5', [4.5, 3.5, 2.5, 1.5, 0.5]],
    ['1,234.5\n2,000\n7.5', [2000, 1234.5, 7.5]],
    ['1.234,5;2.000;7,5', [2000, 1234.5, 7.5]],
    ["1'234.5\n7.5", [1234.5, 7.5]],
    ['1\u202f234,5\n7,5\n2', [1234.5, 7.5, 2]],
  ])('reads %j', (text, values) => {
    expect(read(text)).toEqual(values);
  });

  it.each(Object.entries(ENCODINGS))('decodes %s', (_, encode) => {
    expect(read(encode('σ\r\n2.5\r\n1\r\n'))).toEqual([2.5, 1]);
  });

  it('reads past a header in a legacy code page', () => {
    expect(read(Buffer.from('Singulärwerte\n2,5\n1', 'latin1'))).toEqual([2.5, 1]);
  });

  const samples = readdirSync(new URL('../../fixtures/spectra', import.meta.url));
  it.each(samples.filter((name) => /^(numpy|octave)-/.test(name)))('reads the sample %s', (name) => {
    expect(read(fixture(`spectra/${name}`))).toEqual(Array.from({ length: 12 }, (_, k) => 1536 / 2 ** k));
  });

  it('has no notes on a clean file, and says what it did to another', () => {
    expect(readSpectrum('3\n2\n1').notes).toEqual([]);
    expect(readSpectrum('# run\nk;value\n1;2,5\n2;1').notes).toEqual([
      'Skipped 1 comment line.',
      'Read the column "value" and skipped the rest.',
      'Read commas as decimal marks.',
    ]);
  });

  it('points out a first value that may be a count', () => {
    expect(readSpectrum('3\n2.5\n1.5\n0.5').notes.join()).toMatch(/Read the 3 on line 1 as a value/);
  });
});

describe('eigenvalues', () => {
  it('takes square roots, and takes roundoff-sized negatives as zero', () => {
    const { singularValues, notes } = readSpectrum('eigenvalues\n-3e-16\n4\n9', { kind: 'eigen' });
    expect([...singularValues]).toEqual([3, 2, 0]);
    expect(notes.join()).toMatch(/1 negative value.*square roots/);
  });

  it('refuses a larger negative', () => {
    expect(() => read('4\n-0.001', { kind: 'eigen' })).toThrow(/Line 2: "-0.001" is negative beyond roundoff/);
  });

  it.each([
    'Eigenvalues\n9\n4',
    '# eigvals\n9\n4',
    'lambda = [9 4]',
    'k,λ\n1,9\n2,4',
    'sigma^2\n9\n4',
    '>> eig(B)\n9\n4',
  ])('asks for a choice on %j', (text) => {
    expect(() => read(text)).toThrow(/Line 1: .*choose eigenvalues in the page.*--eigenvalues/);
    expect(read(text, { kind: 'eigen' })).toEqual([3, 2]);
    expect(read(text, { kind: 'singular' })).toEqual([9, 4]);
  });

  it.each(['singular values (roots of the eigenvalues)', 'sqrt(eig(B))', 'weights', 'height'])(
    'does not ask under %j',
    (header) => {
      expect(read(`${header}\n9\n4`)).toEqual([9, 4]);
    },
  );

  it('picks the column of the chosen kind', () => {
    const text = 'eigenvalue,singular value\n9,3\n4,2';
    expect(read(text)).toEqual([3, 2]);
    expect(read(text, { kind: 'eigen' })).toEqual([3, 2]);
  });

  it('notes a choice that contradicts the header', () => {
    expect(readSpectrum('sigma\n9\n4', { kind: 'eigen' }).notes.join()).toMatch(/although line 1 says "sigma"/);
  });
});
