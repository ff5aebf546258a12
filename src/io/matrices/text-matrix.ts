// Turns a table of text into a matrix or a vector.
import type { DenseMatrix, Matrix } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { countText } from '../../run/text.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { NOT_PLAIN, WHITESPACE } from '../tables/lines.ts';
import { parseNumbers, splitComplex } from '../tables/numbers.ts';
import { cellsOf, readTable, type Table } from '../tables/table.ts';
import { interleaved, largestOf, shapeOf, sparseOf } from './arrays.ts';

/** This many cells are parsed together, and so share one decimal mark. */
const BATCH = 2 ** 17;
/** True or False as a whole cell, and not as a word of a title. */
const TRUTH_VALUE = /(?<![^\s,;|["])(?:(true)|false)(?![^\s,;|\]"]| +(?!true|false)[a-z])/gi;
/** Fewer rows than this may look like the entries of a sparse matrix by chance. */
const FEWEST_TRIPLETS = 8;
const TRIPLET_NAMES = /^(?:i|rows?),(?:j|col(?:umn)?s?),(?!k$)/i;

export function readTextMatrix(text: string, wanted: 'vector' | 'matrix', notes: string[]): Matrix {
  // A single "true" is the name of a column.
  const isLogical = /true|false/i.test(text) && text.split(TRUTH_VALUE, 5).length > 3;
  if (isLogical) notes.push('Read True as 1 and False as 0.');
  const table = readTable(isLogical ? text.replace(TRUTH_VALUE, (_, yes) => (yes ? '1' : '0')) : text, wanted, notes);
  if (table.header && !table.header.mayBeTitle)
    notes.push(`Skipped the column names on line ${table.header.source.line}.`);
  const dense = denseOf(table, notes);
  const filled = [table.header?.source ?? table.descriptions.at(-1) ?? [], table.rows.map(([first]) => first)].flat();
  const gap = dense.n === 1 && filled.find(({ line }, i) => filled[i + 1]?.line > line + 1);
  if (gap) notes.push(`Line ${gap.line + 1} has no value, and was skipped.`);
  return (wanted === 'matrix' && asTriplets(dense, table, notes)) || dense;
}

function denseOf(table: Table, notes: string[]): DenseMatrix {
  const { rows, separator, skippedColumns, scaleExponent } = table;
  const { m, n } = shapeOf('real', [rows.length, rows[0] ? cellsOf(table, rows[0]).length : 0]);
  const endsEmpty = rows.every(([{ text }]) => text.endsWith(separator));
  const unfilled = endsEmpty && table.header?.names[skippedColumns + n];
  if (unfilled) throw errorAt(unfilled, 'heads a column without values: fill it in or remove it');
  if (endsEmpty) notes.push('Skipped the empty cells at the right.');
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

/** Whether these could be the rows, or the columns, of a sparse matrix: several occur, and few are left out. */
const coversRange = (indices: Float64Array): boolean => new Set(indices).size > Math.max(1, largestOf(indices) / 2);

/** The sparse matrix that a table lists as row, column and value (or two parts of a value), if it is such a list. */
function asTriplets({ field, m, n, entries }: DenseMatrix, { header }: Table, notes: string[]): Matrix | undefined {
  if (n !== 3 && n !== 4) return undefined;
  const column = (j: number, part = 0): Float64Array =>
    Float64Array.from({ length: m }, (_, i) => entries[widthOf(field) * (i * n + j) + part]);
  const [rows, columns, re] = [0, 1, 2].map((j) => column(j));
  const im = n === 4 ? column(3) : field === 'complex' ? column(2, 1) : undefined;
  const indices = [rows, columns];
  if (!indices.every((list) => list.every((index) => Number.isInteger(index) && index >= 0))) return undefined;
  const names = header?.names.slice(-n).map(({ text }) => text);
  if (!TRIPLET_NAMES.test(String(names))) {
    const areDistinct = new Set(rows.map((row, k) => row * 2 ** 26 + columns[k])).size > 0.9 * m;
    if (m < FEWEST_TRIPLETS || !areDistinct) return undefined;
    const isSorted = indices.some((list) => list.every((index, k) => k < 2 || index >= list[k - 1]));
    if (names || !indices.every(coversRange) || (!isSorted && re.every(Number.isInteger)))
      return void notes.push('Read the table as a full matrix. If it lists entries, head it "row col value".');
    notes.push(`Read each line as a row, a column and a value. If it is a full ${m} × ${n} matrix, name its columns.`);
  }
  const base = rows.includes(0) || columns.includes(0) ? 0 : 1;
  notes.push(`Counted rows and columns from ${base}.`);
  // As in Matrix Market, the first line may give the sizes and the number of entries.
  const start = Number(indices.every((list) => list[0] === largestOf(list)) && re[0] === m - 1);
  const sizes = indices.map((list) => (start ? list[0] : largestOf(list) + 1 - base));
  const [i, j] = indices.map((list) => list.slice(start).map((index) => index - base));
  return sparseOf(shapeOf(im ? 'complex' : 'real', sizes, m), i, j, interleaved(re.slice(start), im?.slice(start)));
}
