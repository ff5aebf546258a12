import { isNumber } from './number-syntax.ts';
import { checkNoSplitNumber } from './split-cells.ts';
import { ambiguityError, errorAt, matrixError, type SourceText } from './source-text.ts';

const HEAD_LENGTH = 200;
/** NumPy wraps at 75 columns, so shorter lines of equal length are the rows of a MATLAB matrix. */
const SHORTEST_WRAPPED_LINE = 48;

const FIRST_ITEM = String.raw`(?=\s*(?:$|["']?[+-]?\.?\d|[[({]|(?:np|numpy)\.|[+-]?(?:nan|inf)\b))`;
/** Out[3], s[0], Size([4]), In [3]: and R's [1,] */
const SUBSCRIPT = String.raw`(?<=[a-z]|Size\()\[[\d:]+\]|\[\d+(?:,\]|\] ?[:=])`;
/** Whatever wraps a list, it opens with a square or curly bracket. A round one may be a title's "(512)" or a shape. */
const SQUARE_OPENING = new RegExp(String.raw`(?!${SUBSCRIPT})(?:\[|(?<![\w^])\{)${FIRST_ITEM}`, 'i');
const ROUND_OPENING = new RegExp(String.raw`(?<=^c?|(?<!shape)[=:] ?c?|<- ?c)\(${FIRST_ITEM}`, 'i');
const SCALAR_WRAPPER = /\b(?:np|numpy)\.\w{1,12}\(([^()]{1,60})\)/g;
const KEYWORD_ARGUMENT = /\b[a-z_]{1,20}=(?:\([\d, ]{0,40}\)|[^\s,()[\]]{1,60}),?/g;

/** Where a list opens on this line, or -1. */
export function bracketOffset(text: string): number {
  const head = text.slice(0, HEAD_LENGTH);
  const square = head.search(SQUARE_OPENING);
  return square >= 0 ? square : head.search(ROUND_OPENING);
}

/** Reads from the opening bracket on. Only the end of a wrapper may follow the list. */
export function readBracketedList(lines: SourceText[]): SourceText[] {
  const rows: SourceText[][] = [[]];
  const openings: SourceText[] = [];
  for (const source of lines) {
    const text = source.text.replace(SCALAR_WRAPPER, '$1').replace(KEYWORD_ARGUMENT, '');
    checkCommas({ ...source, text });
    for (const token of text.match(/[[\](){};]|[^\s,;[\](){}"']+/g) ?? []) {
      const cell = { text: token, line: source.line };
      if ('[({'.includes(token)) openings.push(source);
      else if ('])};'.includes(token)) {
        if (token !== ';') openings.pop();
        if (rows.at(-1)!.length > 0) rows.push([]);
      } else if (openings.length > 0) rows.at(-1)!.push(cell);
      else if (token !== '>') throw errorAt(cell, 'is outside the brackets: remove it, or give the whole list');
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
