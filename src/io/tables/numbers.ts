// What counts as a number in a cell, and what its value is.
import { quote } from '../../run/input-error.ts';
import { AMBIGUOUS, EMPTY_CELL, errorAt, NOT_A_NUMBER, NOT_FINITE, type SourceText } from '../files/source-text.ts';

/** Longer than any FP64 number written out in full. It bounds the work of every pattern here. */
const MAX_NUMBER_LENGTH = 1100;
const matcher = (pattern: RegExp) => (text: string) => text.length <= MAX_NUMBER_LENGTH && pattern.test(text);

/** 1234.5, 1,234.5 and 1,234 */
export const isPointNumber = matcher(
  /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)$/i,
);
/** 1234,5, 1.234,5 and 1.234 */
export const isCommaNumber = matcher(/^[+-]?(?:\d+(?:,\d+)?(?:[ed][+-]?\d+)?|[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?)$/i);
/** 1 234,5, which may also be two numbers */
export const isSpacedNumber = matcher(/^[+-]?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?$/);
/** What NumPy, MATLAB, R, JSON and spreadsheets write in place of a number. */
export const isMissingValue = matcher(
  /^(?:[+-]?(?:nan|inf(?:inity)?|∞)|n\/?a|null|none|#(?:[a-z/0]+[!?]|n\/a|nv|###+))$/i,
);
export const isNumber = (text: string): boolean => isPointNumber(text) || isCommaNumber(text);
/** Whether the cell is written with digits alone. */
export const isWhole = ({ text }: SourceText): boolean => /^\d+$/.test(text);
/** Whether the cell holds a real or complex number, or what stands in the place of one. */
export const isValue = ({ text }: SourceText): boolean => isNumber(splitComplex(text)[0]) || isMissingValue(text);

/** The real and imaginary parts of 3-4i or 4i. A real number has only the first. */
export function splitComplex(text: string): [re: string, im?: string] {
  if (!/[\d.][ij]$/.test(text) || text.length > MAX_NUMBER_LENGTH) return [text];
  const [, re = '0', im = text.slice(0, -1)] = /^(.*[\d.])([+-][\d.].*)[ij]$/.exec(text) ?? [];
  return isNumber(im) ? [re, im] : [text];
}

/** Good enough to tell a table's layout: the number of 3, 3.000e+00, 3,0, "3:" and "3)". */
export function roughValue({ text }: SourceText): number {
  const number = text.replace(/[:)]$/, '').replace(',', '.');
  return isPointNumber(number) ? Number(number) : NaN;
}

/** Reads real numbers that share one decimal mark, each times 10^scaleExponent. */
export function parseNumbers(cells: SourceText[], scaleExponent: number, notes: string[]): Float64Array {
  const faulty = cells.find(({ text }) => !isNumber(text));
  if (faulty) throw errorAt(faulty, faultOf(faulty.text));
  const decimalComma = usesDecimalComma(cells);
  if (decimalComma) notes.push('Read commas as decimal marks.');
  const thousandsMark = decimalComma ? '.' : ',';
  return Float64Array.from(cells, ({ text }) => {
    const [mantissa, exponent = '0'] = text.replaceAll(thousandsMark, '').replace(',', '.').split(/[ed]/i);
    // Shifting the exponent rounds once, where a product would round twice.
    return Number(`${mantissa}e${BigInt(exponent) + BigInt(scaleExponent)}`);
  });
}

function faultOf(text: string): string {
  if (isSpacedNumber(text)) return AMBIGUOUS;
  return text === '' ? EMPTY_CELL : isMissingValue(text) ? NOT_FINITE : NOT_A_NUMBER;
}

function usesDecimalComma(numbers: SourceText[]): boolean {
  const withComma = numbers.find(({ text }) => text.includes(','));
  if (!withComma) return false;
  const needsComma = numbers.find(({ text }) => !isPointNumber(text));
  const needsPoint = numbers.find(({ text }) => !isCommaNumber(text));
  // A lone mark separates thousands only if some number shows both marks, as 1,234.5 does.
  const showsBoth = numbers.some(({ text }) => text.includes(',') && text.includes('.'));
  if (!needsComma && !showsBoth) throw errorAt(withComma, AMBIGUOUS);
  const point = needsPoint ?? (showsBoth ? undefined : numbers.find(({ text }) => text.includes('.')));
  if (!needsComma || !point) return needsComma !== undefined;
  const other = `${quote(point.text)} on line ${point.line}`;
  throw errorAt(needsComma, `has a decimal comma, but ${other} has a point: use points throughout`);
}
