import { quote } from '../../run/input-error.ts';
import { emptyCellError, isNumber, isPointNumber, isWholeNumber } from './number-syntax.ts';
import { errorAt, matrixError } from './source-text.ts';
import type { SourceText } from './source-text.ts';
import { kindNamedBy } from './value-kind.ts';
import type { ValueKind } from './value-kind.ts';

export interface Selection {
  cells: SourceText[];
  notes: string[];
  /** The header's name for the values' column. */
  name?: SourceText;
}

interface Column {
  cells: SourceText[];
  name?: SourceText;
}

/** Fewer numbers than this, shuffled or written with decimals, may look like an index by chance. */
const SHORTEST_CERTAIN_INDEX = 5;
const WEIGHT_NAME = /count|multipl|weight|dens|freq|prob/i;

export function isIndexName(text: string): boolean {
  return /^(?:|#|[ijkn]|id|idx|index|no\.?|nr\.?|row|run|trial|Unnamed: 0)$/i.test(text);
}

/** Finds the one row or column of a table that holds the spectrum. */
export function selectValues(rows: SourceText[][], names: SourceText[], kind: ValueKind): Selection {
  const blank = rows.find((row) => filled(row).length === 0);
  if (blank) throw emptyCellError(blank[0]);
  if (rows.length === 1) return selectRow(rows[0], names, kind);
  if (hasNumberedHeader(rows)) {
    const numbers = filled(rows[0]);
    const corner = rows[1].length > numbers.length ? [{ text: '', line: numbers[0].line }] : [];
    const selection = selectValues(rows.slice(1), [...corner, ...numbers], kind);
    return { ...selection, notes: [`Skipped the column numbers on line ${numbers[0].line}.`, ...selection.notes] };
  }
  if (rows.every((row) => row.length === rows[0].length)) return selectColumn(rows, names, kind);
  if (isWrappedRow(rows)) return { cells: rows.flat(), notes: [`Read ${rows.length} lines as one row.`] };
  throw shapeError(rows);
}

function selectRow(row: SourceText[], names: SourceText[], kind: ValueKind): Selection {
  const isIndexed = row.length > 1 && row[0].text !== '' && names.length === row.length && isIndexName(names[0].text);
  // R's write.table leaves the column of row names out of the header.
  const hasRowName = names.length > 1 && names.length === row.length - 1 && row[0].text === '1';
  if (!isIndexed && !hasRowName) {
    const start = row.findIndex(({ text }) => text !== '');
    return { cells: row.slice(start), notes: [] };
  }
  const columns = row.slice(1).map((cell, index) => ({ cells: [cell], name: names.at(index + 1 - row.length) }));
  return namedColumn(columns, kind) ?? { cells: row.slice(1), notes: [`Skipped the row label ${quote(row[0].text)}.`] };
}

function selectColumn(rows: SourceText[][], names: SourceText[], kind: ValueKind): Selection {
  const width = rows[0].length;
  const unnamed = width - names.length;
  const columns = rows[0]
    .map((_, index) => ({
      cells: rows.map((row) => row[index]),
      name: unnamed === 0 || unnamed === 1 ? names[index - unnamed] : undefined,
    }))
    .filter(({ cells }) => filled(cells).length > 0);
  if (columns.length === 1) {
    const [{ cells, name }] = columns;
    const first = names.at(0);
    if (first?.text && isIndexName(first.text) && rows[0][0] === cells[0] && countsUp(cells)) {
      throw errorAt(first, 'heads an index, with no values beside it: add a column of values');
    }
    return { ...withoutPandasHeader(cells), name };
  }

  checkNoTotal(columns[0].cells);
  const named = namedColumn(columns, kind);
  if (named) return named;
  const values = columns.at(-1)!;
  const isLabel = ({ cells, name }: Column): boolean =>
    isIndex(cells) || (name !== undefined && isIndexName(name.text) && isCounter(cells));
  const isSquareOfIntegers = rows.length === 2 && values.cells.every(({ text }) => isWholeNumber(text));
  if (!values.name && (columns.length > 2 || isSquareOfIntegers)) throw shapeError(rows);
  if (!columns.slice(0, -1).every(isLabel) || WEIGHT_NAME.test(values.name?.text ?? '')) throw shapeError(rows);
  return { ...values, notes: ['Skipped the index column.'] };
}

/** A spreadsheet's row of totals shows where the index stops counting and gives its own sum. */
function checkNoTotal(index: SourceText[]): void {
  const counted = index.slice(0, -1);
  if (!countsUp(counted) || countsUp(index)) return;
  const last = index[counted.length];
  const sum = counted.reduce((total, cell) => total + position(cell), 0);
  if (!isNumber(last.text) || (counted.length > 2 && position(last) === sum)) {
    throw errorAt(last, 'breaks the index, as a row of totals does: remove that row');
  }
}

function namedColumn(columns: Column[], kind: ValueKind): Selection | undefined {
  if (columns.some(({ name }) => name && WEIGHT_NAME.test(name.text))) return undefined;
  const named = columns.filter(({ name }) => name && kindNamedBy(name.text) && !/index|number|rank/i.test(name.text));
  const matching = named.length > 1 ? named.filter(({ name }) => kindNamedBy(name!.text) === kind) : named;
  if (matching.length !== 1) return undefined;
  return { ...matching[0], notes: [`Read the column ${quote(matching[0].name!.text)} and skipped the rest.`] };
}

/** pandas names columns 0, 1, 2 …; people number a row of values in the row above. */
function hasNumberedHeader(rows: SourceText[][]): boolean {
  const numbers = filled(rows[0]);
  const below = filled(rows[1]);
  const isCertain = numbers.length >= SHORTEST_CERTAIN_INDEX || numbers.every(({ text }) => isWholeNumber(text));
  if (!countsUp(numbers) || !isCertain) return false;
  const hasCorner = rows[0][0].text === '' || numbers[0].text === '0';
  if (below.length === numbers.length + 1) return hasCorner;
  const hasFractions = below.some(({ text }) => !isWholeNumber(text));
  // Two rows of two could as well be a matrix, or have an index column.
  const isIndexRow = numbers.length > 2 || (hasCorner && !countsUp([numbers[0], below[0]]));
  return rows.length === 2 && numbers.length > 1 && below.length === numbers.length && hasFractions && isIndexRow;
}

/** An unnamed pandas Series gets the header 0, which only the order of the values tells from a value. */
function withoutPandasHeader(cells: SourceText[]): Selection {
  const [first, ...rest] = cells;
  if (rest.length < 3 || !isWholeNumber(first.text) || rest.some(({ text }) => isWholeNumber(text))) {
    return { cells, notes: [] };
  }
  const values = rest.map(({ text }) => Number(text.replace(',', '.')));
  if (first.text === '0' && descends(values) && values[0] > values.at(-1)!) {
    return {
      cells: rest,
      notes: [`Skipped the 0 on line ${first.line} as a column name; write 0.0 if it is a value.`],
    };
  }
  const mayBeHeader = first.text === '0' || Number(first.text) === rest.length;
  const note = `Read the ${first.text} on line ${first.line} as a value; delete it if it is a header or a count.`;
  return { cells, notes: mayBeHeader ? [note] : [] };
}

/** Sorted values on lines of unequal length are not a matrix. */
function isWrappedRow(rows: SourceText[][]): boolean {
  const values = rows.flat().map(({ text }) => Number(text === '' ? NaN : text.replace(',', '.')));
  const isWide = rows.slice(0, -1).every((row) => row.length >= 3);
  return isWide && (descends(values) || descends(values.toReversed()));
}

function shapeError(rows: SourceText[][]): Error {
  const cells = rows.map(filled);
  const stray = cells.flat().find(({ text }) => !isNumber(text));
  if (stray) return errorAt(stray, 'is not a number: give one row or one column of numbers');
  const isRectangular = cells.every((row) => row.length === cells[0].length);
  return matrixError(isRectangular ? rows : cells);
}

function isIndex(cells: SourceText[]): boolean {
  if (countsUp(cells)) return true;
  const sorted = cells.toSorted((a, b) => position(a) - position(b));
  return cells.length >= SHORTEST_CERTAIN_INDEX && countsUp(sorted);
}

/** Distinct whole numbers, as in an index from which rows were filtered out. */
function isCounter(cells: SourceText[]): boolean {
  return cells.every(({ text }) => isWholeNumber(text)) && new Set(cells.map(position)).size === cells.length;
}

function countsUp(cells: SourceText[]): boolean {
  const start = cells.length > 0 ? position(cells[0]) : NaN;
  return (start === 0 || start === 1) && cells.every((cell, index) => position(cell) === start + index);
}

/** The number of 3, 3.000e+00, 3,0, "3:" and "3)". */
function position({ text }: SourceText): number {
  const number = text.replace(/[:)]$/, '').replace(',', '.');
  return isPointNumber(number) ? Number(number) : NaN;
}

function descends(values: number[]): boolean {
  return values.every((value, index) => value <= (values[index - 1] ?? Infinity));
}

function filled(cells: SourceText[]): SourceText[] {
  return cells.filter(({ text }) => text !== '');
}
