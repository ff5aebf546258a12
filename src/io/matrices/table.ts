// A matrix as CSV or text, a row a line. A line of plain numbers is read directly, and any other as a spectrum's is.
import type { DenseMatrix } from '../../numerics/linalg/matrix.ts';
import { InputError } from '../../run/input-error.ts';
import { countText } from '../../run/text.ts';
import { parseNumbers } from '../files/parse-numbers.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { splitCells, WHITESPACE } from '../files/split-cells.ts';
import { splitLines } from '../files/text-lines.ts';
import { interleaved, shapeOf } from './arrays.ts';
import { linesOf } from './lines.ts';
import { type Layout, layoutOf, partsOf } from './table-layout.ts';

const HEAD_LINES = 12;
/** Cells that are parsed together, and so share one decimal mark. */
const BATCH = 2 ** 17;
const NOT_PLAIN = /[^\d.,;eE+\-\t ]/;

/** Rows as Python, Julia, MATLAB and Mathematica write them: [[1, 2], [3, 4]] or [1 2; 3 4]. */
function bracketedRows(text: string): SourceText[] | undefined {
  const opening = /^\s*(?:\w+\s*=\s*)?(?:[\w.]+\()?[[{](\s*[[{])?/.exec(text);
  if (!opening) return undefined;
  let [line, at] = [1, 0];
  const row = opening[1] ? /(?<=[[{])[^[\]{}]*(?=[\]}])/g : /(?<=[[{;\n])[^[\]{};\n]+/g;
  return Array.from(text.matchAll(row), ({ 0: cells, index }) => {
    for (; at < index; at++) if (text[at] === '\n') line++;
    return { text: cells.replaceAll('\n', ' '), line };
  });
}

/** The lines without comments and blanks, each number in one spelling. */
function contentOf(text: string): { lines: SourceText[]; declaredSeparator?: string } {
  const lines: SourceText[] = [];
  let declaredSeparator: string | undefined;
  let variables = 0;
  for (const raw of bracketedRows(text) ?? linesOf(text)) {
    const trimmed = raw.text.trim();
    if (/\d/.test(trimmed) && !NOT_PLAIN.test(trimmed)) {
      lines.push({ ...raw, text: trimmed });
      continue;
    }
    if (
      /^# (?:type: (?:\w*range|sparse|\w* ?diagonal|permutation)|ndims: )/.test(trimmed) ||
      (trimmed.startsWith('# name: ') && variables++ > 0)
    )
      throw errorAt(
        { ...raw, text: trimmed },
        "shows that this Octave file is not one full matrix: use save('-v7', 'A.mat', 'A')",
      );
    const split = splitLines(raw.text);
    declaredSeparator ??= split.declaredSeparator;
    lines.push(...split.content.map((content) => ({ ...content, line: raw.line })));
  }
  return { lines, declaredSeparator };
}

function plainNumbers({ text }: SourceText, { separator, labelled }: Layout): number[] | null {
  if (NOT_PLAIN.test(text)) return null;
  const words = text.split(separator === WHITESPACE ? /[\t ]+/ : separator).slice(Number(labelled));
  const numbers = words.map((word) => (word.trim() ? Number(word) : NaN));
  return numbers.every(Number.isFinite) ? numbers : null;
}

export function readTable(text: string, notes: string[]): DenseMatrix {
  const { lines, declaredSeparator } = contentOf(text);
  if (lines.length === 0) throw new InputError('The file is empty, or has no numbers.');
  const layout = layoutOf(lines.slice(0, HEAD_LINES), declaredSeparator);
  const { separator, headings, labelled } = layout;
  if (headings > 0) notes.push(`Skipped ${countText(headings, 'line')} of headings.`);
  if (labelled) notes.push('Skipped the first column, which names or numbers the rows.');
  const rows = lines.slice(headings);
  const cellsOf = (row: SourceText): SourceText[] => splitCells(row, separator).slice(Number(labelled));
  const { m, n } = shapeOf('real', [rows.length, cellsOf(rows[0]).length]);
  // Where a comma may be a decimal mark, a point may part thousands, and only all the cells together can tell.
  const commas = rows.some((row) => row.text.includes(separator === ',' ? '"' : ','));

  const re = new Float64Array(m * n);
  let im: Float64Array | undefined;
  const waiting = { cells: [] as SourceText[], places: [] as number[] };
  function parseWaiting(): void {
    const places = waiting.places.splice(0);
    parseNumbers(waiting.cells.splice(0), 0, notes).forEach((number, k) => {
      if (places[k] < re.length) re[places[k]] = number;
      else (im ??= new Float64Array(re.length))[places[k] - re.length] = number;
    });
  }

  rows.forEach((row, i) => {
    const numbers = commas ? null : plainNumbers(row, layout);
    if (numbers?.length === n) return re.set(numbers, i * n);
    const cells = cellsOf(row);
    if (cells.length !== n)
      throw errorAt(
        row,
        `has ${countText(cells.length, 'value')} where line ${rows[0].line} has ${n}: fill every cell, and leave out thousands separators`,
      );
    cells.forEach((cell, j) =>
      partsOf(cell.text).forEach((part, k, [real]) => {
        if (k === 1 && real === cell.text) return;
        waiting.cells.push({ ...cell, text: part });
        waiting.places.push(k * re.length + i * n + j);
      }),
    );
    if (waiting.cells.length >= BATCH) parseWaiting();
  });
  parseWaiting();
  return { ...shapeOf(im ? 'complex' : 'real', [m, n]), entries: interleaved(re, im) };
}
