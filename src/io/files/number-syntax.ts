import type { SourceText } from './source-text.ts';

/** Longer than any FP64 number written out in full; bounds the work of every pattern here. */
const MAX_NUMBER_LENGTH = 1100;
const EXPONENT = '(?:[ed][+-]?\\d+)?';

const pattern = (mantissa: string): RegExp => new RegExp(`^[+-]?(?:${mantissa})$`, 'i');
const matcher =
  (expression: RegExp) =>
  (text: string): boolean =>
    text.length <= MAX_NUMBER_LENGTH && expression.test(text);

/** 1234.5, 1,234.5 and 1,234 */
export const isPointNumber = matcher(
  pattern(String.raw`(?:\d+(?:\.\d*)?|\.\d+)${EXPONENT}|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?`),
);
/** 1234,5, 1.234,5 and 1.234 */
export const isCommaNumber = matcher(pattern(String.raw`\d+(?:,\d+)?${EXPONENT}|[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?`));
/** 1 234,5, which may also be two numbers */
export const isSpacedNumber = matcher(/^[+-]?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?$/);

/** What NumPy, MATLAB, R, JSON and spreadsheets write in place of a number. */
export const isMissingValue = matcher(
  /^(?:[+-]?(?:nan|inf(?:inity)?|∞)|n\/?a|null|none|#[a-z/0]+[!?]|#n\/a|#nv|#{4,})$/i,
);

export const isNumber = (text: string): boolean => isPointNumber(text) || isCommaNumber(text);
export const isWholeNumber = matcher(/^\d+$/);

/** The real and imaginary parts of 3-4i; a real number's is "0". */
export function splitComplex(text: string): [re: string, im: string] {
  const match = text.length <= MAX_NUMBER_LENGTH ? /^(.*[\d.])([+-][\d.].*)[ij]$/.exec(text) : null;
  return match ? [match[1], match[2]] : [text, '0'];
}

/** A number, or what stands in its place. */
export function isValue(text: string): boolean {
  return isNumber(splitComplex(text)[0]) || isMissingValue(text);
}

/** Good enough to tell a table's layout: the number of 3, 3.000e+00, 3,0, "3:" and "3)". */
export function roughValue({ text }: SourceText): number {
  const number = text.replace(/[:)]$/, '').replace(',', '.');
  return isPointNumber(number) ? Number(number) : NaN;
}
