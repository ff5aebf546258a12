// Splits a text into lines, and a line into cells.
import type { SourceText } from '../files/source-text.ts';
import { isMissingValue, isNumber, isSpacedNumber } from './numbers.ts';

/** As a separator, this stands for any run of spaces and tabs, with or without a comma before it. */
export const WHITESPACE = ' ';
/** A line without such a character holds only ordinary numbers, and needs none of the slower steps. */
export const NOT_PLAIN = /[^\d.,;eE+\-\t ]/;

const REAL = String.raw`(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:e[+-]?\d{1,4})?`;
/** The second part of 3 + 4i, 3 + 4im, 3 + 4 I, and older NumPy's 3+-4j. */
const IMAGINARY_PART = new RegExp(
  String.raw`(?<=\d\.?) {0,20}(?:\+ ?(?=-))?([+-]) {0,20}(${REAL})[ *]?(?:im|[ij])\b`,
  'gi',
);
const BRACKETED_COMPLEX = new RegExp(String.raw`(?<!\w)\(([+-]?${REAL}[+-]${REAL}i)\)`, 'gi');
const FULL_WIDTH_OFFSET = 0xfee0;
const TRAILING_COMMENT = /\s(?:#(?![A-Z/0]+[!?]|N\/A|NV)|%(?= ?\p{L})|\/\/)/u;
/** Empty spreadsheet rows, rules, Markdown fences and a tibble's types. A lone "" is pandas' NaN, so it is none. */
const FILLER = /^(?!""$)(?:[\s,;|"]*|[-=_+:| ]{3,}|```\w*|(?:<[a-z]{3,4}> *)+)$/;

/** Gives the trimmed lines one at a time, since a matrix may have millions. */
export function* linesOf(text: string): Generator<SourceText, undefined> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const raw = text.slice(start, (start = text.indexOf('\n', start) + 1 || text.length));
    yield { text: raw.trim(), line, indent: /^\t*/.exec(raw)![0] };
  }
}

/** Sorts the lines into content and comments, and drops the blank ones. `separator` comes from Excel's `sep=` line. */
export function sortLines(whole: string): { content: SourceText[]; comments: SourceText[]; separator?: string } {
  const sorted: ReturnType<typeof sortLines> = { content: [], comments: [] };
  for (const source of linesOf(whole)) {
    const text = NOT_PLAIN.test(source.text) ? normalizeTypography(source.text).trim() : source.text;
    const declared = sorted.content.length === 0 && /^"?sep=(.?)/i.exec(text);
    const isComment = /^"?(?:#|%|\/\/)/.test(text) && !isMissingValue(text.split(/[\s,;]/, 1)[0].replaceAll('"', ''));
    if (declared) sorted.separator = declared[1] || '\t';
    else if (isComment) sorted.comments.push({ ...source, text });
    else if (!FILLER.test(text)) sorted.content.push({ ...source, text: text.split(TRAILING_COMMENT, 1)[0].trimEnd() });
  }
  return sorted;
}

/** Gives a number one spelling, without spaces. Unicode's NFKC would not do, because it turns 10² into 102. */
function normalizeTypography(text: string): string {
  const digitsOf = (number: string): string => number.replace(/\D/g, '');
  // Thousands are joined by a thin space or an apostrophe. A no-break space also parts values, so it needs decimals.
  const plain = text
    .replace(/(?<![\d.,e+'’-])[1-9]\d{0,2}(?:[\u2009\u202f'’]\d{3}){1,4}(?!\d)/gi, digitsOf)
    .replace(/(?<![\d.,e+\u00a0-])[1-9]\d{0,2}(?:\u00a0\d{3}){1,4}(?=[.,]\d)/gi, digitsOf)
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/[“”„]/g, '"')
    .replace(/[\u200b-\u200f\u2060]/g, '')
    .replace(/[^\S\t ]/g, ' ');
  // Next come Mathematica's 3.`16*^-6, Julia's 3.0f-6 and 3×10^-6, and then complex numbers, which become 3+4i.
  return plain
    .replace(/(?<=\d\.?)`[\d.]*/g, '')
    .replace(/(?<=\d\.?)(?:\*\^|(?<=\.\d{1,9})f| ?[×*·] ?10\^)(?=[+-]?\d)/g, 'e')
    .replace(IMAGINARY_PART, '$1$2i')
    .replace(BRACKETED_COMPLEX, '$1');
}

/** The first separator that most lines have, or else that any has, outside quotes and R's row names such as [1,]. */
export function findSeparator(lines: SourceText[]): string {
  const bare = lines.map(({ text }) =>
    text.replace(/"[^"]*"|^\[\d+,\]|(?<![; \t])[; \t]+$/g, '').replaceAll(',\t', ','),
  );
  const share = (separator: string): number => bare.filter((text) => text.includes(separator)).length / bare.length;
  const found = [';', '|', '\t', ','].filter((separator) => share(separator) > 0);
  return found.find((separator) => share(separator) >= 0.5) ?? found[0] ?? WHITESPACE;
}

/**
 * Splits a line outside its quotes, unquotes the cells and drops the empty ones at its end, leaving at least one.
 * A run of tabs only pads the columns, unless `everyTabCounts`, as it does under a header.
 */
export function splitCells(
  { text, line, indent = '' }: SourceText,
  separator: string,
  everyTabCounts = false,
): SourceText[] {
  const cells = [''];
  let quoted = false;
  for (const character of (everyTabCounts ? indent : '') + (separator === ';' ? text : text.replace(/;$/, ''))) {
    if (character === '"') quoted = !quoted;
    if (!quoted && (character === separator || (separator === WHITESPACE && character === '\t'))) cells.push('');
    else cells[cells.length - 1] += character;
  }
  const texts = cells.flatMap((padded, index) => {
    const cell = padded.trim();
    if (separator === WHITESPACE) return cell ? unquote(index < cells.length - 1 ? cell.replace(/,$/, '') : cell) : [];
    if (separator !== '\t' || everyTabCounts) return unquote(cell);
    const parts = cell.split(/ +/);
    return parts.every(isNumber) && !isSpacedNumber(cell) ? parts : cell ? unquote(cell) : [];
  });
  const length = Math.max(1, texts.findLastIndex((cell) => cell !== '') + 1);
  return Array.from({ length }, (_, index) => ({ text: texts[index] ?? '', line }));
}

/** This also takes off the marks by which a spreadsheet keeps a number as text: ="1.5" and '1.5. */
function unquote(cell: string): string {
  const match = /^=?"([^]*)"$|^'([^']*)'?$/.exec(cell);
  return match ? (match[1] ?? match[2]).trim() : cell;
}
