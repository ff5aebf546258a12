import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalText, storeDecimal } from '../../src/numerics/formats/decimal.ts';
import { readDecimal } from '../../src/numerics/formats/read-decimal.ts';
import { getFormat } from '../../src/numerics/formats/registry.ts';
import { subtract } from '../../src/theory/subtraction.ts';

const SEEDED = { seed: 15, numRuns: 200 };
const digits = fc.bigInt({ min: -(10n ** 30n) + 1n, max: 10n ** 30n - 1n });
const texts = (least, most) => fc.tuple(digits, fc.integer({ min: least, max: most })).map((parts) => parts.join('e'));
const stored = (text, id) => getFormat(id).toNumber(storeDecimal(getFormat(id), readDecimal(text)));

test('FP64 stores and subtracts as the engine does, through underflow and overflow', () => {
  fc.assert(
    fc.property(texts(-370, 310), texts(-370, 310), (a, b) => {
      expect(stored(a, 'fp64')).toBe(Number(a) + 0);
      const { computed } = subtract(a, b, getFormat('fp64'));
      const wanted = Number(a) - Number(b) + 0;
      expect(computed && Number(decimalText(computed))).toBe(Number.isFinite(wanted) ? wanted : null);
    }),
    SEEDED,
  );
});

test('a number is rounded once, and not by way of a double', () => {
  // Just above 1 + 2⁻²⁴, the tie between two FP32 numbers, which is also the nearest double.
  const text = '1.00000005960464477539062500001';
  expect([Math.fround(Number(text)), stored(text, 'fp32')]).toEqual([1, 1 + 2 ** -23]);
  expect(['2049', '2051', '65519', '65520', '3e-8', '2e-8'].map((each) => stored(each, 'fp16'))).toEqual([
    2048,
    2052,
    65504,
    Infinity,
    2 ** -24,
    0,
  ]);
});

test.each([
  ['dd', 200],
  ['mp64', 370],
  ['mp4096', 370],
])('%s stores a number to within its unit roundoff', (id, reach) => {
  const format = getFormat(id);
  fc.assert(
    fc.property(digits, fc.integer({ min: -reach, max: reach }), (integer, power) => {
      const { mantissa, exponent } = format.exact(storeDecimal(format, readDecimal(`${integer}e${power}`)));
      const scaled = (value, twos, tens) => (value << BigInt(twos + 6000)) * 10n ** BigInt(tens + reach);
      const [got, wanted] = [scaled(mantissa, exponent, 0), scaled(integer, 0, power)];
      expect(((got - wanted) << BigInt(format.significandBits)) ** 2n <= wanted ** 2n).toBe(true);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

const PI = ['3.1415929203539823009', '3.1415926535897932385'];

test.each([
  ['10¹⁶ + 1', '10^16', 'fp64', { cancelled: 16, right: 0, relativeError: 1 }],
  ['10¹⁶ + 1', '10^16', 'dd', { cancelled: 16, right: Infinity, relativeError: 0 }],
  // Exactly 2.667641890624e-7; FP64 gives 2.667641894049666e-7, and FP32 2.384…e-7.
  [...PI, 'fp64', { cancelled: 7, right: 9 }],
  [...PI, 'fp32', { cancelled: 7, right: 1 }],
  [...PI, 'fp16', { cancelled: 7, right: 0, relativeError: 1 }],
  // 0.19999999999999998335 rounds to 0.2 at 16 digits.
  ['0.3', '0.1', 'fp64', { cancelled: 0, right: 16 }],
  ['0.1', '0.1', 'fp32', { cancelled: Infinity, right: Infinity }],
  ['0', '0', 'fp32', { cancelled: 0, right: Infinity }],
  ['9', '-9', 'fp16', { cancelled: 0, right: Infinity }],
  ['1e5', '1', 'fp16', { computed: null, right: 0, relativeError: Infinity }],
])('%s − %s in %s', (a, b, id, expected) => {
  expect(subtract(a, b, getFormat(id))).toMatchObject(expected);
});

test('what is written reads back the same', () => {
  fc.assert(
    fc.property(texts(-40, 12), (text) => {
      expect(readDecimal(decimalText(readDecimal(text)))).toEqual(readDecimal(text));
    }),
    SEEDED,
  );
  expect(['3×10⁸', '−.5', '1 000', '1e-3 - 1', '2.E+2'].map((text) => decimalText(readDecimal(text)))).toEqual([
    '3e8',
    '-0.5',
    '1000',
    '-0.999',
    '200',
  ]);
});

test.each([
  ['', 'not a decimal'],
  ['1/3', 'not a decimal'],
  ['1..2', 'not a decimal'],
  ['Infinity', 'not a decimal'],
  ['1,5', 'comma'],
  ['1e999999999999', 'beyond'],
  ['1e30 + 1', 'more than 30'],
  ['1'.repeat(300), 'too long'],
])('%j is refused', (text, cause) => {
  expect(readDecimal(text)).toContain(cause);
});
