import {
  isCommaNumber,
  isMissingValue,
  isNumber,
  isPointNumber,
  isSpacedNumber,
  splitComplex,
} from './number-syntax.ts';
import { quote } from '../../run/input-error.ts';
import { ROUNDOFF } from './limits.ts';
import { ambiguityError, emptyCellError, errorAt, type SourceText } from './source-text.ts';

/** Reads cells that share one decimal mark, each times 10^scaleExponent. */
export function parseNumbers(cells: SourceText[], scaleExponent: number, notes: string[]): Float64Array {
  cells.forEach(checkNumber);
  const decimalComma = usesDecimalComma(cells);
  if (decimalComma) notes.push('Read commas as decimal marks.');
  const thousandsMark = decimalComma ? '.' : ',';
  return Float64Array.from(cells, ({ text }) => {
    const [mantissa, exponent = '0'] = text.replaceAll(thousandsMark, '').replace(',', '.').split(/[ed]/i);
    // Shifting the exponent rounds once, where a product would round twice.
    return Number(`${mantissa}e${BigInt(exponent) + BigInt(scaleExponent)}`);
  });
}

/** An eigensolver for general matrices gives real eigenvalues an imaginary part of zero, or of roundoff. */
export function realParts(cells: SourceText[], notes: string[]): SourceText[] {
  const parts = cells.map(({ text }) => splitComplex(text));
  if (parts.every(([re], index) => re === cells[index].text)) return cells;
  const largest = parts.reduce((most, [re]) => Math.max(most, Math.abs(Number(re)) || 0), 0);
  notes.push('Dropped imaginary parts that are zero or of roundoff size.');
  return cells.map((cell, index) =>
    Math.abs(Number(parts[index][1])) <= ROUNDOFF * largest ? { ...cell, text: parts[index][0] } : cell,
  );
}

function checkNumber(cell: SourceText): void {
  const { text } = cell;
  if (isNumber(text)) return;
  if (isSpacedNumber(text)) throw ambiguityError(cell);
  if (text === '') throw emptyCellError(cell);
  if (isMissingValue(text)) throw errorAt(cell, 'is not a finite number: correct or remove it');
  if (/\d\.?[ij]\)?$/.test(text)) throw errorAt(cell, 'is complex: save the real parts');
  throw errorAt(cell, 'is not a number: correct or remove it');
}

function usesDecimalComma(numbers: SourceText[]): boolean {
  const withComma = numbers.find(({ text }) => text.includes(','));
  if (!withComma) return false;
  const needsComma = numbers.find(({ text }) => !isPointNumber(text));
  const needsPoint = numbers.find(({ text }) => !isCommaNumber(text));
  // A lone mark separates thousands only if some number shows both marks, as 1,234.5 does.
  const showsBoth = numbers.some(({ text }) => text.includes(',') && text.includes('.'));
  if (!needsComma && !showsBoth) throw ambiguityError(withComma);
  const point = needsPoint ?? (showsBoth ? undefined : numbers.find(({ text }) => text.includes('.')));
  if (!needsComma || !point) return needsComma !== undefined;
  const other = `${quote(point.text)} on line ${point.line}`;
  throw errorAt(needsComma, `has a decimal comma, but ${other} has a point: use points throughout`);
}
