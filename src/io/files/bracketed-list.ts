import { ambiguityError, checkNoSplitNumber, isNumber } from './number-syntax.ts';
import { errorAt, matrixError } from './source-text.ts';
import type { SourceText } from './source-text.ts';

const HEAD_LENGTH = 200;
/** NumPy wraps at 75 columns, so shorter lines of equal length are the rows of a MATLAB matrix. */
const SHORTEST_WRAPPED_LINE = 48;

const CONSTRUCTOR = String.raw`(?:[\w.]*(?:array|matrix|tensor)\(|c(?=\())`;
const FIRST_ITEM = String.raw`\s*(?:$|["']?[+-]?\.?\d|[[(]|(?:np|numpy)\.|[+-]?(?:nan|inf)\b)`;
/** Any bracket opens a list at the start of a line or after "s =". After plain words, "(512)" is part of a title. */
const OPENING = new RegExp(
  String.raw`(?<=^|[=:] ?|<- ?)${CONSTRUCTOR}?[[({]${FIRST_ITEM}|(?<=^\D*\s)${CONSTRUCTOR}?\[${FIRST_ITEM}`,
  'i',
);
const CALL = new RegExp(String.raw`^${CONSTRUCTOR}`, 'i');
const SCALAR_WRAPPER = /\b(?:np|numpy)\.\w{1,12}\(([^()]{1,60})\)/g;
const KEYWORD_ARGUMENT = /\b(?:dtype|shape|device|grad_fn|requires_grad)=(?:\([\d, ]{0,40}\)|[^\s,()]{1,60}),?/g;

/** Where a Python, NumPy, MATLAB or R list opens on this line, or -1. */
export function bracketOffset(text: string): number {
  const head = text.slice(0, HEAD_LENGTH);
  return /[[({]/.test(head) ? head.search(OPENING) : -1;
}

export function readBracketedList(lines: SourceText[]): SourceText[] {
  const rows: SourceText[][] = [[]];
  const openings: SourceText[] = [];
  const endRow = (): void => {
    if (rows.at(-1)!.length > 0) rows.push([]);
  };
  for (const source of lines) {
    const text = withoutPythonSyntax(source.text, source === lines[0]);
    checkCommas({ ...source, text });
    for (const token of text.match(/[[\](){};]|[^\s,;[\](){}"']+/g) ?? []) {
      const cell = { text: token, line: source.line };
      if ('[({'.includes(token)) openings.push(source);
      else if (token === ';') endRow();
      else if (openings.length === 0) throw errorAt(cell, 'is outside the brackets: remove it, or give the whole list');
      else if (!'])}'.includes(token)) rows.at(-1)!.push(cell);
      else {
        openings.pop();
        endRow();
      }
    }
  }
  if (openings.length > 0) throw errorAt(openings[0], 'opens a list that is never closed: give the whole list');
  rows.pop();
  if (rows.length > 1 && rows.some((row) => row.length > 1)) throw matrixError(rows);
  if (rows.length === 1) {
    checkNoSplitNumber(rows[0], ',');
    checkWrapping(rows[0], lines);
  }
  return rows.flat();
}

function withoutPythonSyntax(text: string, isFirstLine: boolean): string {
  const bare = isFirstLine ? text.replace(CALL, (call) => (call.endsWith('(') ? '(' : '')) : text;
  return bare.replace(SCALAR_WRAPPER, '$1').replace(KEYWORD_ARGUMENT, '');
}

/** In "[1,5 2,5]" and "[1,500, 250]" a comma may be part of a number. */
function checkCommas({ text, line }: SourceText): void {
  const gap = /,\s*,/.exec(text);
  if (gap) throw errorAt({ text: gap[0], line }, 'leaves a gap among the values: fill it in or remove it');
  for (const row of text.split(/[;[\](){}]/)) {
    const words = row.trim().split(/,?\s+/);
    const suspect = words.length > 1 ? words.find((word) => word.includes(',') && isNumber(word)) : undefined;
    if (suspect) throw ambiguityError({ text: suspect, line });
  }
}

function checkWrapping(cells: SourceText[], lines: SourceText[]): void {
  if (lines.some(({ text }) => text.length >= SHORTEST_WRAPPED_LINE || text.endsWith(','))) return;
  const rows: SourceText[][] = [];
  cells.forEach((cell, index) => (cell.line === cells[index - 1]?.line ? rows.at(-1)!.push(cell) : rows.push([cell])));
  if (rows.length > 1 && rows.every((row) => row.length > 1 && row.length === rows[0].length)) throw matrixError(rows);
}
