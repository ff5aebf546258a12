import { add, div, fromNumber, mul, negate, standIn, ZERO, type BigFloat } from './big-arithmetic.ts';
import { dyadicLog10Abs, dyadicToNumber } from './dyadic.ts';
import type { Dyadic, NumberFormat, Scalars } from './format.ts';
import { bigFloatInfo } from './names.ts';
import { objectRows } from './object-rows.ts';

function toDyadic({ sign, magnitude, exponent }: BigFloat): Dyadic {
  return { mantissa: sign < 0 ? -magnitude : magnitude, exponent };
}

/** Binary floating point with `bits` significand bits and an unbounded exponent, rounded to nearest even. */
export function bigFloat(bits: number): NumberFormat<BigFloat> {
  if (!Number.isInteger(bits) || bits < 2) {
    throw new RangeError(`A significand needs a whole number of bits, at least 2, not ${bits}.`);
  }
  const scalars: Scalars<BigFloat> = {
    from: (value) => fromNumber(bits, value),
    toNumber: (value) => (value.width > 0 ? dyadicToNumber(toDyadic(value)) : standIn(value)),
    add: (a, b) => add(bits, a, b),
    sub: (a, b) => add(bits, a, negate(b)),
    mul: (a, b) => mul(bits, a, b),
    div: (a, b) => div(bits, a, b),
    isFinite: (value) => value.width >= 0,
    sign: (value) => Math.sign(standIn(value)),
    log10Abs: (value) => (value.width < 0 ? Math.abs(standIn(value)) : dyadicLog10Abs(toDyadic(value))),
    exact: (value) => (value.width < 0 ? null : toDyadic(value)),
  };
  return { ...bigFloatInfo(bits), ...scalars, ...objectRows(ZERO, scalars) };
}
