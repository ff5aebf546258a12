import { countText } from '../../run/text.ts';
import { isValue } from './number-syntax.ts';
import { errorAt, MATRIX_FIX, type SourceText } from './source-text.ts';

/** "Columns 1 through 8" in any language: words round one or two whole numbers. */
const COLUMNS = /^(?=.*[^\P{L}eE])[^\d.]*(\d+)(?:[^\d.]+(\d+))?[^\d.]*$/u;
const SCALE_FACTOR = /^(?:1(?:\.0+)?e([+-]?\d{1,3}) *\*|Common scale factor is (\S{1,20}))$/i;
const R_POSITION = /^\[(\d+)\]\s+(?=\S)/;
const ELISION = /\.{3}|(?<!\d)\.\.|\.\.(?!\d)|[…⋮⋯]|<<\d+>>|reached getOption/;

/** True for the first line by which MATLAB, Octave or R lays out a printed vector. */
export function opensPrintout({ text }: SourceText, next: SourceText | undefined): boolean {
  if (SCALE_FACTOR.test(text) || R_POSITION.test(text) || /^Columns? \d+(?: \w+ \d+)?:?$/.test(text)) return true;
  // A title may hold two numbers as well, so they must count the values below.
  const [, first, last] = COLUMNS.exec(text) ?? [];
  const below = last && next ? next.text.split(/\s+/) : [];
  return first === '1' && below.length > 1 && below.length === Number(last) && below.every(isValue);
}

/** Joins MATLAB's continued lines, and refuses a printout that leaves values out. */
export function resolveEllipses(lines: SourceText[]): SourceText[] {
  // NumPy can also end a line with its "...", but never ends a list with "];".
  const isStatement = /\]'?;$/.test(lines.at(-1)?.text ?? '');
  return lines.map((source) => {
    const isContinued = isStatement && source.text.endsWith('...');
    const text = isContinued ? `${source.text.slice(0, -3).trimEnd()},`.replace(/(?<=[,;[]),$/, '') : source.text;
    const elision = ELISION.exec(text);
    if (!elision) return { ...source, text };
    const complaint = 'shows that values were left out of the printout: save them all, as with np.savetxt';
    throw errorAt({ ...source, text: elision[0] }, `${complaint}("spectrum.txt", s)`);
  });
}

/** Removes a leading "1.0e+03 *", and gives its exponent. */
export function takeScaleFactor(lines: SourceText[], notes: string[]): { scaleExponent: number; lines: SourceText[] } {
  const match = SCALE_FACTOR.exec(lines[0].text);
  if (!match) return { scaleExponent: 0, lines };
  const scaleExponent = match[1] ? Number(match[1]) : Math.round(Math.log10(Number(match[2])));
  if (!match[1] && Number(`1e${scaleExponent}`) !== Number(match[2])) {
    throw errorAt(lines[0], 'is not a power of ten: use save -ascii -double');
  }
  notes.push(`Applied the scale factor 1e${scaleExponent}; values printed this way keep few digits.`);
  return { scaleExponent, lines: lines.slice(1) };
}

/** Reads a row printed in blocks, each under "Columns 1 through 8" or after R's "[1]". */
export function readPrintedBlocks(lines: SourceText[]): SourceText[] {
  const cells: SourceText[] = [];
  let block = { source: lines[0], end: 0 };
  const checkBlockComplete = (): void => {
    const lacking = block.end - cells.length;
    if (lacking > 0) throw errorAt(block.source, `lacks ${countText(lacking, 'value')}: give the whole printout`);
  };
  for (const source of lines) {
    const position = R_POSITION.exec(source.text);
    const columns = position ? null : COLUMNS.exec(source.text);
    const first = (columns ?? position)?.[1];
    if (first) checkBlockComplete();
    if (first && Number(first) !== cells.length + 1) {
      throw errorAt(source, `follows ${countText(cells.length, 'value')}: give the whole printout of one vector`);
    }
    if (columns) block = { source, end: Number(columns[2] ?? first) };
    else for (const text of source.text.slice(position?.[0].length).split(/\s+/)) cells.push({ ...source, text });
    if (!position && cells.length > block.end) throw errorAt(source, `is a further row of a matrix: ${MATRIX_FIX}`);
  }
  checkBlockComplete();
  return cells;
}
