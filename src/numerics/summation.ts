// Four ways to add floating-point numbers, in any of the lab's formats, with their bounds on the rounding error.
import { storeDyadic } from './formats/decimal.ts';
import { addDyadics } from './formats/dyadic.ts';
import type { Dyadic, FormatInfo, NumberFormat, Row } from './formats/format.ts';
import { log10Digits } from './formats/names.ts';

export const SUMMATIONS = { sequential: 'Sequential', pairwise: 'Pairwise', kahan: 'Kahan', exact: 'Exact' } as const;

export type Summation = keyof typeof SUMMATIONS;

/** Adds each half in the same way, and then the two results, so that no term passes more than ⌈log₂ n⌉ additions. */
function pairwiseSum<T>(format: NumberFormat<T>, terms: Row<T>, start: number, end: number): T {
  if (end - start <= 1) return end > start ? terms[start] : format.from(0);
  const middle = Math.ceil((start + end) / 2);
  return format.add(pairwiseSum(format, terms, start, middle), pairwiseSum(format, terms, middle, end));
}

/** Kahan's compensated sum: the rounding error of each addition is estimated, and taken off the next term. */
function kahanSum<T>({ from, add, sub, isFinite }: NumberFormat<T>, terms: Row<T>): T {
  let [total, excess] = [from(0), from(0)];
  for (let i = 0; i < terms.length; i++) {
    const corrected = sub(terms[i], excess);
    const next = add(total, corrected);
    // After an overflow the correction would be ∞ − ∞, and would turn the infinite total into NaN.
    excess = isFinite(next) ? sub(sub(next, total), corrected) : from(0);
    total = next;
  }
  return total;
}

/** Multiplies and adds in integers, which lose nothing, and rounds only the result. */
function exactDot<T>(format: NumberFormat<T>, a: Row<T>, b: Row<T>, count: number): T {
  let total: Dyadic = { mantissa: 0n, exponent: 0 };
  for (let i = 0; i < count; i++) {
    const [x, y] = [format.exact(a[i]), format.exact(b[i])];
    // An infinity or NaN has no exact value, and spreads to the result as it does in the other methods.
    if (!x || !y) return format.dot(a, 0, b, 0, count);
    total = addDyadics(total, { mantissa: x.mantissa * y.mantissa, exponent: x.exponent + y.exponent });
  }
  return storeDyadic(format, total);
}

/** The sum of all the terms. Every operation of the method is rounded to the format. */
export function sumBy<T>(method: Summation, format: NumberFormat<T>, terms: Row<T>): T {
  if (method === 'sequential') return format.sum(terms, terms.length);
  if (method === 'pairwise') return pairwiseSum(format, terms, 0, terms.length);
  if (method === 'kahan') return kahanSum(format, terms);
  return exactDot(format, terms, new Array<T>(terms.length).fill(format.from(1)), terms.length);
}

/** Σ a[i]·b[i] over i < count. Each product is rounded before it is added, except by the exact method. */
export function dotBy<T>(method: Summation, format: NumberFormat<T>, a: Row<T>, b: Row<T>, count: number): T {
  if (method === 'sequential') return format.dot(a, 0, b, 0, count);
  if (method === 'exact') return exactDot(format, a, b, count);
  const products = format.zeros(count);
  format.multiply(products, a, 0, b, count);
  return sumBy(method, format, products);
}

/**
 * log10 of a bound on the relative error of `dotBy`, and so of `sumBy`, for exact inputs and no overflow or underflow.
 * The condition number is C = Σ|terms|/|sum|. With the unit roundoff u, the bound is C·ku/(1 − ku), where k counts the
 * roundings that one term can suffer, its product's included. It is Infinity once ku ≥ 1. Kahan's k does not grow with
 * the count until second order in u, and is given to that order. The exact method errs by at most u, whatever C is.
 */
export function log10ErrorBound(method: Summation, format: FormatInfo, count: number, log10Condition: number): number {
  const log10U = -log10Digits(format);
  if (method === 'exact') return log10U;
  const k = { sequential: count, pairwise: 1 + Math.ceil(Math.log2(count)), kahan: 4 + 4 * count * 10 ** log10U };
  const log10Ku = Math.log10(k[method]) + log10U;
  return log10Ku >= 0 ? Infinity : log10Ku - Math.log10(1 - 10 ** log10Ku) + log10Condition;
}
