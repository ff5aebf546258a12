// Tells from a table's first lines where its numbers are.
import { isNumber, isValue, roughValue, splitComplex } from '../files/number-syntax.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { findSeparator, splitCells } from '../files/split-cells.ts';

export interface Layout {
  readonly separator: string;
  /** How many lines of titles and column names come first. */
  readonly headings: number;
  /** Whether each row starts with its name or number. */
  readonly labelled: boolean;
}

/** The two parts of 3, 3-4i or 4i. */
export function partsOf(text: string): [re: string, im: string] {
  const imaginary = /[ij]$/.test(text) && text.slice(0, -1);
  return imaginary && isNumber(imaginary) ? ['0', imaginary] : splitComplex(text);
}

const isEntry = ({ text }: SourceText): boolean => isValue(partsOf(text)[0]);

/** 0, 1, 2, … or 1, 2, 3, …, written as whole numbers. */
function isCounting(cells: readonly SourceText[]): boolean {
  const start = cells.length > 0 ? roughValue(cells[0]) : NaN;
  return (start === 0 || start === 1) && cells.every(({ text }, i) => text === String(start + i));
}

function isHeading(row: SourceText[], width: number, hasFractions: boolean): boolean {
  const [first, ...rest] = row;
  // pandas names columns 0, 1, 2, …, which among whole numbers could as well be entries.
  if (isEntry(first)) return hasFractions && row.length > 2 && first.text === '0' && isCounting(row);
  if (first.text === '' && isCounting(rest)) return true;
  return !rest.some(isEntry) || (row.length !== width && !rest.every(isEntry));
}

export function layoutOf(head: SourceText[], declaredSeparator?: string): Layout {
  // A title may have commas of its own.
  const body = head.slice(Math.floor(head.length / 2));
  const separator = declaredSeparator ?? findSeparator(body);
  const rows = head.map((line) => splitCells(line, separator));
  const width = rows[rows.length - 1].length;
  const hasFractions = rows.slice(1).every((row) => row.some(({ text }) => /\d[.,]\d/.test(text)));
  const headings = rows.findIndex((row, i) => !isHeading(row, width, hasFractions && i + 1 < rows.length));
  if (headings < 0) throw errorAt(head[0], 'starts no table of numbers: give a row of the matrix on each line');
  const names = rows[headings - 1]?.map(({ text }) => text);
  if (names && /^(?:i|rows?),(?:j|col(?:umn)?s?),[^,]*$/i.test(names.join()))
    throw errorAt(head[headings - 1], 'starts a list of entries, not a table: save a sparse matrix as Matrix Market');
  const unfilled = head[head.length - 1].text.endsWith(separator) && rows[headings - 1]?.[width];
  if (unfilled) throw errorAt(unfilled, 'heads a column without values: fill it in or remove it');
  const firsts = rows.slice(headings).map(([first]) => first);
  const numbered =
    names && (names[0] === '' || (isCounting(firsts) && (firsts.length > 2 || names.length === width - 1)));
  return { separator, headings, labelled: width > 1 && (Boolean(numbered) || !firsts.some(isEntry)) };
}
