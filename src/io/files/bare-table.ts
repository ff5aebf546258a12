// Lines of numbers alone, whose layout must be told from the numbers.
import { InputError } from '../../run/input-error.ts';
import { checkNoTotal, countsUp, descends, filled, isIndex, isWrappedRow, SHORTEST_CERTAIN_INDEX } from './columns.ts';
import { isCommaNumber, isNumber, isPointNumber, isWholeNumber, roughValue } from './number-syntax.ts';
import {
  ambiguityError,
  emptyCellError,
  errorAt,
  matrixError,
  type Selection,
  type SourceText,
} from './source-text.ts';
import { checkNoSplitNumber, findSeparator, splitCells, WHITESPACE } from './split-cells.ts';

export function readBareTable(body: SourceText[], hasTitle: boolean, declaredSeparator: string | undefined): Selection {
  const lines = body.map(({ text, line }) => ({ text: text.replace(/(?<![; \t])[; \t]+$/, ''), line }));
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
  const numbers = words.map(({ text }) => text).filter(isNumber);
  if (numbers.every(isCommaNumber) || numbers.every(isPointNumber)) throw ambiguityError(withCommas[0]);
  return separated;
}

function readWithSeparator(lines: SourceText[], separator: string): Selection {
  const rows = lines.map((line) => splitCells(line, separator));
  rows.forEach((row) => checkNoSplitNumber(row, separator));
  const isContinued = lines.every(({ text }, index) =>
    index < rows.length - 1 ? text.endsWith(',') && rows[index].length > 2 : !text.endsWith(','),
  );
  return selectValues(isContinued ? [rows.flat()] : rows);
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

/** Finds the one row or column that holds the spectrum, in a table without names. */
function selectValues(rows: SourceText[][]): Selection {
  const blank = rows.find((row) => filled(row).length === 0);
  if (blank) throw emptyCellError(blank[0]);
  if (rows.length === 1) return { cells: rows[0].slice(rows[0].indexOf(filled(rows[0])[0])), notes: [] };
  if (hasNumberedHeader(rows)) {
    const hasCorner = filled(rows[1]).length > filled(rows[0]).length;
    const body = rows.slice(1);
    if (hasCorner) checkNoTotal(body.map(([label]) => label));
    const unlabelled = (row: SourceText[]): SourceText[] => (row.length > 1 ? row.slice(1) : [{ ...row[0], text: '' }]);
    const { cells, notes } = selectValues(hasCorner ? body.map(unlabelled) : body);
    return { cells, notes: [`Skipped the column numbers on line ${rows[0][0].line}.`, ...notes] };
  }
  if (rows.every((row) => row.length === rows[0].length)) return selectColumn(rows);
  if (isWrappedRow(rows)) return { cells: rows.flat(), notes: [`Read ${rows.length} lines as one row.`] };
  throw shapeError(rows);
}

function selectColumn(rows: SourceText[][]): Selection {
  const columns = rows[0].map((_, index) => rows.map((row) => row[index])).filter((cells) => filled(cells).length > 0);
  if (columns.length === 1) return withoutPandasHeader(columns[0]);
  const [index, cells] = columns;
  checkNoTotal(index);
  const isSquareOfIntegers = rows.length === 2 && cells.every(({ text }) => isWholeNumber(text));
  if (columns.length > 2 || isSquareOfIntegers || !isIndex(index)) throw shapeError(rows);
  return { cells, notes: ['Skipped the index column.'] };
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
  const standsOut = isWholeNumber(first.text) && !rest.some(({ text }) => isWholeNumber(text));
  if (rest.length < 3 || !standsOut) return { cells, notes: [] };
  const values = rest.map(roughValue);
  const skipped = `Skipped the 0 on line ${first.line} as a column name; write 0.0 if it is a value.`;
  if (first.text === '0' && descends(values) && values[0] > values.at(-1)!) return { cells: rest, notes: [skipped] };
  const mayBeHeader = first.text === '0' || Number(first.text) === rest.length;
  const note = `Read the ${first.text} on line ${first.line} as a value; delete it if it is a header or a count.`;
  return { cells, notes: mayBeHeader ? [note] : [] };
}

function shapeError(rows: SourceText[][]): Error {
  const cells = rows.map(filled);
  const stray = cells.flat().find(({ text }) => !isNumber(text));
  if (stray) return errorAt(stray, 'is not a number: give one row or one column of numbers');
  const bare = cells.length > 2 && countsUp(cells.map(([first]) => first)) && cells.find((row) => row.length === 1);
  if (bare) return emptyCellError({ ...bare[0], text: '' });
  return matrixError(cells.every((row) => row.length === cells[0].length) ? rows : cells);
}
