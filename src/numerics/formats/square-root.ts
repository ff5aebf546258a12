import { storeDyadic } from './decimal.ts';
import { bitLength } from './dyadic.ts';
import type { NumberFormat } from './format.ts';

/** The square root, rounded once as IEEE 754 requires. It is NaN for a negative number. */
export function squareRoot<T>(format: NumberFormat<T>, value: T): T {
  const exact = format.exact(value);
  if (!exact || exact.mantissa <= 0n) return format.from(Math.sqrt(format.toNumber(value)));
  // The shift makes the exponent even, and gives the integer root two bits more than the format keeps.
  const shift = 2 * format.significandBits + 4 + (exact.exponent & 1);
  const square = exact.mantissa << BigInt(shift);
  // Newton's method, started above the root, falls to its integer part.
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  // One more bit records that the root was not exact, so that it cannot look like a tie.
  const mantissa = 2n * root + (root * root === square ? 0n : 1n);
  return storeDyadic(format, { mantissa, exponent: (exact.exponent - shift) / 2 - 1 });
}
