import { describe, expect, it } from 'vitest';
import { bigFloat } from '../../../src/numerics/formats/big-float.ts';
import type { Dyadic, NumberFormat } from '../../../src/numerics/formats/format.ts';
import { fp64 } from '../../../src/numerics/formats/fp64.ts';
import { seededDraws } from './draws.ts';
import { equal, exactly, nearest, nearestIeee, ofDouble, ofDyadic, ofValue, OPERATIONS } from './oracle.ts';

/** Builds a value that fits the format from exact steps. */
function build<T>(format: NumberFormat<T>, { mantissa, exponent }: Dyadic): T {
  const chunk = Math.min(format.significandBits, 48);
  const binary = mantissa.toString(2);
  let value = format.from(0);
  for (let start = 0; start < binary.length; start += chunk) {
    const piece = binary.slice(start, start + chunk);
    value = format.add(format.mul(value, format.from(2 ** piece.length)), format.from(parseInt(piece, 2)));
  }
  for (let left = Math.abs(exponent); left > 0; left -= 1000) {
    value = format.mul(value, format.from(2 ** (Math.sign(exponent) * Math.min(left, 1000))));
  }
  return value;
}

describe.each([2, 3, 5, 31, 32, 33, 53, 64, 65, 97, 256, 1000, 4096, 9000])('%i bits', (bits) => {
  const format = bigFloat(bits);

  it('rounds every operation correctly', () => {
    const { between, pick, significand } = seededDraws(bits);
    const draw = (top: number) => {
      const width = pick([bits, bits, bits, Math.min(53, bits), between(1, bits)]);
      const dyadic = { mantissa: significand(width), exponent: top - width };
      const value = build(format, dyadic);
      expect(equal(ofValue(format, value), ofDyadic(dyadic))).toBe(true);
      return pick([value, format.sub(format.from(0), value)]);
    };
    const failures: string[] = [];
    for (let trial = 0; trial < (bits > 256 ? 120 : 1500); trial++) {
      const top = between(-100, 100);
      const gap = pick([0, 32, 64, bits, bits + 1, between(0, bits)]) + between(-2, 2);
      const [a, b] = [draw(top), draw(top + pick([gap, -gap]))];
      for (const operation of OPERATIONS) {
        const expected = ofDyadic(nearest(exactly[operation](ofValue(format, a), ofValue(format, b)), bits));
        const actual = format[operation](a, b);
        const hasTrueWidth = actual.width === (actual.sign === 0 ? 0 : actual.magnitude.toString(2).length);
        if (!equal(ofValue(format, actual), expected) || !hasTrueWidth) failures.push(`${operation}, trial ${trial}`);
      }
    }
    expect(failures).toEqual([]);
  });

  it('converts from and to doubles correctly', () => {
    const { between, pick, double } = seededDraws(bits);
    for (let trial = 0; trial < 100; trial++) {
      const number = double(53, pick([0, 1023, between(-1074, -1020)]));
      const value = format.from(number);
      expect(equal(ofValue(format, value), ofDyadic(nearest(ofDouble(number), bits)))).toBe(true);
      const product = format.mul(value, format.from(double(53, between(-3, 1))));
      expect(format.toNumber(product)).toBe(nearestIeee(ofValue(format, product), 11, 53));
    }
  });
});

describe('big floats', () => {
  const format = bigFloat(256);

  it('propagate infinities and NaN as FP64 does', () => {
    const specials = [0, 2, -2, Infinity, -Infinity, NaN];
    for (const operation of OPERATIONS) {
      for (const [a, b] of specials.flatMap((a) => specials.map((b) => [a, b]))) {
        const expected = fp64[operation](a, b) + 0;
        const actual = format[operation](format.from(a), format.from(b));
        expect(format.toNumber(actual)).toBe(expected);
        expect(format.sign(actual)).toBe(fp64.sign(expected));
        expect(format.log10Abs(actual)).toBe(fp64.log10Abs(expected));
        expect(format.isFinite(actual)).toBe(Number.isFinite(expected));
        expect(format.exact(actual) === null).toBe(!Number.isFinite(expected));
      }
    }
  });

  it('add numbers too far apart for their exact sum to fit in memory', () => {
    const one = format.from(1);
    let huge = format.from(10);
    for (let i = 0; i < 40; i++) huge = format.mul(huge, huge);
    const tiny = format.div(one, huge);
    expect(format.log10Abs(huge) / 2 ** 40).toBeCloseTo(1, 14);
    expect([format.toNumber(huge), format.toNumber(tiny)]).toEqual([Infinity, 0]);
    expect(format.add(one, huge)).toEqual(huge);
    expect(format.sub(one, tiny)).toEqual(one);
  });

  it.each([1, 2.5, NaN])('refuse a significand of %d bits', (bits) => {
    expect(() => bigFloat(bits)).toThrow(RangeError);
  });
});
