import { isNumber, isSpacedNumber } from './number-syntax.ts';
import { ambiguityError, type SourceText } from './source-text.ts';

/** Splits at runs of spaces and tabs, and at a comma before one. */
export const WHITESPACE = ' ';

/** The first separator that most lines have, or else that any has, outside quotes and R's row names such as [1,]. */
export function findSeparator(lines: SourceText[]): string {
  const bare = lines.map(({ text }) => text.replace(/"[^"]*"|^\[\d+,\]/g, '""').replaceAll(',\t', ','));
  const share = (separator: string): number => bare.filter((text) => text.includes(separator)).length / bare.length;
  const found = [';', '|', '\t', ','].filter((separator) => share(separator) > 0);
  return found.find((separator) => share(separator) >= 0.5) ?? found[0] ?? WHITESPACE;
}

/** Splits a line outside its quotes, unquotes the cells and drops the empty ones at its end, leaving at least one. */
export function splitCells({ text, line }: SourceText, separator: string, tabsPad = true): SourceText[] {
  const cells = splitOutsideQuotes(text, separator).map((cell) => cell.trim());
  const kept = separator === WHITESPACE || (separator === '\t' && tabsPad) ? splitAligned(cells, separator) : cells;
  const unquoted = kept.map(unquote);
  const length = Math.max(1, unquoted.findLastIndex((cell) => cell !== '') + 1);
  return Array.from({ length }, (_, index) => ({ text: unquoted[index] ?? '', line }));
}

function splitOutsideQuotes(text: string, separator: string): string[] {
  const cells = [''];
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if (!quoted && (character === separator || (separator === WHITESPACE && character === '\t'))) cells.push('');
    else cells[cells.length - 1] += character;
  }
  return cells;
}

/** Spaces and tabs also pad columns, so a run of them is one separator. */
function splitAligned(cells: string[], separator: string): string[] {
  return cells.flatMap((cell, index) => {
    if (cell === '') return [];
    if (separator === WHITESPACE) return index < cells.length - 1 && cell.endsWith(',') ? cell.slice(0, -1) : cell;
    const parts = cell.split(/ +/);
    return parts.every(isNumber) && !isSpacedNumber(cell) ? parts : cell;
  });
}

/** Also takes the marks by which a spreadsheet keeps a number as text: ="1.5" and '1.5. */
function unquote(cell: string): string {
  const match = /^=?"([^]*)"$|^'([^']*)'?$/.exec(cell);
  return match ? (match[1] ?? match[2]).trim() : cell;
}

/** A cell such as the 000 of "1,000" shows that the separator before it was part of a number. */
export function checkNoSplitNumber(row: SourceText[], separator: string): void {
  const index = row.findIndex(
    (cell, column) => column > 0 && /^0\d/.test(cell.text) && /\d$/.test(row[column - 1].text),
  );
  if (index > 0 && ', '.includes(separator))
    throw ambiguityError({ ...row[index], text: row[index - 1].text + separator + row[index].text });
}
