// What is asked of any matrix or vector that a user brings.
import { divide, type Shape } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError, quote } from '../input-error.ts';

/** The page and each of its workers hold a copy. A complex entry counts twice. */
export const MAX_NUMBERS = 2 ** 25;
export const MAX_SIDE = 2 ** 22;

export const grouped = (count: number): string => count.toLocaleString('en-US');
export const sizeText = ({ m, n }: Pick<Shape, 'm' | 'n'>): string => `${m} × ${n}`;

/** `stored` counts the entries that are kept: all those of a dense matrix. */
export function checkShape(shape: Shape, stored = 0): void {
  const { field, m, n } = shape;
  if (!Number.isInteger(m) || !Number.isInteger(n) || m < 0 || n < 0)
    throw new InputError(`${sizeText(shape)} is not the size of a matrix.`);
  if (m * n === 0) throw new InputError(`The array is empty: its size is ${sizeText(shape)}.`);
  if (Math.max(m, n) > MAX_SIDE)
    throw new InputError(`The array is too large: ${sizeText(shape)}, and the limit is ${grouped(MAX_SIDE)} a side.`);
  const limit = MAX_NUMBERS / widthOf(field);
  if (stored > limit) {
    throw new InputError(
      `The array is too large: ${sizeText(shape)} with ${grouped(stored)} ${field} entries, and the limit is ${grouped(limit)}.`,
    );
  }
}

export const lengthsText = (A: Shape): string => `x of a ${sizeText(A)} matrix has ${A.n} entries, and y has ${A.m}`;

/** √(Σ|entry|² / count), in any units: no square overflows or underflows. It refuses NaN, ∞, and nothing but zeros. */
export function rootMeanSquare(
  entries: Float64Array,
  count: number,
  name: string,
  placeOf: (index: number) => string,
): number {
  let largest = 0;
  for (let i = 0; i < entries.length; i++) {
    const size = Math.abs(entries[i]);
    if (!(size < Infinity))
      throw new InputError(`${name} has ${entries[i]} at ${placeOf(i)}, counting from 1: every entry must be finite.`);
    if (size > largest) largest = size;
  }
  if (largest === 0) throw new InputError(`${name} is all zeros, so there is nothing to recover.`);
  let sum = 0;
  for (let i = 0; i < entries.length; i++) {
    const share = entries[i] / largest;
    sum += share * share;
  }
  return largest * Math.sqrt(sum / count);
}

export function dividedBy(divisor: number, entries: Float64Array): Float64Array {
  return divide(new Float64Array(entries.length), entries, divisor);
}

export function readVariance(text: string): number {
  const variance = text.trim() ? Number(text.replace('−', '-')) : NaN;
  if (variance >= 0 && variance < Infinity) return variance;
  throw new InputError(`${quote(text)} is not a noise variance. Give σ² in the units of y squared, such as 1e-4.`);
}
