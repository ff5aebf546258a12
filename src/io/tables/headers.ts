// Tells a header and an index column from data. These rules serve spectra, vectors and matrices alike.
import { errorAt, type SourceText } from '../files/source-text.ts';
import { kindNamedBy, namesSpectrum } from '../files/value-kind.ts';
import { findSeparator, splitCells, WHITESPACE } from './lines.ts';
import { isNumber, isValue, isWhole, roughValue } from './numbers.ts';
import { bracketOffset } from './printouts.ts';
import { stem } from './titles.ts';

/** What the caller expects of a table. It decides only what the text itself leaves open. */
export type Wanted = 'spectrum' | 'vector' | 'matrix';
/** `names` has one entry for each column. Words between spaces `mayBeTitle`, even though they fit the columns. */
export type Header = { source: SourceText; names: SourceText[]; separator: string; mayBeTitle: boolean };

/** Fewer numbers than this may count up, or be a shuffled index, by chance. */
const SHORTEST_CERTAIN_INDEX = 5;
export const INDEX_NAME = /^(?:|#|[ijkn]|id|idx|no\.?|nr\.?|row|run|trial|Unnamed: 0)$|index|number|rank/i;

export const filled = (cells: SourceText[]): SourceText[] => cells.filter(({ text }) => text !== '');
export const descends = (values: number[]): boolean => values.every((value, i) => value <= (values[i - 1] ?? Infinity));

/** Whether the cells are 0, 1, 2, … or 1, 2, 3, … */
export function countsUp(cells: SourceText[]): boolean {
  const start = cells.length > 0 ? roughValue(cells[0]) : NaN;
  return (start === 0 || start === 1) && cells.every((cell, index) => roughValue(cell) === start + index);
}

/** Whether the cells count up, or did so before the table was sorted. */
export function isIndex(cells: SourceText[]): boolean {
  const isLong = cells.length >= SHORTEST_CERTAIN_INDEX;
  return countsUp(cells) || (isLong && countsUp(cells.toSorted((a, b) => roughValue(a) - roughValue(b))));
}

/** Whether the cells are distinct whole numbers, as in an index from which rows were filtered out. */
export function isCounter(cells: SourceText[]): boolean {
  return cells.map(roughValue).every(Number.isInteger) && new Set(cells.map(roughValue)).size === cells.length;
}

/** Sorted values, three or more to a line, are one long row and not a matrix. */
export function isWrappedRow(rows: SourceText[][]): boolean {
  const values = rows.flat().map(roughValue);
  return rows.slice(0, -1).every((row) => row.length >= 3) && (descends(values) || descends(values.toReversed()));
}

/** Whether `edge`, the first row or column of a table without names, only numbers the data. `next` lies beside it. */
export function numbersTheData(edge: SourceText[], next: SourceText[]): boolean {
  if (!countsUp(edge) || !edge.every(isWhole)) return false;
  const isLong = edge.length >= SHORTEST_CERTAIN_INDEX;
  if (next.some(({ text }) => /[.,]\d/.test(text))) return isLong || (edge.length > 2 && edge[0].text === '0');
  // A Toeplitz, Hankel or Vandermonde matrix may start with 1, 2, 3, …, but then its next line rises too.
  const rises = next.filter((cell, index) => index > 0 && roughValue(cell) > roughValue(next[index - 1]));
  return isLong && rises.length < next.length - 2;
}

/** A header has names and no numbers, and as many cells as the `lines` below it, or one fewer beside R's row names. */
export function headerOf(
  source: SourceText,
  lines: SourceText[],
  wanted: Wanted,
  declared?: string,
): Header | undefined {
  if (lines.length === 0 || bracketOffset(lines[0]) >= 0) return undefined;
  const separator = declared ?? findSeparator(lines);
  const text = source.text.replace(/^(?:#|%|\/\/) +/, '');
  // A title has spaces and commas too. Its words are names only if the table bears them out.
  const hasBareWords = separator === WHITESPACE && !text.includes('"');
  const isSpaced =
    separator === WHITESPACE || (text.includes(`${separator} `) && !lines[0].text.includes(`${separator} `));
  const isProse = isSpaced || (text !== source.text && text.includes(' '));
  const mayBeTitle = isProse && !text.startsWith('"') && !INDEX_NAME.test(text.split(separator, 1)[0]);
  if ((hasBareWords && /[:=]| (?:of|the|for|from|and) /.test(text)) || (mayBeTitle && isNumber(lines[0].text))) return;

  const rows = lines.map((line) => splitCells(line, separator, true));
  const [row, labels] = [rows[0], rows.map(([first]) => first)];
  const areLabels = countsUp(labels) || (rows.length > 1 && isCounter(labels)) || !labels.some(isValue);
  const hasRowNames = mayBeTitle ? !isValue(row[0]) : /^"[^"]*" [^"]/.test(lines[0].text);
  const fits = (names: SourceText[]): boolean => {
    const isLone = names.length === 1 && !(row.length === 2 && hasRowNames);
    const isFirstRow = /\d/.test(names[0].text) && stem(names[0]) === stem(row[0]);
    if (isLone || isFirstRow || names.some(isValue)) return false;
    if (!row.some(isValue) && stem(row[0]) !== stem(labels.at(1) ?? source) && filled(row).length > 1) return false;
    if (row.length === names.length + 1) return areLabels && !INDEX_NAME.test(names[0].text);
    return row.length === names.length || (row.length < names.length && separator !== WHITESPACE && rows.length > 1);
  };
  // Between spaces, a name may have several words.
  const spellings = hasBareWords ? [/(?<=\S) (?=\S)/g, /(?<=singular|eigen) (?=val)| (?=[([])/gi] : [];
  const texts = hasBareWords ? spellings.map((space) => text.replace(space, '_')) : [text];
  const names = texts.map((spelling) => splitCells({ ...source, text: spelling }, separator, true)).find(fits);
  const isBorneOut = wanted === 'spectrum' ? names?.some(namesSpectrum) && !isWrappedRow(rows) : countsUp(labels);
  if (!names || (mayBeTitle && !(isBorneOut && rows.length > 1))) return undefined;
  if (row.length > names.length) names.unshift({ ...source, text: '' });
  return { source, names, separator, mayBeTitle };
}

/** Whether the first column of a table with a header numbers the rows. */
export function isNamedIndex(cells: SourceText[], { names, mayBeTitle }: Header, wanted: Wanted): boolean {
  const [first, second] = names.map(({ text }) => text);
  // A sparse matrix that is listed entry by entry has the columns "row" and "column", and needs both.
  if (wanted === 'matrix' && /^(?:j|col(?:umn)?s?)$/i.test(second)) return false;
  if (first === '') return wanted !== 'spectrum' || isCounter(cells);
  if (INDEX_NAME.test(first)) return wanted === 'matrix' ? isIndex(cells) : isCounter(cells);
  if (wanted === 'matrix') return cells.length > 2 && countsUp(cells) && cells.every(isWhole);
  return cells.length > 1 && isIndex(cells) && (mayBeTitle || !kindNamedBy(first));
}

/** A spreadsheet's row of totals shows where the labels stop counting, or where the index gives its own sum. */
export function checkNoTotal(labels: SourceText[]): void {
  const [counted, last] = [labels.slice(0, -1), labels.at(-1)!];
  const isSeries = counted.length > 1 && !isNumber(counted[0].text) && new Set(counted.map(stem)).size === 1;
  const sum = counted.reduce((total, cell) => total + roughValue(cell), 0);
  const isTotal = countsUp(counted)
    ? !countsUp(labels) && (!isNumber(last.text) || (counted.length > 2 && roughValue(last) === sum))
    : (isSeries && stem(last) !== stem(counted[0])) || /^(?:total|sum|mean|average)\b/i.test(last.text);
  if (isTotal) throw errorAt(last, 'breaks the index, as a row of totals does: remove that row');
}
