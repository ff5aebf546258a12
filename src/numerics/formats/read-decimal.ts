import { addDecimals, type Decimal, decimal, leadingPlace } from './decimal.ts';

export const MAX_DIGITS = 30;
/** Beyond FP64's range at both ends, so that its overflow and underflow can be tried. */
export const MAX_EXPONENT = 400;
const MAX_LENGTH = 200;

const TERM = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/;
const TOO_FAR = `is beyond 1e${MAX_EXPONENT} or 1e-${MAX_EXPONENT}`;

const isWithinRange = (value: Decimal): boolean =>
  value.integer === 0n || Math.abs(leadingPlace(value)) <= MAX_EXPONENT;

/** Reads `0.1`, `2.5e-3`, `3×10^8` or a sum such as `10¹⁶ + 1`, exactly. A string says what is wrong with the text. */
export function readDecimal(text: string): Decimal | string {
  if (text.length > MAX_LENGTH) return 'is too long';
  if (text.includes(',')) return 'has a comma, which could mean two things: write a point, or nothing';
  const tidy = text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–—‐]/g, '-')
    .replace(/[\s_]/g, '')
    .replace(/[×x*·]10\^/g, 'e')
    .replace(/(^|[+-])10\^/g, '$11e');
  let sum = decimal(0n, 0);
  for (const part of tidy.split(/(?<=[\d.])(?=[+-])/)) {
    const match = TERM.exec(part);
    if (!match) return 'is not a decimal number';
    const [, sign, whole, fraction = '', exponent = '0'] = match;
    const term = decimal(BigInt(sign + whole + fraction), Number(exponent) - fraction.length);
    if (!isWithinRange(term)) return TOO_FAR;
    sum = addDecimals(sum, term);
  }
  if (!isWithinRange(sum)) return TOO_FAR;
  return leadingPlace(sum) - sum.exponent < MAX_DIGITS ? sum : `has more than ${MAX_DIGITS} significant digits`;
}
