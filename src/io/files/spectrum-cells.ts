// Finds the one row or column of a table that holds the spectrum.
import { type InputError, quote } from '../../run/input-error.ts';
import { countText } from '../../run/text.ts';
import { countsUp, descends, filled, INDEX_NAME, isCounter, isWrappedRow } from '../tables/headers.ts';
import { WHITESPACE } from '../tables/lines.ts';
import { isValue, isWhole, roughValue } from '../tables/numbers.ts';
import { cellsOf, splitNumberIn, type Table } from '../tables/table.ts';
import { AMBIGUOUS, errorAt, MATRIX_FIX, NOT_A_NUMBER, type SourceText } from './source-text.ts';
import { kindNamedBy, namesSpectrum, transformNamedBy, type ValueKind } from './value-kind.ts';

type Column = { name: SourceText; cells: SourceText[] };

const WEIGHT_NAME = /count|multipl|weight|dens|freq|prob(?!lem)/i;
const DERIVED_NAME = /share|ratio|per_?cent|%|prop(?!re)|frac|rel|norm|err|std|diff|gap/i;
const ONLY_AN_INDEX = 'heads an index, with no values beside it: add a column of values';

export function spectrumCells(
  table: Table,
  kind: ValueKind,
  notes: string[],
): { cells: SourceText[]; name?: SourceText } {
  const { header, separator } = table;
  const rows = table.rows.map((row) => cellsOf(table, row));
  const mark = table.rows[0]?.[0].indent === undefined || separator === ',' ? ',' : separator;
  const split = (separator === ',' || (separator === WHITESPACE && !header)) && rows.find((row) => splitNumberIn(row));
  if (split) throw errorAt(splitNumberIn(split, mark)!, AMBIGUOUS);
  const columnAt = (index: number): SourceText[] => rows.map((row) => row[index] ?? { ...row[0], text: '' });
  if (!header) {
    if (rows.length < 2) return { cells: rows.flat() };
    if (rows.every((row) => row.length === rows[0].length && filled(row).length < 2))
      return { cells: checkedColumn(columnAt(rows[0].length - 1), table.descriptions.at(-1), notes) };
    const stray = rows.flatMap(filled).find((cell) => !isValue(cell));
    if (stray) throw errorAt(stray, NOT_A_NUMBER);
    if (rows.every((row) => row.length === rows[0].length) || !isWrappedRow(rows)) throw shapeError(rows);
    notes.push(`Read ${rows.length} lines as one row.`);
    return { cells: rows.flat() };
  }

  const columns = header.names.slice(table.skippedColumns).map((name, index) => ({ name, cells: columnAt(index) }));
  if (
    rows.some(
      ({ length }) => length > Math.max(1, columns.length) || (length < columns.length && separator === WHITESPACE),
    )
  )
    throw shapeError(rows);
  const numeric = columns.filter(
    ({ name, cells }) => cells.some(isValue) && !(INDEX_NAME.test(name.text) && isCounter(cells)),
  );
  if (numeric.length === 0) throw errorAt(header.names[0], ONLY_AN_INDEX);
  const isWeighted = numeric.some(({ name }) => WEIGHT_NAME.test(name.text));
  const chosen = !isWeighted && (numeric.length === 1 ? numeric[0] : bestNamed(numeric, kind));
  if (chosen) notes.push(`Read the column ${quote(chosen.name.text)} and skipped the rest.`);
  if (chosen) return chosen;
  if (header.names.some(({ text }) => /^[-[(]/.test(text)))
    throw errorAt(header.source, 'stands between the names and the values: remove it');
  if (rows.length > 1) throw shapeError(rows, isWeighted ? '' : 'name one column "sigma", or ');
  return { cells: rows[0].slice(columns.indexOf(numeric[0])), name: header.source };
}

/** A lone column may be an index that has lost its values, or start with the 0 by which pandas names a Series. */
function checkedColumn(cells: SourceText[], title: SourceText | undefined, notes: string[]): SourceText[] {
  if (title && !title.text.includes(' ') && INDEX_NAME.test(title.text) && countsUp(cells))
    throw errorAt(title, ONLY_AN_INDEX);
  const [first, ...rest] = cells;
  if (rest.length < 3 || !isWhole(first) || rest.some(isWhole)) return cells;
  // Only the order of the values tells that name from a value.
  const values = rest.map(roughValue);
  const isName = first.text === '0' && descends(values) && values[0] > values.at(-1)!;
  if (isName) notes.push(`Skipped the 0 on line ${first.line} as a column name; write 0.0 if it is a value.`);
  else if (first.text === '0' || Number(first.text) === rest.length)
    notes.push(`Read the ${first.text} on line ${first.line} as a value; delete it if it is a header or a count.`);
  return isName ? rest : cells;
}

/** The one column with the plainest name for the spectrum. Logarithms and running totals are never it. */
function bestNamed(columns: Column[], kind: ValueKind): Column | undefined {
  const ranks = columns.map((column) => {
    const { text } = column.name;
    if (!namesSpectrum(column.name) || transformNamedBy(text) || INDEX_NAME.test(text)) return Infinity;
    if (columns.some((other) => other !== column && accumulates(column, other))) return Infinity;
    return (kindNamedBy(text) ? Number(kindNamedBy(text) !== kind) : 2) + (DERIVED_NAME.test(text) ? 3 : 0);
  });
  const least = ranks.reduce((a, b) => Math.min(a, b));
  return least < Infinity && ranks.indexOf(least) === ranks.lastIndexOf(least)
    ? columns[ranks.indexOf(least)]
    : undefined;
}

function accumulates(totals: Column, terms: Column): boolean {
  let sum = 0;
  const fits = terms.cells.every(
    (cell, i) => Math.abs((sum += roughValue(cell)) / roughValue(totals.cells[i]) - 1) < 0.01,
  );
  return fits && sum > 1.02 * roughValue(terms.cells[0]);
}

function shapeError(rows: SourceText[][], otherFix = ''): InputError {
  // The first row is the odd one if the next two agree.
  const usual = rows.length > 2 && rows[1].length === rows[2].length ? rows[1] : rows[0];
  const row = rows.find(({ length }) => length !== usual.length) ?? rows[0];
  const source = { ...row[0], text: row.map(({ text }) => text).join(' ') };
  if (row.length === usual.length)
    return errorAt(source, `starts a ${rows.length} × ${row.length} matrix: ${otherFix}${MATRIX_FIX}`);
  const counts = `has ${countText(row.length, 'value')} where line ${usual[0].line} has ${usual.length}`;
  return errorAt(source, `${counts}: give one row or one column, without gaps or thousands separators`);
}
