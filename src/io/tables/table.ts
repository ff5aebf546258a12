// The one reader of tables. It finds the rows of a text, and leaves out its titles, header and index column.
import { InputError, quote } from '../../run/input-error.ts';
import { countText } from '../../run/text.ts';
import { AMBIGUOUS, errorAt, type SourceText } from '../files/source-text.ts';
import * as rules from './headers.ts';
import { findSeparator, sortLines, splitCells, WHITESPACE } from './lines.ts';
import { isCommaNumber, isNumber, isPointNumber, isValue, isWhole } from './numbers.ts';
import * as printouts from './printouts.ts';
import { isPromptOrFooter, splitAt, splitLabels, startsValues } from './titles.ts';

export interface Table {
  /** They stay text until `cellsOf` is asked, because a matrix may have millions of cells. */
  rows: printouts.Row[];
  separator: string;
  header?: rules.Header;
  /** How many columns at the left are empty, or only name or number the rows. */
  skippedColumns: number;
  /** Every value is to be multiplied by ten to this power. */
  scaleExponent: number;
  /** The titles, labels and comments that may say what the values are. */
  descriptions: SourceText[];
}

/** The header and the separator are looked for among this many lines. */
const HEAD_LINES = 100;
const IF_DATA = ' If that is data, write its first number with a decimal point.';
const IF_INDEX = ' If it only counts 0, 1, 2, … or 1, 2, 3, … as a label, delete it.';

export function cellsOf({ separator, header, skippedColumns }: Table, row: printouts.Row): SourceText[] {
  const cells = row.flatMap((piece) => splitCells(piece, separator, header !== undefined)).slice(skippedColumns);
  return cells.length > 0 ? cells : [{ ...row[0], text: '' }];
}

/** It adds to `notes` what it skipped or assumed. */
export function readTable(text: string, wanted: rules.Wanted, notes: string[]): Table {
  const { content, comments, separator: declared } = sortLines(text);
  const footers = content.splice(content.findLastIndex((line) => !isPromptOrFooter(line)) + 1);
  if (content.length === 0) throw new InputError('The file is empty, or has no numbers.');
  const start = firstRowOf(content, wanted, declared);
  const header = findHeader(content, comments, start, wanted, declared);
  const end = header ? content.findIndex(({ line }) => line > header.source.line) : start;
  const unlabelled = header && { titles: content.slice(0, end), body: content.slice(end) };
  const { titles, body } = unlabelled ?? (start < 0 ? splitLabels(content) : splitAt(content, start));
  const lines = printouts.resolveEllipses(body);
  const scaleExponent = lines[0] && printouts.scaleExponentOf(lines[0]);
  if (scaleExponent !== undefined) lines.shift();
  if (lines.length === 0) throw errorAt(content.at(-1)!, 'is not a list or a table of numbers');

  const isDescription = (source: SourceText): boolean => source !== header?.source || header.mayBeTitle;
  const skipped = [...titles, ...footers.filter(({ text }) => text.startsWith('Name: '))].filter(isDescription);
  if (skipped.length > 3) notes.push(`Skipped ${countText(skipped.length - 3, 'line')} of text at the top.`);
  notes.push(...skipped.slice(-3).map(({ text, line }) => `Skipped ${quote(text)} on line ${line}.`));
  if (comments.length > 0) notes.push(`Skipped ${countText(comments.length, 'comment line')}.`);
  if (scaleExponent)
    notes.push(`Applied the scale factor 1e${scaleExponent}; values printed this way keep few digits.`);
  const above = comments.filter((source) => source.line < lines[0].line && isDescription(source));
  const descriptions = [...above, ...skipped].sort((a, b) => a.line - b.line);
  const table = { header, descriptions, scaleExponent: scaleExponent ?? 0, skippedColumns: 0, separator: WHITESPACE };

  if (!header && printouts.opensPrintout(lines[0], lines[1])) return { ...table, rows: printouts.printedRows(lines) };
  if (printouts.bracketOffset(lines[0]) === 0)
    return { ...table, rows: printouts.bracketedRows(lines, wanted === 'matrix') };
  const separator = header?.separator ?? declared ?? separatorOf(lines, wanted, descriptions.length > 0);
  // A list whose lines all end in a comma, except the last, is one row.
  const continues = ({ text }: SourceText, i: number): boolean =>
    i < lines.length - 1 ? /,.*[^,],$/.test(text.slice(-printouts.HEAD_LENGTH)) : !text.endsWith(',');
  const rows = wanted !== 'matrix' && !header && lines.every(continues) ? [lines] : lines.map((line) => [line]);
  return withoutIndices({ ...table, rows, separator }, wanted, notes);
}

/** The index of the first line of values, or -1. The rows of a vector or a matrix may also start with a name. */
function firstRowOf(lines: SourceText[], wanted: rules.Wanted, declared?: string): number {
  const sample = lines.slice(Math.min(lines.length, HEAD_LINES) >> 1, HEAD_LINES);
  const [separator, last] = [declared ?? findSeparator(sample), sample.at(-1)!];
  const width = splitCells(last, separator).length;
  const isLaidOut = /[\])}]['";,]*$/.test(lines.at(-1)!.text) || (wanted !== 'matrix' && isNumber(last.text));
  if (wanted === 'spectrum' || width === 1 || isLaidOut) return lines.findIndex(startsValues);
  return lines.findIndex((line, index) => {
    const cells = splitCells(line, separator);
    if (cells.length === width && cells.some(isValue)) return true;
    return printouts.opensPrintout(line, lines[index + 1]) || (cells.some(isValue) && startsValues(line, index, lines));
  });
}

/** The header is the line above the values. A spectrum's may also be a comment, or stand above rows with labels. */
function findHeader(
  content: SourceText[],
  comments: SourceText[],
  start: number,
  wanted: rules.Wanted,
  declared?: string,
): rules.Header | undefined {
  const head = content.slice(0, HEAD_LINES);
  const isAbove = ({ line }: SourceText): boolean => line < (content[start]?.line ?? Infinity);
  const below = (source: SourceText): SourceText[] => head.filter(({ line }) => line > source.line);
  const above = head.filter(isAbove);
  const candidates =
    wanted === 'spectrum' ? [...comments.filter(isAbove).slice(-HEAD_LINES), ...above] : above.slice(-1);
  const headers = candidates.flatMap((source) => rules.headerOf(source, below(source), wanted, declared) ?? []);
  return headers.findLast(({ source }) => below(source)[0] === content[start]) ?? headers.at(0);
}

/** A comma may part two values, or be a decimal or thousands mark. The file must make sense in one way only. */
function separatorOf(lines: SourceText[], wanted: rules.Wanted, hasTitle: boolean): string {
  const separator = findSeparator(lines);
  if (separator !== ',' || lines.some(({ text }) => /^[^\s",]*,[^\s",]*,[^\s"]*$/.test(text) && !isNumber(text)))
    return separator;
  const words = lines.flatMap((line) => splitCells(line, WHITESPACE));
  const withCommas = words.filter(({ text }) => text.includes(','));
  const rows = lines.map((line) => splitCells(line, ','));
  const isPlainRow = words.length === 1 && rows[0].length > 2;
  if (isPlainRow || withCommas.length === 0 || !withCommas.every(({ text }) => isNumber(text))) return ',';
  const isTable = rows.every((row) => row.length === rows[0].length && row.every(isValue) && !splitNumberIn(row));
  if (!isTable || wanted === 'matrix') return isTable ? ',' : WHITESPACE;
  const mayBeSquareMatrix = !hasTitle && rows.length === 2 && rows.flat().every(isWhole);
  const mayBeIndexed = rows.length > 2 && rows[0].length === 2 && rules.isIndex(rows.map(([first]) => first));
  if (rows.length > 1 && !mayBeSquareMatrix && !mayBeIndexed) return WHITESPACE;
  const numbers = words.map(({ text }) => text).filter(isNumber);
  if (numbers.every(isCommaNumber) || numbers.every(isPointNumber)) throw errorAt(withCommas[0], AMBIGUOUS);
  return ',';
}

/** A cell such as the 000 of "1,000" shows that the separator before it was part of a number. This gives that number. */
export function splitNumberIn(row: SourceText[], separator = ','): SourceText | undefined {
  const index = row.findIndex(
    ({ text }, column) => column > 0 && /^0\d/.test(text) && /\d$/.test(row[column - 1].text),
  );
  return index > 0 ? { ...row[index], text: row[index - 1].text + separator + row[index].text } : undefined;
}

/** Leaves out a first row that only numbers the columns. It gives whether that row has a corner, above an index column. */
function dropColumnNumbers(table: Table, wanted: rules.Wanted, notes: string[]): boolean {
  const [top, second] = table.rows.slice(0, 2).map((row) => cellsOf(table, row));
  const numbers = isValue(top[0]) ? top : top.slice(1);
  if (table.header || !second || !rules.countsUp(numbers)) return false;
  const mayHaveCorner = isValue(top[0])
    ? (top[0].text === '0' || Boolean(table.rows[0][0].indent)) && top.every(isWhole)
    : top[0].text === '' || (isValue(second[0]) && numbers.every(isWhole));
  const hasCorner = mayHaveCorner && second.length === numbers.length + 1;
  const isListBelow = wanted !== 'matrix' && table.rows.length === 2 && !second.every(isWhole);
  const isNumbered = isListBelow
    ? top.length > 2 || (top[0].text === '0' && second[0].text !== '1')
    : rules.numbersTheData(numbers, second);
  if (hasCorner || (second.length === top.length && isNumbered))
    notes.push(`Skipped line ${table.rows.shift()![0].line}, which numbers the columns.${hasCorner ? '' : IF_DATA}`);
  else if (wanted === 'matrix' && top.every(isWhole)) notes.push(`Read line ${top[0].line} as data.${IF_INDEX}`);
  return hasCorner;
}

/** Leaves out empty columns at the left, a first row that numbers the columns, and a first column that labels the rows. */
function withoutIndices(table: Table, wanted: rules.Wanted, notes: string[]): Table {
  const { header, rows } = table;
  const headOf = ([first]: printouts.Row): SourceText[] =>
    cellsOf(table, [{ ...first, text: first.text.slice(0, printouts.HEAD_LENGTH) }]);
  while (table.skippedColumns < HEAD_LINES && rows.every((row) => headOf(row)[0].text === '')) table.skippedColumns++;
  if (table.skippedColumns > 0) notes.push('Skipped the empty cells at the left.');
  const width = Math.max(...rows.slice(0, 2).map((row) => rules.filled(cellsOf(table, row)).length));
  if (!header && (width < 2 || (rows.length === 1 && isValue(headOf(rows[0])[0])))) return table;

  const hasCorner = dropColumnNumbers(table, wanted, notes);
  const heads = rows.map((row) => headOf(row).slice(0, 2));
  const [labels, next] = [0, 1].map((index) => heads.map((cells) => cells[index] ?? { ...cells[0], text: '' }));
  rules.checkNoTotal(wanted === 'spectrum' ? labels : labels.slice(-1));
  const areNames = !labels.some(isValue) && (wanted !== 'spectrum' || header);
  const isBesideList =
    wanted !== 'matrix' && width === 2 && rows.length > (next.every(isWhole) ? 2 : 1) && rules.isIndex(labels);
  const isIndex = header
    ? rules.isNamedIndex(labels, { ...header, names: header.names.slice(table.skippedColumns) }, wanted)
    : isBesideList || rules.numbersTheData(labels, next);
  if (hasCorner || areNames || isIndex) {
    const isCertain = hasCorner || areNames || isBesideList || header?.names[table.skippedColumns].text === '';
    const note = `Skipped the first column, which ${areNames ? 'names' : 'numbers'} the rows.`;
    if (!header || wanted !== 'spectrum') notes.push(isCertain ? note : note + IF_DATA);
    table.skippedColumns++;
  } else if (wanted === 'matrix' && rules.countsUp(labels) && labels.every(isWhole))
    notes.push(`Read the first column as data.${IF_INDEX}`);
  return table;
}
