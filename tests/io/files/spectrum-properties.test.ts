import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSpectrum } from '../../../src/io/files/spectrum-file.ts';
import { FORMS } from './forms.ts';
import { ENCODINGS, fixture, outcome } from './support.ts';

const RUNS = { seed: 1, numRuns: 1000 };

const LAYOUTS: ((cells: string[]) => string)[] = [
  ...['\n', '\r\n', '\r', ',', ', ', ';', '\t', ' '].map((separator) => (cells: string[]) => cells.join(separator)),
  ...['\n', ';', '\t', ' '].map((separator) => (cells: string[]) => cells.join(separator).replaceAll('.', ',')),
  (cells) => `"","x"\n${cells.map((cell, index) => `"${index + 1}",${cell}`).join('\n')}`,
  (cells) => cells.map((cell, index) => `${index};${cell.replace('.', ',')}`).join('\n'),
  (cells) => `[${cells.map((cell) => `np.float64(${cell})`).join(', ')}]`,
  (cells) => `name,sigma,share\n${cells.map((cell, index) => `PC${index + 1},${cell},0.1`).join('\n')}`,
  (cells) => `  share sigma\n${cells.map((cell, index) => `${index + 1} 0.1 ${cell}`).join('\n')}`,
  (cells) => `${cells.length}-element Array{Float64,1}:\n ${cells.join('\n ')}`,
  (cells) => `tf.Tensor([${cells.join(' ')}], shape=(${cells.length},), dtype=float64)`,
  (cells) => `{${cells.map((cell) => cell.replace(/e(?=[+-])/, '*^')).join(', ')}}`,
  (cells) => `列 1 至 ${cells.length}\n${cells.join('  ')}`,
  (cells) => cells.map((cell) => `${cell} + 0.0i`).join('\n'),
  (cells) => `s = [${cells.join('; ')}];`,
];

function expectSpectrumOrMessage(input: Uint8Array | string): void {
  const result = outcome(() => readSpectrum(input));
  if (typeof result === 'string') return;
  const values = result.singularValues;
  expect(values[0]).toBeGreaterThan(0);
  expect(values.every((value, index) => value >= 0 && value <= (values[index - 1] ?? Number.MAX_VALUE))).toBe(true);
}

describe('readSpectrum', () => {
  const spectrum = fc.array(fc.double({ min: 1e-90, max: 1e90, noNaN: true }), { minLength: 3, maxLength: 20 });
  const layout = fc.constantFrom(...LAYOUTS);

  it('returns the exact values in every layout and encoding', () => {
    const title = fc.constantFrom('', 'Spectrum, run 3\n\n', '# saved today\n');
    const encoding = fc.constantFrom(...Object.values(ENCODINGS));
    const property = fc.property(spectrum, layout, title, encoding, (values, write, heading, encode) => {
      const bytes = encode(heading + write(values.map((value) => value.toExponential(16))));
      expect([...readSpectrum(bytes).singularValues]).toEqual(values.toSorted((a, b) => b - a));
    });
    fc.assert(property, RUNS);
  });

  describe('with random values in every accepted form', () => {
    // The sample's values, as its forms spell them. Its 3 is also an index, so that one stays.
    const SLOTS = /(?<![\d.])(?:12([.,])50*|2([.,])250*|0([.,])50*)(?![\de])/g;
    const slotOf = (text) => [12.5, 2.25, 0.5].indexOf(Number(text.replace(',', '.')));
    const decimal = fc.tuple(fc.oneof(fc.nat(12), fc.nat(99999)), fc.stringMatching(/^\d{0,5}[1-9]$/));
    const three = fc.tuple(decimal, decimal, decimal);
    // These hold sums or scales of the values, or rely on their order.
    const tied = /scale|running total of any|without the index/;
    const forms = Object.entries(FORMS).filter(([name]) => !tied.test(name));

    it('reads them back, or refuses and names a line', () => {
      let [runs, refusals] = [0, 0];
      const encoding = fc.constantFrom(...Object.values(ENCODINGS));
      const property = fc.property(three, encoding, (parts, encode) => {
        for (const [name, form] of forms) {
          const values = [12.5, 2.25, 0.5, 3];
          const text = form.replace(SLOTS, (match, ...marks) => {
            values[slotOf(match)] = Number(parts[slotOf(match)].join('.'));
            return parts[slotOf(match)].join(marks.find(Boolean));
          });
          const result = outcome(() => [...readSpectrum(encode(text)).singularValues]);
          runs++;
          if (typeof result !== 'string') expect(result, `${name}: ${text}`).toEqual(values.sort((a, b) => b - a));
          else expect(result).toMatch(/^Line \d+: /);
          refusals += Number(typeof result === 'string');
        }
      });
      fc.assert(property, { seed: 1, numRuns: 100 });
      expect(refusals / runs).toBeLessThan(0.03);
    });
  });

  it('reads short decimals rightly or calls them ambiguous', () => {
    const thousandths = fc.array(fc.integer({ min: 1, max: 4000 }), { minLength: 3, maxLength: 6 });
    const property = fc.property(thousandths, layout, fc.integer({ min: 0, max: 3 }), (integers, write, digits) => {
      const cells = integers.map((integer) => (integer / 10 ** digits).toFixed(digits));
      const result = outcome(() => [...readSpectrum(write(cells)).singularValues]);
      if (typeof result === 'string') expect(result).toMatch(/ambiguous/);
      else expect(result).toEqual(cells.map(Number).sort((a, b) => b - a));
    });
    fc.assert(property, RUNS);
  });

  it('never reads past a stray word among the values', () => {
    const property = fc.property(spectrum, layout, fc.nat(), (values, write, place) => {
      const cells = values.map((value) => value.toExponential(16)).toSpliced(1 + (place % values.length), 0, 'oops');
      expect(outcome(() => readSpectrum(write(cells)))).toMatch(/^Line \d+: /);
    });
    fc.assert(property, RUNS);
  });

  it('gives a spectrum or a message for any bytes', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 60 }), expectSpectrumOrMessage), RUNS);
  });

  it('gives a spectrum or a message for any mixture of the syntax it knows', () => {
    const pieces = [
      ...'012.,;-e \t\n\n"\'[]()#=|:',
      '2.5',
      's',
      'sep=',
      '""',
      'Column 1\n',
      '[1] ',
      '1.0e+03 *\n',
      'array(',
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14, size: 'max' });
    fc.assert(fc.property(text, expectSpectrumOrMessage), { ...RUNS, numRuns: 10000 });
  });

  it('gives a spectrum or a message when any byte of a .npy file changes', () => {
    const bytes = fixture('spectra/numpy-float64.npy');
    const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (index, byte) =>
      expectSpectrumOrMessage(Uint8Array.from(bytes).with(index, byte)),
    );
    fc.assert(property, RUNS);
  });

  // Quadratic work on any of these would take minutes.
  it.each(['1', ' ', ',', '[', '"', '\r', 'a', '1,', 's1 2\n', ', ', '-'])('stays fast on a long run of %j', (unit) => {
    const started = performance.now();
    for (const prefix of ['', '[1 ', '1\n2 ']) expectSpectrumOrMessage(`${prefix}${unit.repeat(100_000)}x`);
    expect(performance.now() - started).toBeLessThan(15_000);
  });
});
