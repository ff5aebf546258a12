// Exact decimal numbers, which is what people type and no binary format holds.
import { absolute, bitLength, shiftToNearest } from './dyadic.ts';
import type { Dyadic, NumberFormat } from './format.ts';

/** The value integer · 10^exponent, exactly. Unless it is zero, the integer does not end in 0. */
export interface Decimal {
  readonly integer: bigint;
  readonly exponent: number;
}

export function decimal(integer: bigint, exponent: number): Decimal {
  if (integer === 0n) return { integer, exponent: 0 };
  const digits = integer.toString();
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { integer: BigInt(digits.slice(0, end)), exponent: exponent + digits.length - end };
}

export function decimalOf({ mantissa, exponent }: Dyadic): Decimal {
  return exponent >= 0
    ? decimal(mantissa << BigInt(exponent), 0)
    : decimal(mantissa * 5n ** BigInt(-exponent), exponent);
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  const aligned = (value: Decimal): bigint => value.integer * 10n ** BigInt(value.exponent - exponent);
  return decimal(aligned(a) + aligned(b), exponent);
}

export function subtractDecimals(a: Decimal, b: Decimal): Decimal {
  return addDecimals(a, { ...b, integer: -b.integer });
}

/** The power of ten that the first digit counts, and −Infinity for zero. */
export function leadingPlace({ integer, exponent }: Decimal): number {
  return integer === 0n ? -Infinity : absolute(integer).toString().length - 1 + exponent;
}

export function decimalLog10Abs(value: Decimal): number {
  const first = Number(`0.${absolute(value.integer).toString().slice(0, 17)}`);
  return Math.log10(first) + leadingPlace(value) + 1;
}

/** How many whole units of 10^place it holds, cut short or rounded to the nearest. */
export function unitsOf({ integer, exponent }: Decimal, place: number, how: 'cut' | 'rounded'): bigint {
  if (exponent >= place) return integer * 10n ** BigInt(exponent - place);
  const unit = 10n ** BigInt(place - exponent);
  return (integer + (how === 'cut' ? 0n : (integer < 0n ? -unit : unit) / 2n)) / unit;
}

/** Plain digits where that takes few zeros, and never a `+`, which a link would mangle. */
export function decimalText(value: Decimal): string {
  if (value.integer === 0n) return '0';
  const { exponent } = value;
  const [sign, digits, lead] = [value.integer < 0n ? '-' : '', absolute(value.integer).toString(), leadingPlace(value)];
  const pointed = (text: string, at: number): string =>
    at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text;
  if (exponent > 6 || lead < -6) return `${sign}${pointed(digits, 1)}e${lead}`;
  return (
    sign + pointed('0'.repeat(Math.max(0, -lead)) + digits + '0'.repeat(Math.max(0, exponent)), Math.max(0, lead) + 1)
  );
}

/** A binary number so near the decimal one that the two round alike to this many significant bits, or fewer. */
function closeDyadic({ integer, exponent }: Decimal, bits: number): Dyadic {
  const power = 10n ** BigInt(Math.abs(exponent));
  const [above, below] = exponent >= 0 ? [absolute(integer) * power, 1n] : [absolute(integer), power];
  const guard = bits + bitLength(below) + 2;
  const scaled = above << BigInt(guard);
  // The last bit records that the division was not exact, so that it cannot look like a tie.
  const quotient = (scaled / below) | (scaled % below === 0n ? 0n : 1n);
  return { mantissa: integer < 0n ? -quotient : quotient, exponent: -guard };
}

const PIECE_BITS = 32;
/** The powers of two by which a piece can be scaled, exactly, as a double. */
const DOUBLE_PLACES = { least: -1074, most: 960 };

/** Rounded once. Going through a double would round twice, and lose what a wider format can hold. */
export function storeDecimal<T>(format: NumberFormat<T>, value: Decimal): T {
  return storeDyadic(format, closeDyadic(value, format.significandBits));
}

/** The format's nearest number, with ties to even. */
export function storeDyadic<T>(format: NumberFormat<T>, value: Dyadic): T {
  const { significandBits: bits, exponentBits, from, add, mul } = format;
  const leastPlace = exponentBits === null ? -Infinity : 3 - 2 ** (exponentBits - 1) - bits;
  const exponent = Math.max(value.exponent + bitLength(absolute(value.mantissa)) - bits, leastPlace);
  const magnitude = shiftToNearest(absolute(value.mantissa), exponent - value.exponent);
  const mantissa = value.mantissa < 0n ? -magnitude : magnitude;
  const scaled = (piece: number, place: number): T => {
    const now = Math.min(Math.max(place, DOUBLE_PLACES.least), DOUBLE_PLACES.most);
    return now === place ? from(piece * 2 ** now) : mul(scaled(piece, place - now), from(2 ** now));
  };
  let sum = from(0);
  for (let rest = mantissa, place = exponent; rest !== 0n; rest /= 1n << BigInt(PIECE_BITS), place += PIECE_BITS)
    sum = add(sum, scaled(Number(rest % (1n << BigInt(PIECE_BITS))), place));
  return sum;
}
