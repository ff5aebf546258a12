import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkFileSize, MAX_FILE_BYTES } from '../../../src/io/files/limits.ts';
import { looksLikeProblem, readProblem, writeProblem } from '../../../src/io/files/problem-file.ts';
import { ENCODINGS, fixture, outcome } from './support.ts';

const signal = Array.from({ length: 64 }, (_, index) => index / 8);
const small = {
  format: 'amp-lab-problem',
  version: 1,
  field: 'real',
  n: 64,
  m: 3,
  mu: 0.1,
  noiseVariance: 0.001,
  singularValues: [1, 0, 2.5],
  rows: [5, 0, 63],
  signs: signal.map((_, index) => (index % 3 ? 1 : -1)),
  x: { re: signal },
  y: { re: [0.5, -1, 2] },
};
const changed = (changes: object): string => JSON.stringify({ ...small, ...changes });

describe('readProblem', () => {
  it.each(['real', 'complex', 'tall'])('reads the %s golden, and writes it back unchanged', (name) => {
    const bytes = fixture(`goldens/${name}.problem.json`);
    const withoutNegativeZero = (_: string, value: unknown): unknown => (value === 0 ? 0 : value);
    const original = JSON.parse(new TextDecoder().decode(bytes), withoutNegativeZero);
    expect(JSON.parse(writeProblem(readProblem(bytes)))).toEqual(original);
  });

  it('keeps the order of the singular values, defaults the prior and ignores unknown fields', () => {
    const problem = readProblem(changed({ comment: 'mine' }));
    expect(problem.singularValues).toEqual(Float64Array.of(1, 0, 2.5));
    expect(problem.rows).toEqual(Uint32Array.of(5, 0, 63));
    expect(problem.prior).toBe('bg');
  });

  it('interleaves complex vectors', () => {
    const text = changed({ field: 'complex', x: { re: signal, im: signal }, y: { re: [1, 2, 3], im: [4, 5, 6] } });
    expect([...readProblem(text).y]).toEqual([1, 4, 2, 5, 3, 6]);
  });

  it('takes a bare number for a list of one', () => {
    expect([...readProblem(changed({ m: 1, singularValues: 2, rows: 7, y: { re: 1 } })).rows]).toEqual([7]);
  });

  it.each(Object.entries(ENCODINGS))('recognises and reads %s', (_, encode) => {
    const bytes = encode(`\r\n${changed({})}`);
    expect(looksLikeProblem(bytes)).toBe(true);
    expect(readProblem(bytes)).toEqual(readProblem(changed({})));
  });

  it.each<[object, RegExp]>([
    [{ format: 'other' }, /not a problem file/],
    [{ version: 2, n: 'anything' }, /version 2, newer/],
    [{ version: undefined }, /version must be .* missing/],
    [{ field: 'quaternion' }, /field must be one of real, complex/],
    ...[32, 96, 524288, 64.5, '64'].map((n): [object, RegExp] => [{ n }, /n must be a power of two/]),
    ...[0, 129, 2.5].map((m): [object, RegExp] => [{ m }, /m must be a whole number from 1 to 128/]),
    ...[0, 1, null].map((mu): [object, RegExp] => [{ mu }, /mu must be/]),
    [{ noiseVariance: 0 }, /noiseVariance must be/],
    [{ singularValues: [1, 2] }, /singularValues must be a list of min\(m, n\) = 3 numbers, but it is a list of 2/],
    [{ singularValues: [1, -2, 3] }, /singularValues\[1\] .* -2/],
    [{ singularValues: [1, 1e200, 3] }, /singularValues\[1\] .* 1e\+200/],
    [{ singularValues: [0, 0, 0] }, /not all be zero/],
    [{ singularValues: [0, 1e-200, 0] }, /largest of singularValues/],
    [{ rows: [1, 2, 64] }, /rows\[2\] .*count from 0/],
    [{ rows: [1, 2.5, 3] }, /rows\[1\]/],
    [{ rows: [7, 2, 7] }, /rows\[0\] and rows\[2\] are both 7/],
    [{ signs: small.signs.with(9, 0) }, /signs\[9\] must be 1 or -1/],
    [{ x: signal }, /x must be \{ "re"/],
    [{ y: { re: [1, null, 3] } }, /y\.re\[1\] must be a finite number.* null/],
    [{ y: { re: [1, 2, -1e160] } }, /y\.re\[2\]/],
    [{ y: { re: [1, 2, 3], im: [0, 1, 0] } }, /y\.im must be left out/],
    [{ field: 'complex' }, /x\.im must be .* missing/],
    [{ prior: 'laplace' }, /prior must be one of bg, gaussian, bpsk, qpsk, qam16/],
    [{ prior: 'qpsk' }, /needs the complex field/],
  ])('refuses change %#: %j', (changes, message) => {
    expect(outcome(() => readProblem(changed(changes)))).toMatch(message);
  });

  it.each<[object, string]>([
    [{ version: '1' }, '"version"'],
    [{ mu: 7 }, '"mu"'],
    [{ singularValues: [1, 2] }, '"singularValues"'],
    [{ singularValues: [1, -2.25, 3] }, '-2.25'],
    [{ singularValues: [0, 1e-200, 0] }, '1e-200'],
    [{ rows: [61, 2, 61] }, '    61'],
    [{ y: { re: [1, null, 3] } }, 'null'],
    [{ y: { re: [1, 2, 3], im: [0, 1, 0] } }, '"im"'],
    [{ other: { prior: 'bg' }, prior: 'qpsk' }, 'qpsk'],
  ])('names the line of change %#, with any line ends', (changes, culprit) => {
    const lines = JSON.stringify({ ...small, ...changes }, null, 2).split('\n');
    const line = 1 + lines.findLastIndex((text) => text.includes(culprit));
    for (const end of ['\n', '\r\n', '\r'])
      expect(outcome(() => readProblem(lines.join(end)))).toContain(`at line ${line}, `);
  });

  it('names no line for a missing field, and the one that counts of two', () => {
    expect(outcome(() => readProblem(changed({ mu: undefined })))).toMatch(/^In the problem file, mu must/);
    expect(outcome(() => readProblem(changed({}).replace(/}$/, ',\n"mu": 2}')))).toContain('at line 2, mu');
  });

  it.each<[string, RegExp]>([
    ['', /empty/],
    ['3\n2\n1', /not a problem file/],
    ['{\n"a": 1\n"b": 2}', /line 3, column 1/],
    ['{\r\n"a": [1,\r\n NaN]}', /line 3, column 2: unexpected "NaN"; every number must be finite/],
    ['{"a": [1, 2,]}', /line 1, column 13/],
    [`// mine\n${changed({})}`, /line 1, column 1/],
    ["{'a': 1}", /line 1, column 2/],
    ['{"a": "\\q"}', /line 1, column 8/],
    ['{"a": {}}\n{}', /line 2, column 1/],
    ['{\n"a": [1.5, 2.', /ends too early, at line 2/],
    [changed({}).replace('0.001', '1e999'), /noiseVariance .* Infinity/],
  ])('names the fault in text %#', (text, message) => {
    expect(outcome(() => readProblem(text))).toMatch(message);
  });

  it('reads back whatever it writes', () => {
    const number = fc.double({ min: -1e100, max: 1e100, noNaN: true }).map((value) => value + 0);
    const vector = (length: number) => fc.array(number, { minLength: length, maxLength: length });
    const prior = fc.constantFrom('bg', 'gaussian', 'bpsk', 'qpsk', 'qam16');
    const base = readProblem(changed({}));
    const property = fc.property(vector(128), vector(6), prior, (x, y, prior) => {
      const problem = { ...base, field: 'complex' as const, x: Float64Array.from(x), y: Float64Array.from(y), prior };
      expect(readProblem(writeProblem(problem))).toEqual(problem);
    });
    fc.assert(property, { seed: 1 });
  });

  it('gives a problem or a message for any bytes, and for any change of one byte', () => {
    const bytes = new TextEncoder().encode(changed({}));
    const damaged = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)).map(([index, byte]) => bytes.with(index, byte));
    const property = fc.property(fc.oneof(fc.uint8Array(), damaged), (input) => {
      looksLikeProblem(input);
      outcome(() => readProblem(input));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('looksLikeProblem', () => {
  it.each(['', '3\n2', '[3, 2]', '{3, 2}', '{\\rtf1', 'sigma'])('is false for %j', (text) => {
    expect(looksLikeProblem(Buffer.from(text))).toBe(false);
  });

  it('is false for a .npy file', () => {
    expect(looksLikeProblem(fixture('spectra/numpy-float64.npy'))).toBe(false);
  });
});

describe('checkFileSize', () => {
  it('admits the largest export with every number at its longest', () => {
    const [n, m] = [262144, 524288];
    const longest = '-0.0000012345678901234567,'.length;
    expect(() => checkFileSize((3 * n + 2 * m) * longest + n * '262143,-1,'.length + 1000)).not.toThrow();
  });

  it('refuses one byte over the limit', () => {
    expect(outcome(() => checkFileSize(MAX_FILE_BYTES))).toBeUndefined();
    expect(outcome(() => checkFileSize(MAX_FILE_BYTES + 1))).toMatch(/129 MB.*128 MB/);
  });
});
