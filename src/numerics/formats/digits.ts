import { absolute, addDyadics, bitLength, dyadicLog10Abs, shiftToNearest } from './dyadic.ts';
import type { Dyadic } from './format.ts';

/** ±d.ddd × 10^exponent */
export interface DecimalDigits {
  negative: boolean;
  digits: string;
  exponent: number;
}

/** Bounds on 5^power, each times 2^exponent. They are equal when it fits in `bits`. */
function boundPowerOfFive(power: number, bits: number): { lower: bigint; upper: bigint; exponent: number } {
  let lower = 1n;
  let upper = 1n;
  let exponent = 0;
  for (const bit of power.toString(2)) {
    const factor = bit === '1' ? 5n : 1n;
    lower *= lower * factor;
    upper *= upper * factor;
    const excess = Math.max(bitLength(upper) - bits, 0);
    lower >>= BigInt(excess);
    upper = -(-upper >> BigInt(excess));
    exponent = 2 * exponent + excess;
  }
  return { lower, upper, exponent };
}

/** The integer nearest to numerator · 2^shift / denominator, ties to even. */
function divideToNearest(numerator: bigint, shift: number, denominator: bigint): bigint {
  const guardBits = Math.max(2, -shift);
  const scaled = numerator << BigInt(shift + guardBits);
  const sticky = scaled % denominator === 0n ? 0n : 1n;
  return shiftToNearest((scaled / denominator) | sticky, guardBits);
}

/** The integer nearest to magnitude · 2^exponent · 10^power. The exact 10^power may not fit in memory. */
function scaleToInteger(magnitude: bigint, exponent: number, power: number): bigint {
  for (let bits = 128; ; bits *= 2) {
    const five = boundPowerOfFive(Math.abs(power), bits);
    const [first, second] = [five.lower, five.upper].map((bound) =>
      power >= 0
        ? shiftToNearest(magnitude * bound, -(exponent + power + five.exponent))
        : divideToNearest(magnitude, exponent + power - five.exponent, bound),
    );
    if (first === second) return first;
  }
}

/** The first `count` significant digits, rounded to nearest even. Zero has exponent 0. */
export function decimalDigits(value: Dyadic, count: number): DecimalDigits {
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(`The number of digits must be a whole number, at least 1, not ${count}.`);
  }
  if (value.mantissa === 0n) return { negative: false, digits: '0'.repeat(count), exponent: 0 };
  // The logarithm can round up across a power of ten, so the search starts below it.
  for (let exponent = Math.floor(dyadicLog10Abs(value)) - 1; ; exponent++) {
    const digits = scaleToInteger(absolute(value.mantissa), value.exponent, count - 1 - exponent).toString();
    if (digits.length <= count) return { negative: value.mantissa < 0n, digits, exponent };
  }
}

/** Past a ratio of 10^20, the smaller of two numbers does not show in the logarithm of their difference. */
const NEGLIGIBLE_DECADES = 20;

/** log10 |computed − truth| / |truth|: −Infinity when they are equal, and Infinity when only the truth is zero. */
export function log10RelativeError(computed: Dyadic, truth: Dyadic): number {
  if (truth.mantissa === 0n) return computed.mantissa === 0n ? -Infinity : Infinity;
  const power = truth.exponent + bitLength(absolute(truth.mantissa));
  const log10OverTruth = ({ mantissa, exponent }: Dyadic): number =>
    dyadicLog10Abs({ mantissa, exponent: exponent - power }) -
    dyadicLog10Abs({ mantissa: truth.mantissa, exponent: truth.exponent - power });

  const decadesApart = log10OverTruth(computed);
  if (Math.abs(decadesApart) > NEGLIGIBLE_DECADES) return Math.max(decadesApart, 0);
  return log10OverTruth(addDyadics(computed, { mantissa: -truth.mantissa, exponent: truth.exponent }));
}
