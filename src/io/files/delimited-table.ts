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
import { isIndexName, selectValues } from './select-values.ts';
import type { Selection } from './select-values.ts';
import type { SourceText } from './source-text.ts';
import { findSeparator, splitCells, WHITESPACE } from './split-cells.ts';
import type { ValueKind } from './value-kind.ts';

export interface Table {
  /** The last line before the values, which may name the columns. */
  header?: SourceText;
  lines: SourceText[];
  declaredSeparator?: string;
}

export function readTable(table: Table, kind: ValueKind): Selection {
  const lines = table.lines.map(withoutTrailingSemicolons);
  const separator = table.declaredSeparator ?? findSeparator(lines);
  const read = (chosen: string): Selection => readWithSeparator({ ...table, lines }, chosen, kind);
  if (separator !== ',' || table.declaredSeparator || columnNames({ ...table, lines }, ',').length > 1) {
    return read(separator);
  }

  // A comma may part two values, or be a decimal or thousands mark: the file must make sense in one way only.
  const words = lines.flatMap((line) => splitCells(line, WHITESPACE));
  const withCommas = words.filter(({ text }) => text.includes(','));
  const isPlainRow = words.length === 1 && words[0].text.split(',', 3).length > 2;
  if (isPlainRow || withCommas.length === 0 || !withCommas.every(({ text }) => isNumber(text))) return read(',');
  const mayBeSquareMatrix =
    !table.header && lines.length === 2 && lines.every(({ text }) => /^\d+,(?!0\d)\d+$/.test(text));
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

function readWithSeparator(table: Table, separator: string, kind: ValueKind): Selection {
  const rows = table.lines.map((line) => splitCells(line, separator));
  if (separator === ',' || separator === WHITESPACE) rows.forEach((row) => checkNoSplitNumber(row, separator));
  const isContinued = table.lines.every(({ text }, index) =>
    index < rows.length - 1 ? text.endsWith(',') && rows[index].length > 2 : !text.endsWith(','),
  );
  return selectValues(isContinued ? [rows.flat()] : rows, columnNames(table, separator), kind);
}

/** The header's cells; none if it reads as a title, whose spaces and commas are those of a sentence. */
function columnNames({ header, lines }: Table, separator: string): SourceText[] {
  if (!header) return [];
  const text = header.text.replace(/^(?:#|%|\/\/) +/, '');
  const names = splitCells({ ...header, text }, separator);
  if (text.startsWith('"') || isIndexName(names[0].text)) return names;
  const isSentence =
    separator === WHITESPACE || (text.includes(`${separator} `) && !lines[0].text.includes(`${separator} `));
  return isSentence ? [] : names;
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
