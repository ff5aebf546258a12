// Arrays as programs print them: between brackets, or in blocks of columns. Each reader here gives the array's rows.
import { countText } from '../../run/text.ts';
import { AMBIGUOUS, errorAt, type SourceText } from '../files/source-text.ts';
import { isNumber, isValue } from './numbers.ts';

/** The pieces of text that make up one row, which may be spread over several lines. */
export type Row = SourceText[];

/** A line is classified by this many characters from its start, which keeps every pattern cheap. */
export const HEAD_LENGTH = 200;
/** NumPy wraps a list at 75 columns, so shorter lines of equal length are the rows of a MATLAB matrix. */
const SHORTEST_WRAPPED_LINE = 48;

const FIRST_ITEM = String.raw`(?=\s*(?:$|["']?[+-]?\.?\d|[[({]|(?:np|numpy)\.|[+-]?(?:nan|inf)\b))`;
/** Out[3], s[0], Size([4]), In [3]: and R's [1,] */
const SUBSCRIPT = String.raw`(?<=[a-z]|Size\()\[[\d:]+\]|\[\d+(?:,\]|\] ?[:=])`;
/** Whatever wraps a list, it opens with a square or curly bracket. A round one may be a title's "(512)" or a shape. */
const SQUARE_OPENING = new RegExp(String.raw`(?!${SUBSCRIPT})(?:\[|(?<![\w^])\{)${FIRST_ITEM}`, 'i');
const ROUND_OPENING = new RegExp(String.raw`(?<=^c?|(?<!shape)[=:] ?c?|<- ?c)\(${FIRST_ITEM}`, 'i');
const SCALAR_WRAPPER = /\b(?:np|numpy)\.\w{1,12}\(([^()]{1,60})\)/g;
const KEYWORD_ARGUMENT = /\b[a-z_]{1,20}=(?:\([\d, ]{0,40}\)|[^\s,()[\]]{1,60}),?/g;
/** "Columns 1 through 8" in any language: words round one or two whole numbers. */
const COLUMNS = /^(?=.*[^\P{L}eEi])[^\d.]*(\d+)(?:[^\d.]+(\d+))?[^\d.]*$/u;
const SCALE_FACTOR = /^(?:1(?:\.0+)?e([+-]?\d{1,3}) *\*|Common scale factor is (\S{1,20}))$/i;
const R_POSITION = /^\[(\d+)\]\s+(?=\S)/;
const ELISION = /\.{3}|(?<!\d)\.\.|\.\.(?!\d)|[…⋮⋯]|<<\d+>>|reached getOption/;

const wordsOf = ({ text, line }: SourceText): SourceText[] => text.split(/\s+/).map((word) => ({ text: word, line }));

/** Where a list opens on this line, or -1. */
export function bracketOffset({ text }: SourceText): number {
  const square = text.slice(0, HEAD_LENGTH).search(SQUARE_OPENING);
  return square >= 0 ? square : text.slice(0, HEAD_LENGTH).search(ROUND_OPENING);
}

/** True for the first line by which MATLAB, Octave or R lays out a printed array. */
export function opensPrintout({ text }: SourceText, next: SourceText | undefined): boolean {
  if (SCALE_FACTOR.test(text) || R_POSITION.test(text) || /^Columns? \d+(?: \w+ \d+)?:?$/.test(text)) return true;
  // A title may hold two numbers as well, so they must count the values below.
  const [, first, last] = COLUMNS.exec(text) ?? [];
  const below = last && next ? wordsOf(next) : [];
  return first === '1' && below.length > 1 && below.length === Number(last) && below.every(isValue);
}

/** Joins MATLAB's continued lines, and refuses a printout that leaves values out. */
export function resolveEllipses(lines: SourceText[]): SourceText[] {
  // NumPy can also end a line with its "...", but never ends a list with "];".
  const isStatement = /\]'?;$/.test(lines.at(-1)?.text ?? '');
  return lines.map((source) => {
    const isContinued = isStatement && source.text.endsWith('...');
    const text = isContinued ? `${source.text.slice(0, -3).trimEnd()},`.replace(/(?<=[,;[]),$/, '') : source.text;
    const [mark] = ELISION.exec(text) ?? [];
    if (!mark) return { ...source, text };
    throw errorAt({ ...source, text: mark }, 'shows that values were left out: save them all, as with np.savetxt');
  });
}

/** The exponent of a line such as "1.0e+03 *", if this is one. */
export function scaleExponentOf(source: SourceText): number | undefined {
  const [found, exponent, factor] = SCALE_FACTOR.exec(source.text) ?? [];
  if (!factor) return found ? Number(exponent) : undefined;
  const rounded = Math.round(Math.log10(Number(factor)));
  if (Number(`1e${rounded}`) === Number(factor)) return rounded;
  throw errorAt(source, 'is not a power of ten: use save -ascii -double');
}

/** Reads an array that is printed in blocks, each under "Columns 1 through 8" or after R's "[1]". */
export function printedRows(lines: SourceText[]): Row[] {
  const rows: Row[] = [];
  let block = { source: lines[0], start: 0, end: 0, height: 0 };
  for (const source of lines) {
    const position = R_POSITION.exec(source.text);
    const [, first, last = first] = position ?? COLUMNS.exec(source.text) ?? [];
    if (first && Number(first) !== block.end + 1)
      throw errorAt(source, `follows ${countText(block.end, 'value')}: give the whole printout of one array`);
    if (first) block = { source, start: block.end, end: Number(last), height: 0 };
    if (first && !position) continue;
    const piece = { ...source, text: source.text.slice(position?.[0].length) };
    const end = block.start + wordsOf(piece).length;
    if (position) block.end = end;
    if (end < block.end)
      throw errorAt(block.source, `lacks ${countText(block.end - end, 'value')}: give the whole printout`);
    if (end > block.end) throw errorAt(source, `has more values than line ${block.source.line} announces`);
    (rows[block.height++] ??= []).push(piece);
  }
  if (block.height !== rows.length || rows.length === 0)
    throw errorAt(block.source, 'lacks values: give the whole printout');
  return rows;
}

/** Reads from the opening bracket on. Only the end of a wrapper, such as "dtype=float32)", may follow the list. */
export function bracketedRows(lines: SourceText[], wantsMatrix: boolean): Row[] {
  const [rows, openings]: [Row[], SourceText[]] = [[[]], []];
  for (const source of lines) {
    const bare = source.text.replace(SCALAR_WRAPPER, '$1').replace(KEYWORD_ARGUMENT, '');
    if (/,\s*,/.test(bare)) throw errorAt(source, 'leaves a gap among the values: fill it in or remove it');
    for (const [token] of bare.matchAll(/[[\](){};]|[^[\](){};]+/g)) {
      const piece = { text: token.replace(/[\s,"']+/g, ' ').trim(), line: source.line };
      // In "[1,5 2,5]" and "[1,500, 250]" a comma may be part of a number.
      const words = token.trim().split(/,?\s+/);
      const suspect = words.length > 1 && words.find((word) => word.includes(',') && isNumber(word));
      if (suspect) throw errorAt({ ...piece, text: suspect }, AMBIGUOUS);
      if ('[({'.includes(token)) openings.push(source);
      else if ('])};'.includes(token)) {
        if (token !== ';') openings.pop();
        if (rows.at(-1)!.length > 0) rows.push([]);
      } else if (piece.text && openings.length > 0) rows.at(-1)!.push(piece);
      else if (!'>'.includes(piece.text))
        throw errorAt(piece, 'is outside the brackets: remove it, or give the whole list');
    }
  }
  if (openings.length > 0) throw errorAt(openings[0], 'opens a list that is never closed: give the whole list');
  rows.pop();
  // MATLAB also ends a row at the end of a line.
  const counts = rows.length === 1 ? rows[0].map((piece) => wordsOf(piece).length) : [];
  const isWrapped = lines.some(
    ({ text }) => text.endsWith(',') || (!wantsMatrix && text.length >= SHORTEST_WRAPPED_LINE),
  );
  return !isWrapped && counts[0] > 1 && new Set(counts).size === 1 ? rows[0].map((piece) => [piece]) : rows;
}
