import { InputError } from '../../run/input-error.ts';
import {
  ambiguityError,
  checkNoSplitNumber,
  isCommaNumber,
  isGroupedCommaNumber,
  isGroupedPointNumber,
  isNumber,
  isPointNumber,
} from './number-syntax.ts';
import { selectValues } from './select-values.ts';
import type { Selection, SourceText } from './source-text.ts';
import { findSeparator, splitCells, WHITESPACE } from './split-cells.ts';

/** Reads lines of numbers alone. */
export function readTable(body: SourceText[], hasTitle: boolean, declaredSeparator: string | undefined): Selection {
  const lines = body.map(withoutTrailingSemicolons);
  const separator = declaredSeparator ?? findSeparator(lines);
  const read = (chosen: string): Selection => readWithSeparator(lines, chosen);
  if (separator !== ',' || declaredSeparator) return read(separator);

  // A comma may part two values, or be a decimal or thousands mark: the file must make sense in one way only.
  const words = lines.flatMap((line) => splitCells(line, WHITESPACE));
  const withCommas = words.filter(({ text }) => text.includes(','));
  const isPlainRow = words.length === 1 && words[0].text.split(',', 3).length > 2;
  if (isPlainRow || withCommas.length === 0 || !withCommas.every(({ text }) => isNumber(text))) return read(',');
  const mayBeSquareMatrix = !hasTitle && lines.length === 2 && lines.every(({ text }) => /^\d+,(?!0\d)\d+$/.test(text));
  if (mayBeSquareMatrix) throw ambiguityError(withCommas[0]);
  const separated = attempt(() => read(','));
  if (!separated) return read(WHITESPACE);
  if (sharesDecimalMark(words)) throw ambiguityError(withCommas[0]);
  return separated;
}

function withoutTrailingSemicolons({ text, line }: SourceText): SourceText {
  let end = text.length;
  while (end > 0 && '; \t'.includes(text[end - 1])) end--;
  return { text: text.slice(0, end), line };
}

function readWithSeparator(lines: SourceText[], separator: string): Selection {
  const rows = lines.map((line) => splitCells(line, separator));
  if (separator === ',' || separator === WHITESPACE) rows.forEach((row) => checkNoSplitNumber(row, separator));
  const isContinued = lines.every(({ text }, index) =>
    index < rows.length - 1 ? text.endsWith(',') && rows[index].length > 2 : !text.endsWith(','),
  );
  return selectValues(isContinued ? [rows.flat()] : rows);
}

function sharesDecimalMark(words: SourceText[]): boolean {
  const numbers = words.map(({ text }) => text).filter(isNumber);
  return (
    numbers.every((text) => isCommaNumber(text) || isGroupedCommaNumber(text)) ||
    numbers.every((text) => isPointNumber(text) || isGroupedPointNumber(text))
  );
}

function attempt(read: () => Selection): Selection | undefined {
  try {
    const selection = read();
    return selection.cells.every(({ text }) => isNumber(text)) ? selection : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
