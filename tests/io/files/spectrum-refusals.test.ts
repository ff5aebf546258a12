import { describe, expect, it } from 'vitest';
import { MAX_SPECTRUM_VALUES } from '../../../src/io/files/limits.ts';
import { readSpectrum } from '../../../src/io/files/spectrum-file.ts';
import { fixture, outcome } from './support.ts';

describe('readSpectrum refuses', () => {
  it.each<[string, RegExp]>([
    ['', /empty/],
    [' \n# nothing\n', /empty/],
    ['[]', /Line 1: "\[\]" is not a list/],
    ['sigma', /Line 1: "sigma" is not a list/],
    ['kappa,1000\ndelta,0.5', /Line 2: .* is not a list/],
    ['0\n0.0', /zero/],
    ['3\n\n-2\n1', /Line 3: "-2" is negative/],
    ['3\n-1e-17', /negative.*--eigenvalues/],
    ['NaN\n2\n1', /Line 1: "NaN" is not a finite/],
    ['3\n#N/A\n1', /Line 2: "#N\/A" is not a finite/],
    ['3 #DIV/0! 1', /"#DIV\/0!" is not a finite/],
    ['[inf 2. 1.]', /"inf" is not a finite/],
    ['1e999 1', /"1e999" is not a finite/],
    ['1e200 1', /"1e200" is beyond/],
    ['1e-200 0', /"1e-200" .*rescale/],
    ['[3.+0.j 2.+0.1j]', /complex/],
    ['(3.0e+00+1.0e+00j)\n(2.0e+00+0.0e+00j)', /Line 1: .*complex/],
    ['3\noops\n1', /Line 2: "oops" is not a number/],
    ['3 2 oops 1', /Line 1: "oops" is not a number/],
    ['3,5\noops\n1,5', /Line 2: "oops" is not a number/],
    ['3\n2\nTotal 5', /Line 3: "Total" is not a number/],
    ['s1 = 4\noops\ns2 = 3\ns3 = 2', /Line 2: "oops" is not a number/],
    ['3.5x\n2\n1', /Line 1: "3.5x" is not a number/],
    ['O.5\n2\n1', /Line 1: "O.5" is not a number/],
    ['10²\n2', /Line 1: "10²" is not a number/],
    ['0x10 2', /"0x10" is not a number/],
    ['3\n1..5', /Line 2: "1..5" is not a number/],
    ['3.5,,1.5', /empty cell/],
    ['3 2\n; # none', /Line 2: .*without gaps/],
    ['[3,,1]', /gap/],
    ['s\n3.5\n""\n1.5', /Line 3: .*empty cell/],
    [',s\n0,3.5\n1,\n2,1.5', /Line 3: .*empty cell/],
    ['Singular values: 512\n3\n2', /Line 1: "512" may be a value/],
    ['sigma\nabout 3.5\n2\n1', /Line 2: "3.5" may be a value/],
    ['Run 3,12.5,2.5', /Line 1: "3" may be a value/],
    ['index,sigma\n1,\n2,\n3,', /Line 1: "index" heads an index/],
    ['index\n1\n2\n3', /Line 1: "index" heads an index/],
    ['My run\nk\n0\n1\n2', /Line 2: "k" heads an index/],
    ['k,sigma\n1,3.5\n2,2.5\n3,1\n6,7', /Line 5: "6" .*totals/],
    ['k,sigma\n1,3.5\n2,2.5\nTotal,6', /Line 4: "Total" .*totals/],
    ['k,sigma\n1,3.5\n2,2.5\n,6', /Line 4: .*totals/],
    ['1,000', /Line 1: "1,000" is ambiguous/],
    ['1,5', /"1,5" is ambiguous/],
    ['1,000\n500\n250', /Line 1: "1,000" is ambiguous/],
    ['1,000,500,250', /"1,000" is ambiguous/],
    ['1,500, 500, 250', /"1,500" is ambiguous/],
    ['1,500;2,250', /"1,500" is ambiguous/],
    ['1,5\n2,5\n3,5', /"1,5" is ambiguous/],
    ['[1,000, 500]', /"1,000" is ambiguous/],
    ['[1,5 2,5]', /"1,5" is ambiguous/],
    ['1 000 500', /"1 000" is ambiguous/],
    ['1 234,5;7,5', /"1 234,5" is ambiguous/],
    ['3,5\n2.5', /Line 1: "3,5" has a decimal comma, but "2.5" on line 2/],
    ['1,2\n3,4', /"1,2" is ambiguous/],
    ['1.0,2.0\n3.0,4.0', /2 × 2 matrix/],
    ['1 2\n2 1', /2 × 2 matrix/],
    ['0,1,2\n1,2,3', /2 × 3 matrix/],
    ['1.\n""', /Line 2: .*empty cell/],
    ['sigma (dB)\n30\n10', /Line 1: .*linear values/],
    ...['gain (dB)', 'dB', 'gainDb', 'log singular value', 'log10(s)', 'ln sigma', 'logSV', '# in decibels'].map(
      (header): [string, RegExp] => [`${header}\n30\n10`, /Line 1: .*linear values/],
    ),
    ['k,gain [dB]\n1,30\n2,10', /Line 1: .*linear values/],
    ['Gains in dB\nk,value\n1,30\n2,10', /Line 1: .*linear values/],
    ['s_db = [30 10]', /Line 1: .*linear values/],
    ['0 30.5\n1 10.5\nName: log_gain, dtype: float64', /Line 3: .*linear values/],
    ['k,cumulative sigma\n1,3.5\n2,6', /Line 1: .*running totals/],
    ['index,singular value\n1,\n2,2.85\n3,2.70', /Line 2: .*empty cell/],
    ['1,\n2,2.85\n3,2.70', /Line 1: .*empty cell/],
    [',0\n0,3.5\n1,\n2,1.5', /Line 3: .*empty cell/],
    ['name,gain\ns1,\ns2,2.85\ns3,2.70', /Line 2: .*empty cell/],
    ['name,gain\ns1,oops\ns2,2.85\ns3,2.70', /Line 2: "oops"/],
    ['k\tsigma\tshare\n1\t\t0.5\n2\t2.5\t0.3\n3\t1.5\t0.2', /Line 2: .*empty cell/],
    ['name,sigma,share\nPC1,3,0.6\nPC2,2,0.4\nAll,5,1', /Line 4: "All" .*totals/],
    ['sigma share\n1 3.5 0.6\n2 0.3\n3 1.5 0.1', /Line 3: /],
    ['k,sigma,share\n,-,%\n1,3.5,60\n2,2.5,40', /Line 2: .*between the names and the values/],
    ['3\n\x1b[32m2', /Line 2 has a control code/],
    ['3 1\n5 4 2\n7 6 8', /Line 1: "3 1" has 2 values where line 2 has 3/],
    ['{9., 8., <<60>>, 1.}', /left out/],
    ['…\n3\n2', /Line 1: .*left out/],
    ['列 1 至 2\n4.5 3.5\n列 5 至 6\n2.5 1.5', /Line 3: .*follows 2 values/],
    ['(array([3., 2.]), array([1., 0.]))', /outside|matrix/],
    ['%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4', /2 × 2 matrix.*svd/],
    ['%%MatrixMarket matrix array real general\n3 1\n1\n2', /cut short, after 2 of its 3/],
    ['%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 3', /2 × 2 matrix.*svd/],
    ['1 2\n3 4', /2 × 2 matrix.*svd/],
    ['1,2,3\n4,5,6', /2 × 3 matrix/],
    ['a,b\n3,5\n2,7', /Line 2: .*2 × 2 matrix/],
    ['a,3,2,1\nb,6,5,4', /2 × 3 matrix/],
    ['sigma,count\n1,5\n2,7', /matrix/],
    ['[1 2; 3 4]', /2 × 2 matrix/],
    ['[1 2\n3 4]', /2 × 2 matrix/],
    ['[[1. 2.]\n [3. 4.]]', /2 × 2 matrix/],
    ['3 1 2\n5 4', /Line 2: "5 4" has 2 values where line 1 has 3/],
    ['[3. 2. 1.', /never closed/],
    ['[3 2] 1', /"1" is outside/],
    ['[9. 8. 7. ...\n 3. 2. 1.]', /Line 1: "..." shows that values were left out/],
    ['0 3.5\n.. ...\n99 0.5', /Line 2: .*left out/],
    ['Columns 3 through 4\n2 1', /follows 0 values/],
    ['Columns 1 through 4\n2 1', /lacks 2 values/],
    ['s =\n3\n2\nt =\n1', /Line 4: "t" is not a number/],
    ['3\n1.0e+03 *\n2', /Line 2/],
    ['# name: s\n3\n# name: t\n2', /Which array is meant.*"s".*"t"/],
    [
      '# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n1 2\n3 4\n# name: y\n# type: matrix\n# rows: 2\n1\n2',
      /2 × 2 matrix/,
    ],
    ['{"format": "amp-lab-problem"}', /--problem/],
    ['<!DOCTYPE html>\n1\n2', /HTML/],
  ])('%j', (text, message) => {
    expect(outcome(() => readSpectrum(text))).toMatch(message);
  });

  it.each<[string, RegExp]>([
    ['refused-elided.txt', /left out.*np\.savetxt/],
    ['refused-matrix.npy', /3 × 4 matrix/],
    ['refused-range.txt', /Line 2: .*save -v7/],
    ['refused-octave-matrix.txt', /matrix/],
  ])('the sample %s', (name, message) => {
    expect(outcome(() => readSpectrum(fixture(`spectra/${name}`)))).toMatch(message);
  });

  it.each<[string, Uint8Array, RegExp]>([
    ['a workbook', Buffer.from('PK\x03\x04\x14\0[Content_Types].xml'), /xlsx.*CSV/],
    ['raw doubles', new Uint8Array(Float64Array.of(3, 2, 1).buffer), /binary/],
    ['an ellipsis in Windows-1252', Buffer.from('3.5\n2.5\n\x85\n0.5', 'latin1'), /Line 3: .*left out/],
    ['UTF-32', Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), /UTF-32/],
  ])('%s', (_, bytes, message) => {
    expect(outcome(() => readSpectrum(bytes))).toMatch(message);
  });

  it('one value more than the limit', () => {
    expect(readSpectrum('1.5\n'.repeat(MAX_SPECTRUM_VALUES)).singularValues).toHaveLength(MAX_SPECTRUM_VALUES);
    expect(outcome(() => readSpectrum('1 '.repeat(MAX_SPECTRUM_VALUES + 1)))).toMatch(/at most 262144/);
  });
});
