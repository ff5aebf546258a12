// One subtraction in a format, beside the same in exact arithmetic.
import {
  type Decimal,
  decimalLog10Abs,
  decimalOf,
  leadingPlace,
  storeDecimal,
  subtractDecimals,
  unitsOf,
} from '../numerics/formats/decimal.ts';
import type { NumberFormat } from '../numerics/formats/format.ts';
import { readDecimal } from '../numerics/formats/read-decimal.ts';

/** A number, and what a format has in its place. */
export interface Rounded {
  readonly exact: Decimal;
  /** Null after an overflow. */
  readonly computed: Decimal | null;
  /** The last place at which the two agree, as a power of ten: −Infinity if they are equal, Infinity after an overflow. */
  readonly lastRightPlace: number;
  /** How many significant digits agree: Infinity if the two are equal. */
  readonly right: number;
}

export interface Subtraction extends Rounded {
  readonly operands: readonly [Rounded, Rounded];
  /** How many leading digits the exact difference has lost: Infinity if the numbers are equal. */
  readonly cancelled: number;
  readonly relativeError: number;
}

/** Digits agree if they do when both numbers are cut short there, or both rounded: 0.0999 has two digits of 0.1. */
function lastAgreement(a: Decimal, b: Decimal): number {
  let place = leadingPlace(subtractDecimals(a, b)) + 1;
  if (place === -Infinity) return place;
  while ((['cut', 'rounded'] as const).every((how) => unitsOf(a, place, how) !== unitsOf(b, place, how))) place++;
  return place;
}

function compare<T>(exact: Decimal, format: NumberFormat<T>, value: T): Rounded {
  const dyadic = format.exact(value);
  const computed = dyadic && decimalOf(dyadic);
  const lastRightPlace = computed ? lastAgreement(exact, computed) : Infinity;
  const right = lastRightPlace === -Infinity ? Infinity : Math.max(0, leadingPlace(exact) - lastRightPlace + 1);
  return { exact, computed, lastRightPlace, right };
}

function read(text: string): Decimal {
  const value = readDecimal(text);
  if (typeof value === 'string') throw new RangeError(`"${text}" ${value}.`);
  return value;
}

function relativeErrorOf({ exact, computed, right }: Rounded): number {
  if (!computed) return Infinity;
  return right === Infinity ? 0 : 10 ** (decimalLog10Abs(subtractDecimals(computed, exact)) - decimalLog10Abs(exact));
}

/** Each number is rounded to the format, and so is their difference. */
export function subtract<T>(minuend: string, subtrahend: string, format: NumberFormat<T>): Subtraction {
  const [a, b] = [minuend, subtrahend].map(read);
  const [storedA, storedB] = [a, b].map((value) => storeDecimal(format, value));
  const result = compare(subtractDecimals(a, b), format, format.sub(storedA, storedB));
  const lost = Math.max(leadingPlace(a), leadingPlace(b)) - leadingPlace(result.exact);
  return {
    ...result,
    operands: [compare(a, format, storedA), compare(b, format, storedB)],
    cancelled: lost > 0 ? lost : 0,
    relativeError: relativeErrorOf(result),
  };
}
