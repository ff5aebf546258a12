// A table under a line of column names, whatever its other columns hold.
import { quote } from '../../run/input-error.ts';
import { bracketOffset } from './bracketed-list.ts';
import { resolveEllipses } from './console-output.ts';
import { checkNoTotal, countsUp, filled, isCounter, isIndex, isWrappedRow, stem } from './columns.ts';
import { isNumber, isValue, roughValue } from './number-syntax.ts';
import { errorAt, matrixError, type Selection, type SourceText } from './source-text.ts';
import { checkNoSplitNumber, findSeparator, splitCells, WHITESPACE } from './split-cells.ts';
import type { TextLines } from './text-lines.ts';
import { kindNamedBy, transformNamedBy, type ValueKind } from './value-kind.ts';

type Column = { name: SourceText; cells: SourceText[] };
type Layout = { header: SourceText; names: SourceText[]; separator: string; mayBeTitle: boolean };
type Named = Column & Selection;

/** The header, and the rows that show its layout, are looked for among this many lines. */
const HEAD_LINES = 100;
const INDEX_NAME = /^(?:|#|[ijkn]|id|idx|no\.?|nr\.?|row|run|trial|Unnamed: 0)$|index|number|rank/i;
const WEIGHT_NAME = /count|multipl|weight|dens|freq|prob(?!lem)/i;
const DERIVED_NAME = /share|ratio|per_?cent|%|prop(?!re)|frac|rel|norm|err|std|diff|gap/i;
const ONLY_AN_INDEX = 'heads an index, with no values beside it: add a column of values';

/** A table that has lost its values is one column, and would pass for a title over a list. */
export function checkNoLoneIndex(title: SourceText | undefined, cells: SourceText[]): void {
  const isName = title !== undefined && !title.text.includes(' ') && INDEX_NAME.test(title.text);
  if (isName && cells.length > 1 && countsUp(cells)) throw errorAt(title, ONLY_AN_INDEX);
}

/** `start` is the first line that begins with a value, if any does. Gives nothing if no line above it names columns. */
export function readHeadedTable(lines: TextLines, start: SourceText | undefined, kind: ValueKind): Named | undefined {
  const above = ({ line }: SourceText): boolean => line < (start?.line ?? Infinity);
  const below = (header: SourceText, from: SourceText[]): SourceText[] => from.filter(({ line }) => line > header.line);
  const head = lines.content.slice(0, HEAD_LINES);
  const layouts = [...lines.comments.filter(above).slice(-HEAD_LINES), ...head.filter(above)].flatMap(
    (header) => layoutOf(header, below(header, head), lines.declaredSeparator) ?? [],
  );
  const layout = layouts.findLast(({ header }) => below(header, head)[0] === start) ?? layouts.at(0);
  return layout && readColumns(layout, resolveEllipses(below(layout.header, lines.content)), kind);
}

/** A header has names and no numbers, and as many cells as the rows below, or one fewer beside R's row names. */
function layoutOf(header: SourceText, lines: SourceText[], declared: string | undefined): Layout | undefined {
  if (lines.length === 0 || bracketOffset(lines[0].text) >= 0) return undefined;
  const separator = declared ?? findSeparator(lines);
  const text = header.text.replace(/^(?:#|%|\/\/) +/, '');
  // A title has spaces and commas too. Its words are names only if the table bears them out.
  const isSpaced =
    separator === WHITESPACE || (text.includes(`${separator} `) && !lines[0].text.includes(`${separator} `));
  const isProse = isSpaced || (text !== header.text && text.includes(' '));
  const mayBeTitle = isProse && !text.startsWith('"') && !INDEX_NAME.test(text.split(separator, 1)[0]);
  const isSentence = /[:=]| (?:of|the|for|from|and) /.test(text) && separator === WHITESPACE && !text.includes('"');
  if (isSentence || (mayBeTitle && isNumber(lines[0].text))) return undefined;

  const rows = lines.map((line) => cellsOf(line, separator));
  const fits = (names: SourceText[]): boolean => {
    const isLone = names.length === 1 && !(mayBeTitle && rows[0].length === 2 && !isValue(rows[0][0].text));
    const isFirstRow = /\d/.test(names[0].text) && stem(names[0]) === stem(rows[0][0]);
    if (isLone || isFirstRow || names.some(({ text }) => isValue(text))) return false;
    const hasValue = rows[0].some(({ text }) => isValue(text));
    if (!hasValue && stem(rows[0][0]) !== stem(rows.at(1)?.[0] ?? header) && filled(rows[0]).length > 1) return false;
    const extra = rows[0].length - names.length;
    if (extra === 1) return !INDEX_NAME.test(names[0].text) && areLabels(rows.map(([first]) => first));
    return extra === 0 || (extra < 0 && separator !== WHITESPACE && rows.length > 1);
  };
  // Between spaces, a name may have several words.
  const spellings =
    separator === WHITESPACE && !text.includes('"')
      ? [text.replace(/(?<=\S) (?=\S)/g, '_'), text.replace(/(?<=singular|eigen) (?=val)| (?=[([])/gi, '_')]
      : [text];
  const names = spellings.map((spelling) => cellsOf({ ...header, text: spelling }, separator)).find(fits);
  return names && { header, names, separator, mayBeTitle };
}

function readColumns(layout: Layout, lines: SourceText[], kind: ValueKind): Named | undefined {
  const { header, names, separator, mayBeTitle } = layout;
  const rows = lines.map((line) => cellsOf(line, separator));
  const allNames = rows[0].length > names.length ? [{ ...header, text: '' }, ...names] : names;
  const cellsAt = (index: number): SourceText[] => rows.map((row) => row[index] ?? { ...row[0], text: '' });
  const columns = allNames.map((name, index) => ({ name, cells: cellsAt(index) }));
  const isLabel = ({ name, cells }: Column, index: number): boolean => {
    if (!cells.some(({ text }) => isValue(text))) return true;
    if (INDEX_NAME.test(name.text)) return isCounter(cells);
    return index === 0 && cells.length > 1 && isIndex(cells) && (mayBeTitle || !kindNamedBy(name.text));
  };
  const numeric = columns.filter((column, index) => !isLabel(column, index));
  const isWeighted = numeric.some(({ name }) => WEIGHT_NAME.test(name.text));
  const named = isWeighted ? undefined : bestNamed(numeric, kind);

  if (mayBeTitle && (rows.length < 2 || !named || !isValue(named.cells[0].text) || isWrappedRow(rows))) return;
  checkNoTotal(columns[0].cells);
  const isRagged = ({ length }: SourceText[]): boolean =>
    length > allNames.length || (length < allNames.length && separator === WHITESPACE);
  if (rows.some(isRagged)) throw matrixError(rows);
  if (separator === ',') rows.forEach((row) => checkNoSplitNumber(row, separator));

  const chosen = named ?? (numeric.length === 1 && !isWeighted ? numeric[0] : undefined);
  if (chosen) return { ...chosen, notes: [`Read the column ${quote(chosen.name.text)} and skipped the rest.`] };
  if (numeric.length === 0) throw errorAt(names[0], ONLY_AN_INDEX);
  if (names.some(({ text }) => /^[-[(]/.test(text)))
    throw errorAt(header, 'stands between the names and the values: remove it');
  if (rows.length > 1) throw matrixError(rows, isWeighted ? '' : 'name one column "sigma", or ');
  return { cells: columns.slice(columns.indexOf(numeric[0])).flatMap(({ cells }) => cells), name: header, notes: [] };
}

/** The one column with the plainest name for the spectrum. Logarithms and running totals are never it. */
function bestNamed(columns: Column[], kind: ValueKind): Column | undefined {
  const ranks = columns.map((column) => {
    const { text } = column.name;
    if (transformNamedBy(text) || INDEX_NAME.test(text)) return Infinity;
    const named = kindNamedBy(text);
    const rank = named ? Number(named !== kind) : /^(?:val(?:ue)?s?|d|spectrum)$/i.test(text) ? 2 : Infinity;
    if (rank === Infinity || columns.some((other) => other !== column && accumulates(column, other))) return Infinity;
    return rank + (DERIVED_NAME.test(text) ? 3 : 0);
  });
  const least = ranks.reduce((a, b) => Math.min(a, b), Infinity);
  const best = columns.filter((_, index) => ranks[index] === least);
  return least < Infinity && best.length === 1 ? best[0] : undefined;
}

function accumulates(totals: Column, terms: Column): boolean {
  let sum = 0;
  const fits = (cell: SourceText, index: number): boolean =>
    Math.abs((sum += roughValue(cell)) / roughValue(totals.cells[index]) - 1) < 0.01;
  return terms.cells.every(fits) && sum > 1.02 * roughValue(terms.cells[0]);
}

/** Under a header, every tab counts. */
function cellsOf(source: SourceText, separator: string): SourceText[] {
  return splitCells({ ...source, text: (source.indent ?? '') + source.text }, separator, false);
}

function areLabels(cells: SourceText[]): boolean {
  return countsUp(cells) || (cells.length > 1 && isCounter(cells)) || !cells.some(({ text }) => isValue(text));
}
