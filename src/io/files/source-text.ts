import { InputError, quote } from '../../run/input-error.ts';
import { countText } from '../../run/text.ts';

/** A line of the file, or a part of one. Lines count from 1. */
export interface SourceText {
  text: string;
  line: number;
  /** The tabs trimmed from the start of a line, which in a table stand for empty cells. */
  indent?: string;
}

/** The cells that hold the spectrum. */
export interface Selection {
  cells: SourceText[];
  notes: string[];
}

export function errorAt({ text, line }: SourceText, complaint: string): InputError {
  return new InputError(`Line ${line}: ${quote(text)} ${complaint}.`);
}

export const MATRIX_FIX =
  'give one row or one column; for a matrix A, save svd(A) in MATLAB or np.linalg.svd(A, compute_uv=False)';

export function matrixError(rows: SourceText[][], otherFix = ''): InputError {
  // The first row is the odd one if the next two agree.
  const usual = rows.length > 2 && rows[1].length === rows[2].length ? rows[1] : rows[0];
  const odd = rows.find((row) => row.length !== usual.length);
  const row = odd ?? rows[0];
  const source = { ...row[0], text: row.map(({ text }) => text).join(' ') };
  if (!odd) return errorAt(source, `starts a ${rows.length} × ${row.length} matrix: ${otherFix}${MATRIX_FIX}`);
  const counts = `has ${countText(row.length, 'value')} where line ${usual[0].line} has ${usual.length}`;
  return errorAt(source, `${counts}: give one row or one column, without gaps or thousands separators`);
}

export function ambiguityError(source: SourceText): Error {
  const fix = 'write decimals with a point, leave out thousands separators, and give one value a line';
  return errorAt(source, `is ambiguous: ${fix}`);
}

export function emptyCellError(cell: SourceText): Error {
  return errorAt(cell, 'is an empty cell among the values: fill it in or remove it');
}
