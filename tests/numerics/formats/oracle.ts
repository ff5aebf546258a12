// Exact rational arithmetic and rounding by definition. It shares no code with the formats.
import type { Dyadic, NumberFormat } from '../../../src/numerics/formats/format.ts';

/** The denominator is positive. */
export type Rational = readonly [numerator: bigint, denominator: bigint];

export const OPERATIONS = ['add', 'sub', 'mul', 'div'] as const;

export const exactly = {
  add: ([a, b]: Rational, [c, d]: Rational): Rational => [a * d + c * b, b * d],
  sub: ([a, b]: Rational, [c, d]: Rational): Rational => [a * d - c * b, b * d],
  mul: ([a, b]: Rational, [c, d]: Rational): Rational => [a * c, b * d],
  div: ([a, b]: Rational, [c, d]: Rational): Rational => (c < 0n ? [-a * d, -b * c] : [a * d, b * c]),
};

export const twoTo = (power: number): Rational => (power < 0 ? [1n, 1n << BigInt(-power)] : [1n << BigInt(power), 1n]);
export const abs = ([a, b]: Rational): Rational => [a < 0n ? -a : a, b];
export const less = ([a, b]: Rational, [c, d]: Rational): boolean => a * d < c * b;
export const equal = ([a, b]: Rational, [c, d]: Rational): boolean => a * d === c * b;
export const ofDyadic = ({ mantissa, exponent }: Dyadic): Rational => exactly.mul([mantissa, 1n], twoTo(exponent));
export const ofValue = <T>(format: NumberFormat<T>, value: T): Rational => ofDyadic(format.exact(value)!);

export function ofDouble(value: number): Rational {
  const [whole, fraction = ''] = value.toString(2).replace('-', '').split('.');
  const magnitude = BigInt(`0b${whole}${fraction}`);
  return [value < 0 ? -magnitude : magnitude, 1n << BigInt(fraction.length)];
}

export function nearestInteger([numerator, denominator]: Rational): bigint {
  if (numerator < 0n) return -nearestInteger([-numerator, denominator]);
  const floor = numerator / denominator;
  const twiceRemainder = 2n * (numerator % denominator);
  return twiceRemainder > denominator || (twiceRemainder === denominator && floor % 2n === 1n) ? floor + 1n : floor;
}

/** Rounds to nearest even with gradual underflow below 2^minPower, and no overflow. */
export function nearest(value: Rational, bits: number, minPower = -Infinity): Dyadic {
  if (value[0] === 0n) return { mantissa: 0n, exponent: 0 };
  let power = abs(value)[0].toString(2).length - value[1].toString(2).length;
  if (less(abs(value), twoTo(power))) power--;
  const exponent = Math.max(power, minPower) - bits + 1;
  return { mantissa: nearestInteger(exactly.div(value, twoTo(exponent))), exponent };
}

export function nearestIeee(value: Rational, exponentBits: number, bits: number): number {
  const maxPower = 2 ** (exponentBits - 1) - 1;
  const rounded = nearest(abs(value), bits, 1 - maxPower);
  const fits = less(ofDyadic(rounded), twoTo(maxPower + 1));
  const magnitude = fits ? Number(rounded.mantissa) * 2 ** rounded.exponent : Infinity;
  return value[0] < 0n ? -magnitude : magnitude;
}
