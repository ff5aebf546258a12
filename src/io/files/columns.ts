// What the cells of a column show about it, without a name.
import { isNumber, roughValue } from './number-syntax.ts';
import { errorAt, type SourceText } from './source-text.ts';

/** Fewer numbers than this, shuffled or written with decimals, may look like an index by chance. */
export const SHORTEST_CERTAIN_INDEX = 5;

export function countsUp(cells: SourceText[]): boolean {
  const start = cells.length > 0 ? roughValue(cells[0]) : NaN;
  return (start === 0 || start === 1) && cells.every((cell, index) => roughValue(cell) === start + index);
}

export function isIndex(cells: SourceText[]): boolean {
  const isLong = cells.length >= SHORTEST_CERTAIN_INDEX;
  return countsUp(cells) || (isLong && countsUp(cells.toSorted((a, b) => roughValue(a) - roughValue(b))));
}

/** Distinct whole numbers, as in an index from which rows were filtered out. */
export function isCounter(cells: SourceText[]): boolean {
  return cells.map(roughValue).every(Number.isInteger) && new Set(cells.map(roughValue)).size === cells.length;
}

/** A spreadsheet's row of totals shows where the labels stop counting, or the index gives its own sum. */
export function checkNoTotal(labels: SourceText[]): void {
  const [counted, last] = [labels.slice(0, -1), labels.at(-1)!];
  const isSeries = counted.length > 1 && !isNumber(counted[0].text) && new Set(counted.map(stem)).size === 1;
  const sum = counted.reduce((total, cell) => total + roughValue(cell), 0);
  const isTotal = countsUp(counted)
    ? !countsUp(labels) && (!isNumber(last.text) || (counted.length > 2 && roughValue(last) === sum))
    : (isSeries && stem(last) !== stem(counted[0])) || /^(?:total|sum|mean|average)\b/i.test(last.text);
  if (isTotal) throw errorAt(last, 'breaks the index, as a row of totals does: remove that row');
}

/** Sorted values, three or more to a line, are not a matrix. */
export function isWrappedRow(rows: SourceText[][]): boolean {
  const values = rows.flat().map(roughValue);
  return rows.slice(0, -1).every((row) => row.length >= 3) && (descends(values) || descends(values.toReversed()));
}

export function descends(values: number[]): boolean {
  return values.every((value, index) => value <= (values[index - 1] ?? Infinity));
}

export const filled = (cells: SourceText[]): SourceText[] => cells.filter(({ text }) => text !== '');

/** What PC1 and PC2 share. */
export const stem = ({ text }: SourceText): string => text.replace(/\d+/g, '#');
