import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSpectrum } from '../../../src/io/files/spectrum-file.ts';
import type { SpectrumOptions } from '../../../src/io/files/spectrum-file.ts';
import { ENCODINGS, fixture } from './support.ts';

const read = (input: Uint8Array | string, options?: SpectrumOptions): number[] => [
  ...readSpectrum(input, options).singularValues,
];

describe('readSpectrum', () => {
  it.each(
    Object.entries({
      'a column': '12.5\n3\n2.25\n0.5\n',
      'any order': '2.25\n12.5\n0.5\n3',
      'every spelling of a number': '+1.25E1 3. 2.25D+00 .5',
      'CRLF and blank lines': '\r\n12.5\r\n\r\n3\r\n  2.25 \r\n0.5\r\n\r\n',
      'bare CR': '12.5\r3\r2.25\r0.5',
      'doubled CR and Ctrl-Z': '12.5\r\r\n3\r\r\n2.25\r\r\n0.5\r\r\n\x1a',
      commas: '12.5,3,2.25,0.5',
      'commas and spaces': '12.5, 3, 2.25, 0.5,',
      'commas and tabs': '12.5,\t3,\t2.25,\t0.5',
      semicolons: '12.5; 3; 2.25; 0.5;',
      'tabs and spaces': '12.5\t3  2.25\t\t0.5',
      'no-break spaces': '12.5\u00a03\u00a02.25\u00a00.5',
      'full-width characters': '１２．５，3，2.25，0.5',
      'a comma after each line': '12.5,\n3,\n2.25,\n0.5',
      'a sorted row on two lines': '12.5 3 2.25\n0.5',
      'decimal commas in a column': '12,5\n3\n2,25\n0,5',
      'decimal commas on every line': '12,50\n3,00\n2,25\n0,50',
      'three decimals, settled by 0,500': '12,500\n3,000\n2,250\n0,500',
      'decimal commas and semicolons': '12,5;3;2,25;0,5',
      'decimal commas and tabs': '12,5\t3\t2,25\t5,0E-01',
      'decimal commas and spaces': '12,5 3 2,25 0,5',
      'decimal commas in quotes': '"12,5","3","2,25","0,5"',
      'decimal commas under a title with a comma': 'Spectrum, run 3\n12,5\n3,0\n2,25\n0,5',
      'a header': 'sigma\n12.5\n3\n2.25\n0.5',
      'titles with numbers': '2024-05-01\nTable 1: spectrum (512)\nN = 1024\nRun 3\n12.5\n3\n2.25\n0.5',
      'a title that counts': '4 singular values\n12.5 3 2.25 0.5',
      'a title that ends in numbers': 'Spectrum of H, 4 8\n12.5 3 2.25 0.5',
      comments: '# one\n% two\n12.5 # largest\n// three\n3 % next\n2.25\n0.5',
      'a row under its names': 's1,s2,s3,s4\n12.5,3,2.25,0.5',
      'a row after its label': 'sigma,12.5,3,2.25,0.5',
      'a row under its numbers': '1\t2\t3\t4\n12.5\t3\t2.25\t0.5',
      'labelled rows of numbers and values': 'k,1,2,3,4\nsigma,12.5,3,2.25,0.5',
      'a label before decimal commas': 'sigma 12,5 3 2,25 0,5',
      'labels before decimal commas': 's1 12,5\ns2 3,0\ns3 2,25\ns4 0,5',
      'a label on the first value': 's = 12.5\n3\n2.25\n0.5',
      'a label on each value': 'Results\ns(1) = 12.5\ns(2) = 3\ns(3) = 2.25\ns(4) = 0.5',
      'a column of labels': 'name,value\ns1,12.5\ns2,3\ns3,2.25\ns4,0.5',
      'an index': '1 12.5\n2 3\n3 2.25\n4 0.5',
      'a numbered list': '1. 12.5\n2. 3\n3. 2.25\n4. 0.5',
      'an index under a title of two words': 'singular values\n1 12.5\n2 3\n3 2.25\n4 0.5',
      'a named column among others': 'k,sigma,energy\n1,12.5,0.9\n2,3,0.96\n3,2.25,0.99\n4,0.5,1',
      'a Markdown table': '| k | σ |\n|---|---|\n| 1 | 12.5 |\n| 2 | 3 |\n| 3 | 2.25 |\n| 4 | 0.5 |',
      'pandas to_csv': ',0\n0,12.5\n1,3.0\n2,2.25\n3,0.5\n',
      'pandas without the index': '0\n12.5\n3.0\n2.25\n0.5\n',
      'pandas after sort_values': ',value\n2,12.5\n0,3.0\n7,2.25\n1,0.5\n',
      'pandas in German': ';0\n0;12,5\n1;3,0\n2;2,25\n3;0,5\n',
      'a pandas row': ',0,1,2,3\n0,12.5,3.0,2.25,0.5\n',
      'a pandas row without the index': '0,1,2,3\n12.5,3.0,2.25,0.5\n',
      'a printed Series': '0    12.50\n1     3.00\n2     2.25\n3     0.50\nName: s, dtype: float64',
      'a printed DataFrame': '       0\n0  12.50\n1   3.00\n2   2.25\n3   0.50\n\n[4 rows x 1 columns]',
      'R write.csv': '"","x"\n"1",12.5\n"2",3\n"3",2.25\n"4",0.5\n',
      'R write.csv2': '"";"x"\n"1";12,5\n"2";3\n"3";2,25\n"4";0,5\n',
      'R write.table': '"x"\n"1" 12.5\n"2" 3\n"3" 2.25\n"4" 0.5\n',
      'an R row': '"","V1","V2","V3","V4"\n"1",12.5,3,2.25,0.5\n',
      'an R row from write.table': '"V1" "V2" "V3" "V4"\n"1" 12.5 3 2.25 0.5\n',
      'the R console': '> svd(A)$d\n[1] 12.50  3.00  2.25\n[4]  0.50\n>',
      'R source': 's <- c(12.5, 3, 2.25, 0.5)',
      'a sep= line': 'sep=;\nk;value\n1;12,5\n2;3\n3;2,25\n4;0,5',
      'empty cells round an Excel column': 'My data,,\n,,\n,12.5,\n,3,\n,2.25,\n,0.5,\n,,',
      'numbers kept as text': '="12.5"\n\'3\n"2.25"\n0.5',
      'a Python list': '[12.5, 3, 2.25, 0.5]',
      'a tuple': '(12.5, 3, 2.25, 0.5)',
      'indented JSON': '[\n  12.5,\n  3,\n  "2.25",\n  0.5\n]',
      'NumPy scalars': '[np.float64(12.5), np.int64(3),\n np.float32(2.25), np.float64(0.5)]',
      'NumPy source': 's = np.array([12.5,3,2.25,0.5], dtype=np.float64)',
      'a labelled print': 'singular values [12.5   3.    2.25  0.5 ]',
      'the Python console': '>>> s\narray([12.5 ,  3.  ,  2.25,  0.5 ], shape=(4,))\n>>> ',
      IPython: 'In [3]: s\nOut[3]: array([12.5 ,  3.  ,  2.25,  0.5 ])',
      PyTorch: "tensor([12.5000,  3.0000,  2.2500,  0.5000], device='cuda:0')",
      Julia: '4-element Vector{Float64}:\n 12.5\n  3.0\n  2.25\n  0.5',
      'a MATLAB column': '>> s = svd(A)\n\ns =\n\n   12.5000\n    3.0000\n    2.2500\n    0.5000\n\n>> ',
      'a typed MATLAB column': 's =\n\n  4×1 single column vector\n\n   12.5000\n    3.0000\n    2.2500\n    0.5000',
      'MATLAB blocks': 'ans =\n  Columns 1 through 3\n   12.5000    3.0000    2.2500\n  Column 4\n    0.5000',
      'Octave blocks': 's =\n Columns 1 and 2:\n   12.5000    3.0000\n Columns 3 and 4:\n   2.2500   0.5000',
      'a scale factor': 's =\n\n   1.0e+03 *\n\n    0.01250\n    0.00300\n    0.00225\n    0.00050',
      'a small scale factor': 's =\n\n   1.0e-03 *\n\n    12500 3000 2250 500',
      'MATLAB source': 's = [12.5; 3; 2.25; 0.5];',
      'continued MATLAB source': "s = [12.5 3 ...\n  2.25 0.5]';",
      'labelled rows': 'Component,Singular value,Share\nPC1,12.5,0.9\nPC2,3,0.05\nPC3,2.25,0.03\nPC4,0.5,0.01',
      'text and gaps in other columns': 'who;sigma;note\nAnn;12,5;\nBo;3;low, see 2\n;2,25;\nDi;0,5;ok',
      'dates under a title': 'Results,May\nday,gain\n2024-05-01,12.5\n2024-05-02,3\n2024-05-03,2.25\n2024-05-04,0.5',
      'settings above the header': 'Results,May\nN,512\nk,gain\n1,12.5\n2,3\n3,2.25\n4,0.5',
      'names after spaces': 'sigma, share\n12.5,0.9\n3,0.05\n2.25,0.03\n0.5,0.01',
      'a title of as many words as values': 'My sigma list today\n3 12.5 0.5 2.25',
      'a title with a comma over decimal commas': 'Singular values, sorted\n12,5\n3,0\n2,25\n0,5',
      'an R data frame': '  sigma share\n1 12.50 0.9\n2  3.00 0.05\n3  2.25 0.03\n4  0.50 0.01',
      'an R matrix with names': '     share sigma\n[1,] 0.9 12.50\n[2,] 0.05 3.00\n[3,] 0.03 2.25\n[4,] 0.01 0.50',
      'an R column': '     [,1]\n[1,] 12.50\n[2,]  3.00\n[3,]  2.25\n[4,]  0.50',
      'printed names with spaces':
        '   Singular value  Explained variance\nPC1 12.5 0.9\nPC2 3.0 0.1\nPC3 2.25 0\nPC4 0.5 0',
      'names in a comment': '# k sigma share\n1 12.5 0.9\n2 3 0.05\n3 2.25 0.03\n4 0.5 0.01',
      'a column beside its decibels': 'sigma_dB,sigma\n21.9,12.5\n9.5,3\n7,2.25\n-6,0.5',
      'a column beside its share': 'sigma,sigma_ratio\n12.5,1\n3,0.24\n2.25,0.18\n0.5,0.04',
      'a column beside its running total': 'values,cum_sigma\n12.5,12.5\n3,15.5\n2.25,17.75\n0.5,18.25',
      'a running total of any name': 'values,sigma_so_far\n12.5,12.5\n3,15.5\n2.25,17.75\n0.5,18.25',
      'a title with an index under it': 'Sigma sorted\n1 12.5\n2 3\n3 2.25\n4 0.5',
      'decibels and logs that are not the values':
        '# run.log\nSNR = 30 dB, snr_db=30\nlog-spaced sigma\n12.5\n3\n2.25\n0.5',
      'older Julia': 'julia> svdvals(A)\n4-element Array{Float64,1}:\n 12.5\n  3.0\n  2.25\n  0.5',
      'a Julia row': '1×4 adjoint(::Vector{Float32}) with eltype Float32:\n 12.5  3.0  2.25  5.0f-1',
      'a typed Julia list': 'Float32[12.5, 3.0, 2.25, 0.5]',
      'TensorFlow, shown': '<tf.Tensor: shape=(4,), dtype=float32, numpy=array([12.5, 3., 2.25, 0.5], dtype=float32)>',
      'TensorFlow, wrapped':
        '<tf.Tensor: shape=(4,), dtype=float32, numpy=\narray([12.5, 3., 2.25,\n 0.5], dtype=float32)>',
      'TensorFlow, printed': 'tf.Tensor(\n[12.5 3. 2.25 0.5], shape=(4,), dtype=float32)',
      'a TensorFlow variable': "<tf.Variable 's:0' shape=(4,) dtype=float32, numpy=array([12.5, 3., 2.25, 0.5])>",
      JAX: 'Array([12.5, 3., 2.25, 0.5], dtype=float32, weak_type=True)',
      Mathematica: 'In[2]:= SingularValueList[a]\nOut[2]= {1.25`16.*^1, 3., 2.25`, 5.*^-1}',
      'powers of ten': '1.25×10^1, 3, 2.25, 5 * 10^-1',
      'MATLAB in Chinese': 's =\n  列 1 至 3\n   12.5000    3.0000    2.2500\n  列 4\n    0.5000',
      'MATLAB in Japanese': 's =\n  1 列から 2 列\n   12.5000    3.0000\n  3 列から 4 列\n    2.2500    0.5000',
      'MATLAB in German, scaled': 's =\n 1.0e+01 *\n Spalten 1 bis 3\n 1.2500 0.3000 0.2250\n Spalte 4\n 0.0500',
      'a localised type': 's =\n  4×1 single 列向量\n 12.5000\n 3.0000\n 2.2500\n 0.5000',
      'Matrix Market': '%%MatrixMarket matrix array real general\n%\n4 1\n12.5\n3\n2.25\n0.5',
      'zero imaginary parts': '[12.5 +0.j  3.  +0.j  2.25-0.j  0.5 +0.j]',
      'imaginary parts of roundoff size': '(1.25e+01+1.0e-16j)\n(3.0e+00-2.0e-17j)\n(2.25+0j)\n(0.5+0j)',
      'complex MATLAB': 'ans =\n 12.5000 + 0.0000i\n 3.0000 - 0.0000i\n 2.2500 + 0.0000i\n 0.5000 + 0.0000i',
      'complex Julia': '4-element Vector{ComplexF64}:\n 12.5 + 0.0im\n 3.0 + 0.0im\n 2.25 + 0.0im\n 0.5 + 0.0im',
      'complex R': '[1] 12.50+0i  3.00+0i  2.25+0i  0.50+0i',
    }),
  )('reads %s', (_, text) => {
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
