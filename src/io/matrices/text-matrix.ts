// Turns a table of text into a matrix or a vector.
import type { DenseMatrix, Matrix } from '../../numerics/linalg/matrix.ts';
import { countText } from '../../run/text.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { NOT_PLAIN, WHITESPACE } from '../tables/lines.ts';
import { parseNumbers, splitComplex } from '../tables/numbers.ts';
import { cellsOf, readTable, type Table } from '../tables/table.ts';
import { interleaved, shapeOf, sparseOf } from './arrays.ts';

/** This many cells are parsed together, and so share one decimal mark. */
const BATCH = 2 ** 17;
/** True or False as a whole cell, and not as a word of a title. */
const TRUTH_VALUE = /(?<![^\s,;|["])(?:(true)|false)(?![^\s,;|\]"]| +(?!true|false)[a-z])/gi;
/** Fewer rows than this may look like the entries of a sparse matrix by chance. */
const FEWEST_TRIPLETS = 8;

export function readTextMatrix(text: string, wanted: 'vector' | 'matrix', notes: string[]): Matrix {
  // A single "true" is the name of a column.
  const isLogical = text.split(TRUTH_VALUE, 5).length > 3;
  if (isLogical) notes.push('Read True as 1 and False as 0.');
  const table = readTable(isLogical ? text.replace(TRUTH_VALUE, (_, yes) => (yes ? '1' : '0')) : text, wanted, notes);
  if (table.header && !table.header.mayBeTitle)
    notes.push(`Skipped the column names on line ${table.header.source.line}.`);
  const dense = denseOf(table, notes);
  return (wanted === 'matrix' && asTriplets(dense, table, notes)) || dense;
}

function denseOf(table: Table, notes: string[]): DenseMatrix {
  const { rows, separator, skippedColumns, scaleExponent } = table;
  const { m, n } = shapeOf('real', [rows.length, rows[0] ? cellsOf(table, rows[0]).length : 0]);
  const unfilled = rows.every(([{ text }]) => text.endsWith(separator)) && table.header?.names[skippedColumns + n];
  if (unfilled) throw errorAt(unfilled, 'heads a column without values: fill it in or remove it');
  // Where a comma may be a decimal mark, a point may part thousands, and only all the cells together can tell.
  const needsCare = scaleExponent !== 0 || rows.some(([{ text }]) => text.includes(separator === ',' ? '"' : ','));
  const parts = [new Float64Array(m * n)];
  const waiting: (SourceText & { part: number; place: number })[] = [];
  function parseWaiting(): void {
    const cells = waiting.splice(0);
    parseNumbers(cells, scaleExponent, notes).forEach((number, k) => {
      (parts[cells[k].part] ??= new Float64Array(m * n))[cells[k].place] = number;
    });
  }
  rows.forEach((row, i) => {
    const isPlain = !needsCare && row.length === 1 && !NOT_PLAIN.test(row[0].text);
    const words = isPlain ? row[0].text.split(separator === WHITESPACE ? /[\t ]+/ : separator) : [];
    const numbers = words.slice(skippedColumns).map((word) => (word.trim() ? Number(word) : NaN));
    if (numbers.length === n && numbers.every(Number.isFinite)) return parts[0].set(numbers, i * n);
    const cells = cellsOf(table, row);
    const counts = `has ${countText(cells.length, 'value')} where line ${rows[0][0].line} has ${n}`;
    if (cells.length !== n) throw errorAt(row[0], `${counts}: fill every cell, and leave out thousands separators`);
    for (const [j, { text, line }] of cells.entries())
      splitComplex(text).forEach((digits, part) => waiting.push({ text: digits!, line, part, place: i * n + j }));
    if (waiting.length >= BATCH) parseWaiting();
  });
  parseWaiting();
  return { ...shapeOf(parts[1] ? 'complex' : 'real', [m, n]), entries: interleaved(parts[0], parts[1]) };
}

/** The sparse matrix that a table lists as row, column and value (or two parts of a value), if it is such a list. */
function asTriplets({ field, m, n, entries }: DenseMatrix, { header }: Table, notes: string[]): Matrix | undefined {
  if (n !== 3 && n !== 4) return undefined;
  const column = (j: number, part = 0): Float64Array =>
    Float64Array.from({ length: m }, (_, i) =>
      field === 'real' ? entries[i * n + j] : entries[2 * (i * n + j) + part],
    );
  const [rows, columns, re, im] = [
    column(0),
    column(1),
    column(2),
    n === 4 ? column(3) : field === 'complex' ? column(2, 1) : undefined,
  ];
  if (![rows, columns].every((list) => list.every((index) => Number.isInteger(index) && index >= 0))) return undefined;
  const isNamed = /^(?:i|rows?),(?:j|col(?:umn)?s?),(?!k$)/i.test(
    header?.names
      .slice(-n)
      .map(({ text }) => text)
      .join() ?? '',
  );
  const isSorted = [rows, columns].some((list) => list.every((index, k) => k < 2 || index >= list[k - 1]));
  const areDistinct = new Set(rows.map((row, k) => row * 2 ** 26 + columns[k])).size > 0.9 * m;
  if (!isNamed && !(m >= FEWEST_TRIPLETS && areDistinct && (isSorted || !re.every(Number.isInteger)))) return undefined;
  const base = rows.includes(0) || columns.includes(0) ? 0 : 1;
  const largest = [rows, columns].map((list) => list.reduce((a, b) => Math.max(a, b)));
  // As in Matrix Market, the first line may give the sizes and the number of entries.
  const first = Number(rows[0] === largest[0] && columns[0] === largest[1] && re[0] === m - 1);
  const shape = shapeOf(
    im ? 'complex' : 'real',
    largest.map((index) => (first ? index : index + 1 - base)),
    m,
  );
  notes.push(
    `Read each line as a row, a column and a value, counting from ${base}. If the table is a full ${m} × ${n} matrix instead, save it as .npy or .mat.`,
  );
  const [i, j] = [rows, columns].map((list) => list.slice(first).map((index) => index - base));
  return sparseOf(shape, i, j, interleaved(re.slice(first), im?.slice(first)));
}
