import { absolute, bitLength, shiftToNearest } from './dyadic.ts';
import type { NumberFormat } from './format.ts';

/** A value's fields as strings of 0 and 1. */
export interface BitPattern {
  sign: string;
  /** Biased, as stored; empty when the exponent is unbounded. */
  exponent: string;
  /** Without the hidden bit. */
  fraction: string;
  /** The unbiased exponent: that of the smallest normal number for a subnormal, and null for zero, infinity and NaN. */
  power: number | null;
  kind: 'zero' | 'subnormal' | 'normal' | 'infinite' | 'nan';
}

/** A double-double is shown as its sum rounded to 106 bits, with FP64's exponent field. */
export function bitPattern<T>(format: NumberFormat<T>, value: T): BitPattern {
  const { exponentBits, significandBits } = format;
  const fractionBits = significandBits - 1;
  const bias = exponentBits === null ? Infinity : 2 ** (exponentBits - 1) - 1;
  const exponentField = (biased: number): string =>
    exponentBits === null ? '' : biased.toString(2).padStart(exponentBits, '0');
  const sign = format.sign(value) < 0 || Object.is(format.toNumber(value), -0) ? '1' : '0';

  const exact = format.exact(value);
  if (exact === null) {
    const isNan = Number.isNaN(format.sign(value));
    const fraction = (isNan ? '1' : '0').padEnd(fractionBits, '0');
    return { sign, exponent: exponentField(2 * bias + 1), fraction, power: null, kind: isNan ? 'nan' : 'infinite' };
  }
  if (exact.mantissa === 0n) {
    return { sign, exponent: exponentField(0), fraction: '0'.repeat(fractionBits), power: null, kind: 'zero' };
  }

  const magnitude = absolute(exact.mantissa);
  const lastPlace = Math.max(exact.exponent + bitLength(magnitude) - 1, 1 - bias) - fractionBits;
  const significand = shiftToNearest(magnitude, lastPlace - exact.exponent).toString(2);
  const isNormal = significand.length >= significandBits;
  const power = isNormal ? lastPlace + significand.length - 1 : 1 - bias;
  return {
    sign,
    exponent: exponentField(isNormal ? power + bias : 0),
    fraction: significand.padStart(significandBits, '0').slice(1, significandBits),
    power,
    kind: isNormal ? 'normal' : 'subnormal',
  };
}
