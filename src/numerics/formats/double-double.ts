import { addDyadics, dyadicOf } from './dyadic.ts';
import type { Dyadic, NumberFormat } from './format.ts';
import { fp64 } from './fp64.ts';
import { objectRows } from './object-rows.ts';
import { productError, sumError } from './rounding-errors.ts';

/** The unevaluated sum high + low, where high is the double nearest to it. */
export interface DoubleDouble {
  readonly high: number;
  readonly low: number;
}

function from(value: number): DoubleDouble {
  return { high: value, low: 0 };
}

/** An overflow turns the correction into NaN; dropping it leaves the infinity that FP64 would give. */
function normalize(leading: number, correction: number): DoubleDouble {
  const high = Number.isFinite(correction) ? leading + correction : leading;
  return { high, low: Number.isFinite(high) ? correction - (high - leading) : 0 };
}

function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const highs = a.high + b.high;
  const lows = a.low + b.low;
  const carry = sumError(a.high, b.high, highs) + lows;
  const leading = Number.isFinite(highs) ? highs + carry : highs;
  return normalize(leading, sumError(a.low, b.low, lows) + (carry - (leading - highs)));
}

function mul(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const leading = a.high * b.high;
  return normalize(leading, productError(a.high, b.high, leading) + (a.high * b.low + a.low * b.high));
}

function sub(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return add(a, { high: -b.high, low: -b.low });
}

function div(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const leading = a.high / b.high;
  if (leading === 0 || !Number.isFinite(leading)) return from(leading);
  // The remainder is formed at a scale where leading · b cannot overflow, nor its low part underflow.
  const scale = from(Math.abs(a.high) > 1 ? 0.5 : Math.abs(a.high) < 2 ** -900 ? 2 ** 200 : 1);
  const remainder = sub(mul(a, scale), mul(b, from(leading * scale.high)));
  return normalize(leading, remainder.high / b.high / scale.high);
}

function exact(value: DoubleDouble): Dyadic | null {
  const high = dyadicOf(value.high);
  const low = dyadicOf(value.low);
  return high && low && addDyadics(high, low);
}

export const doubleDouble: NumberFormat<DoubleDouble> = {
  id: 'dd',
  label: 'double-double',
  significandBits: 106,
  exponentBits: fp64.exponentBits,
  log10Max: fp64.log10Max,

  from,
  toNumber: (value) => value.high,
  add,
  sub,
  mul,
  div,
  isFinite: (value) => Number.isFinite(value.high),
  sign: (value) => fp64.sign(value.high),
  log10Abs: (value) => fp64.log10Abs(value.high),
  exact,

  ...objectRows(from(0), { add, mul }),
};
