// Matrix Market: a banner, comments, a line of sizes, and then an entry a line.
import type { Matrix } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { InputError } from '../../run/input-error.ts';
import { sizeText } from '../../run/own/checks.ts';
import { countText } from '../../run/text.ts';
import { errorAt, type SourceText } from '../files/source-text.ts';
import { linesOf } from '../tables/lines.ts';
import { numbersOn, shapeOf, sparseOf } from './arrays.ts';

const BANNER =
  /^%+ ?MatrixMarket\s+matrix\s+(array|coordinate)\s+(real|double|(?:unsigned-)?integer|complex|pattern)(?:\s+(general|symmetric|skew-symmetric|hermitian))?$/i;
const ANY_BANNER = /^[^\S\n]*%+ ?MatrixMarket.*/im;

/** What the real and imaginary parts of an entry are multiplied by across the diagonal. */
const MIRRORS: Record<string, readonly number[] | undefined> = {
  symmetric: [1, 1],
  'skew-symmetric': [-1, -1],
  hermitian: [1, -1],
};

export const isMatrixMarket = (text: string): boolean => ANY_BANNER.test(text);

function* contentOf(text: string): Generator<SourceText, undefined> {
  for (const source of linesOf(text)) if (source.text && source.text[0] !== '%') yield source;
}

function exactly(count: number, source: SourceText): number[] {
  const numbers = numbersOn(source);
  if (numbers.length === count) return numbers;
  throw errorAt(source, `has ${countText(numbers.length, 'value')}, and ${count} belong there`);
}

export function readMatrixMarket(text: string): Matrix {
  const found = ANY_BANNER.exec(text);
  if (!found) throw new InputError('The Matrix Market file lacks its first line, which starts "%%MatrixMarket".');
  const banner = { text: found[0].trim(), line: text.slice(0, found.index).split('\n').length };
  const [, layout, kind, symmetry] = BANNER.exec(banner.text)?.map((word) => word?.toLowerCase()) ?? [];
  const listed = layout === 'coordinate';
  if (!layout || (kind === 'pattern' && !listed))
    throw errorAt(banner, 'is no known banner: one is "%%MatrixMarket matrix coordinate real general"');
  const lines = contentOf(text);
  const sizeLine = lines.next().value;
  if (!sizeLine) throw new InputError('The Matrix Market file ends before its line of sizes.');
  const [m, n, declared] = exactly(listed ? 3 : 2, sizeLine);
  const [mirror, skip] = [MIRRORS[symmetry], Number(symmetry === 'skew-symmetric')];
  if (mirror && m !== n) throw errorAt(sizeLine, `is not square, as a ${symmetry} matrix must be`);
  const count = declared ?? (mirror ? (n * (n + 1)) / 2 - skip * n : m * n);
  if (!Number.isInteger(count) || count < 0) throw errorAt(sizeLine, 'does not give whole sizes');
  const room = listed ? count * (mirror ? 2 : 1) : m * n;
  const shape = shapeOf(kind === 'complex' ? 'complex' : 'real', [m, n], room);

  const width = widthOf(shape.field);
  const [rows, columns] = [0, 1].map(() => new Float64Array(listed ? room : 0));
  const values = new Float64Array(width * room);
  let stored = 0;
  function store(i: number, j: number, re: number, im: number): void {
    const place = listed ? stored++ : i * n + j;
    if (listed) [rows[place], columns[place]] = [i, j];
    values[width * place] = re;
    if (width === 2) values[2 * place + 1] = im;
  }

  const first = listed ? 2 : 0;
  // An array goes down each column in turn, from the diagonal if it has a symmetry.
  let [seen, i, j] = [0, skip, 0];
  for (const source of lines) {
    if (seen++ === count) throw errorAt(source, `comes after the ${count} entries that line ${sizeLine.line} declares`);
    const numbers = exactly(first + (kind === 'pattern' ? 0 : width), source);
    if (listed) [i, j] = [numbers[0] - 1, numbers[1] - 1];
    if (!(Number.isInteger(i) && Number.isInteger(j) && i >= 0 && j >= 0 && i < m && j < n))
      throw errorAt(source, `lies outside the ${sizeText(shape)} matrix, whose rows and columns count from 1`);
    const [re, im] = [numbers[first] ?? 1, numbers[first + 1]];
    store(i, j, re, im);
    if (mirror && i !== j) store(j, i, mirror[0] * re, mirror[1] * im);
    if (++i === m) [i, j] = [mirror ? j + 1 + skip : 0, j + 1];
  }
  if (seen < count) throw new InputError(`The Matrix Market file is cut short, after ${seen} of its ${count} entries.`);
  if (!listed) return { ...shape, entries: values };
  return sparseOf(shape, rows.subarray(0, stored), columns.subarray(0, stored), values.subarray(0, width * stored));
}
