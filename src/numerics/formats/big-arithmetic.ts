import { dropBits, powerOfTwo, shiftCount, widthAtMost } from './big-integers.ts';
import { absolute, bitLength, dyadicOf } from './dyadic.ts';

/** sign · magnitude · 2^exponent. Zero has no sign. */
export interface BigFloat {
  /** 0 for zero and NaN. */
  readonly sign: number;
  readonly magnitude: bigint;
  /** The bit length of the magnitude, which BigInt cannot tell cheaply; −1 for an infinity or NaN. */
  readonly width: number;
  readonly exponent: number;
}

function create(sign: number, magnitude: bigint, width: number, exponent: number): BigFloat {
  return { sign, magnitude, width, exponent };
}

export const ZERO = create(0, 0n, 0, 0);

/** A double that behaves as the value does when the other operand is zero, infinite or NaN. */
export function standIn(value: BigFloat): number {
  return value.width < 0 ? value.sign * Infinity : value.sign;
}

function special(value: number): BigFloat {
  return value === 0 ? ZERO : create(value > 0 ? 1 : value < 0 ? -1 : 0, 0n, -1, 0);
}

function round(bits: number, sign: number, magnitude: bigint, width: number, exponent: number): BigFloat {
  const excess = width - bits;
  if (excess <= 0) return create(sign, magnitude, width, exponent);
  const rounded = dropBits(magnitude, excess, 0n);
  if (rounded === powerOfTwo(bits)) return create(sign, 1n, 1, exponent + width);
  return create(sign, rounded, bits, exponent + excess);
}

export function fromNumber(bits: number, value: number): BigFloat {
  const dyadic = dyadicOf(value);
  if (dyadic === null || value === 0) return special(value);
  const magnitude = absolute(dyadic.mantissa);
  const width = Math.abs(value) >= 2 ** -1022 ? 53 : bitLength(magnitude);
  return round(bits, value < 0 ? -1 : 1, magnitude, width, dyadic.exponent);
}

export function negate(value: BigFloat): BigFloat {
  return create(0 - value.sign, value.magnitude, value.width, value.exponent);
}

/** Rounds the term to the total's last place and adds it. Null if the sum leaves the binade, where that is wrong. */
function addWithinBinade(total: BigFloat, term: BigFloat): BigFloat | null {
  const { sign, magnitude, width, exponent } = total;
  const step = dropBits(term.magnitude, exponent - term.exponent, magnitude);
  const sum = sign === term.sign ? magnitude + step : magnitude - step;
  const stays = sign === term.sign ? sum < powerOfTwo(width) : sum > powerOfTwo(width - 1);
  return stays ? create(sign, sum, width, exponent) : null;
}

export function add(bits: number, a: BigFloat, b: BigFloat): BigFloat {
  if (a.width < 0 || b.width < 0) return special(standIn(a) + standIn(b));
  if (a.width === 0) return b;
  if (b.width === 0) return a;

  // Below a quarter of the other's last place, a term changes nothing, even at a power of two.
  const aTop = a.exponent + a.width;
  const bTop = b.exponent + b.width;
  if (aTop - bTop > bits + 1) return a;
  if (bTop - aTop > bits + 1) return b;

  const total = a.exponent > b.exponent ? a : b;
  if (total.width === bits && Math.abs(a.exponent - b.exponent) > 1) {
    const sum = addWithinBinade(total, total === a ? b : a);
    if (sum) return sum;
  }

  const exponent = Math.min(a.exponent, b.exponent);
  const width = Math.max(aTop, bTop) - exponent;
  const left = a.exponent > exponent ? a.magnitude << shiftCount(a.exponent - exponent) : a.magnitude;
  const right = b.exponent > exponent ? b.magnitude << shiftCount(b.exponent - exponent) : b.magnitude;
  if (a.sign === b.sign) {
    const sum = left + right;
    return round(bits, a.sign, sum, sum < powerOfTwo(width) ? width : width + 1, exponent);
  }
  const leftIsLarger = aTop === bTop ? left > right : aTop > bTop;
  const difference = leftIsLarger ? left - right : right - left;
  if (difference === 0n) return ZERO;
  return round(bits, leftIsLarger ? a.sign : b.sign, difference, widthAtMost(difference, width), exponent);
}

export function mul(bits: number, a: BigFloat, b: BigFloat): BigFloat {
  if (a.width <= 0 || b.width <= 0) return special(standIn(a) * standIn(b));
  const product = a.magnitude * b.magnitude;
  const width = a.width + b.width;
  return round(
    bits,
    a.sign * b.sign,
    product,
    product < powerOfTwo(width - 1) ? width - 1 : width,
    a.exponent + b.exponent,
  );
}

export function div(bits: number, a: BigFloat, b: BigFloat): BigFloat {
  if (a.width <= 0 || b.width <= 0) return special(standIn(a) / standIn(b));
  const shift = bits + 2 + b.width - a.width;
  const numerator = a.magnitude << shiftCount(shift);
  const quotient = numerator / b.magnitude;
  // The quotient has two bits to spare, so its last can record that a remainder was left.
  const sticky = quotient * b.magnitude === numerator ? quotient : quotient | 1n;
  return round(bits, a.sign * b.sign, sticky, widthAtMost(sticky, bits + 3), a.exponent - b.exponent - shift);
}
