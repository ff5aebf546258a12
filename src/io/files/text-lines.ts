import { MAX_SPECTRUM_VALUES, tooManyValuesError } from './limits.ts';
import { isMissingValue } from './number-syntax.ts';
import type { SourceText } from './source-text.ts';

export interface TextLines {
  /** Trimmed; without blank lines, rules and comments. */
  content: SourceText[];
  comments: SourceText[];
  /** From Excel's `sep=` line. */
  declaredSeparator?: string;
}

/** Leaves room for index columns, quotes and labels beside the longest spectrum. */
const MAX_PIECES = 16 * MAX_SPECTRUM_VALUES;
const REAL = String.raw`(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:e[+-]?\d{1,4})?`;
const FULL_WIDTH_OFFSET = 0xfee0;

export function splitLines(text: string): TextLines {
  checkPieceCount(text);
  const lines: TextLines = { content: [], comments: [] };
  for (const [index, raw] of normalizeTypography(text).split('\n').entries()) {
    const source = { text: raw.trim(), line: index + 1, indent: /^\t*/.exec(raw)![0] };
    const declared = lines.content.length === 0 ? /^"?sep=(.)/i.exec(raw) : null;
    if (declared) lines.declaredSeparator = declared[1];
    else if (isComment(source.text)) lines.comments.push(source);
    else if (!isFiller(source.text)) lines.content.push({ ...source, text: withoutComment(source.text) });
  }
  return lines;
}

function checkPieceCount(text: string): void {
  const piece = /[^\s,;|[\]()]+|[\n\t,;|[\]()]/g;
  for (let pieces = 0; piece.test(text); pieces++) if (pieces > MAX_PIECES) throw tooManyValuesError();
}

/** Gives a number one spelling, without spaces. Not NFKC, which would turn 10² into 102. */
function normalizeTypography(text: string): string {
  const digitsOf = (number: string): string => number.replace(/\D/g, '');
  // Thousands joined by a thin space or an apostrophe; a no-break space also parts values, so it needs decimals.
  const plain = text
    .replace(/(?<![\d.,e+'’-])[1-9]\d{0,2}(?:[\u2009\u202f'’]\d{3}){1,4}(?!\d)/gi, digitsOf)
    .replace(/(?<![\d.,e+\u00a0-])[1-9]\d{0,2}(?:\u00a0\d{3}){1,4}(?=[.,]\d)/gi, digitsOf)
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replace(/[“”„]/g, '"')
    .replace(/[\u200b-\u200f\u2060]/g, '')
    .replace(/[^\S\n\t ]/g, ' ');
  // Mathematica's 3.`16*^-6, Julia's 3.0f-6 and 3×10^-6; then 3 + 4i, 3 + 4im, 3 + 4 I and (3+4j).
  return plain
    .replace(/(?<=\d\.?)`[\d.]*/g, '')
    .replace(/(?<=\d\.?)(?:\*\^|(?<=\.\d{1,9})f| ?[×*·] ?10\^)(?=[+-]?\d)/g, 'e')
    .replace(new RegExp(String.raw`(?<=\d\.?) {0,20}([+-]) {0,20}(${REAL})[ *]?(?:im|[ij])\b`, 'gi'), '$1$2i')
    .replace(new RegExp(String.raw`(?<!\w)\(([+-]?${REAL}[+-]${REAL}i)\)`, 'gi'), '$1');
}

function isComment(text: string): boolean {
  return /^"?(?:#|%|\/\/)/.test(text) && !isMissingValue(text.split(/[\s,;]/, 1)[0].replaceAll('"', ''));
}

/** Empty spreadsheet rows, rules, Markdown fences and a tibble's types. A lone "" is pandas' NaN, so it stays. */
function isFiller(text: string): boolean {
  if (text === '""') return false;
  return (
    !/[^\s,;|"]/.test(text) ||
    (!/[^-=_+:| ]/.test(text) && text.length >= 3) ||
    /^(?:```\w*|(?:<[a-z]{3,4}> *)+)$/.test(text)
  );
}

function withoutComment(text: string): string {
  const start = text.search(/\s(?:#(?![A-Z/0]+[!?]|N\/A|NV)|%(?= ?\p{L})|\/\/)/u);
  return start < 0 ? text : text.slice(0, start).trimEnd();
}
