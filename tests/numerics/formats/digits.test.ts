import { describe, expect, it } from 'vitest';
import { bigFloat } from '../../../src/numerics/formats/big-float.ts';
import { decimalDigits, log10RelativeError } from '../../../src/numerics/formats/digits.ts';
import { dyadicOf } from '../../../src/numerics/formats/dyadic.ts';
import { seededDraws } from './draws.ts';
import { exactly, less, nearestInteger, ofDyadic, type Rational } from './oracle.ts';

const dyadic = (mantissa: bigint, exponent = 0) => ({ mantissa, exponent });
const tenTo = (power: number): Rational => (power < 0 ? [1n, 10n ** BigInt(-power)] : [10n ** BigInt(power), 1n]);

describe('decimalDigits', () => {
  it.each([
    [0, 3, '000', 0],
    [0.125, 2, '12', -1],
    [0.375, 2, '38', -1],
    [-2500, 1, '2', 3],
    [3500, 1, '4', 3],
    [999.5, 3, '100', 3],
    [1000, 5, '10000', 3],
    [1e23, 17, '99999999999999992', 22],
    [5e-324, 3, '494', -324],
  ])('writes %d to %i digits', (value, count, digits, exponent) => {
    expect(decimalDigits(dyadicOf(value)!, count)).toEqual({ negative: value < 0, digits, exponent });
  });

  it('agrees with exact rational rounding', () => {
    const { between, pick, significand } = seededDraws(10);
    for (let trial = 0; trial < 500; trial++) {
      const value = dyadic(significand(between(1, 300)), pick([between(-20, 20), between(-5000, 5000)]));
      const count = between(1, 90);
      const exact = ofDyadic(value);
      let power = exact[0].toString().length - exact[1].toString().length;
      if (less(exact, tenTo(power))) power--;
      const digits = nearestInteger(exactly.mul(exact, tenTo(count - 1 - power))).toString();
      const exponent = power + digits.length - count;
      expect(decimalDigits(value, count)).toEqual({ negative: false, digits: digits.slice(0, count), exponent });
    }
  });

  it('writes numbers whose exact expansion would not fit in memory', () => {
    const format = bigFloat(256);
    let huge = format.from(10);
    for (let i = 0; i < 36; i++) huge = format.mul(huge, huge);
    const digitsOf = (value: typeof huge) => decimalDigits(format.exact(value)!, 6);
    expect(digitsOf(format.div(huge, format.from(7)))).toMatchObject({ digits: '142857', exponent: 2 ** 36 - 1 });
    expect(digitsOf(format.div(format.from(7), huge))).toMatchObject({ digits: '700000', exponent: -(2 ** 36) });
  });

  it('refuses to write no digits', () => {
    expect(() => decimalDigits(dyadic(1n), 0)).toThrow(RangeError);
  });
});

describe('log10RelativeError', () => {
  it('is −Infinity for equal values, however they are written', () => {
    expect(log10RelativeError(dyadic(12n), dyadic(3n, 2))).toBe(-Infinity);
    expect(log10RelativeError(dyadic(0n, 5), dyadic(0n))).toBe(-Infinity);
  });

  it('resolves differences far below FP64, at any magnitude', () => {
    const truth = 10n ** 500n;
    expect(log10RelativeError(dyadic(truth + 1n, 1e12), dyadic(truth, 1e12))).toBeCloseTo(-500, 10);
    expect(log10RelativeError(dyadic(-1n), dyadic(1n))).toBeCloseTo(Math.log10(2), 14);
  });

  it('handles zeros and values far apart', () => {
    expect(log10RelativeError(dyadic(1n), dyadic(0n))).toBe(Infinity);
    expect(log10RelativeError(dyadic(0n), dyadic(3n))).toBe(0);
    expect(log10RelativeError(dyadic(1n, -1e12), dyadic(1n))).toBe(0);
    expect(log10RelativeError(dyadic(1n, 1e12), dyadic(1n)) / 1e12).toBeCloseTo(Math.log10(2), 14);
  });
});
