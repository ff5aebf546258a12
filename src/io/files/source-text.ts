// Pieces of a text file that remember their line, and the refusals that point at one.
import { InputError, quote } from '../../run/input-error.ts';

/** A line of the file, or a part of one. Lines count from 1; a name inside a binary file has the line 0. */
export interface SourceText {
  text: string;
  line: number;
  /** The tabs trimmed from the start of a line, which in a table stand for empty cells. */
  indent?: string;
}

export function errorAt({ text, line }: SourceText, complaint: string): InputError {
  return new InputError(`${line > 0 ? `Line ${line}: ` : ''}${quote(text)} ${complaint}.`);
}

export const MATRIX_FIX =
  'give one row or one column; for a matrix A, save svd(A) in MATLAB or np.linalg.svd(A, compute_uv=False)';
export const AMBIGUOUS =
  'is ambiguous: write decimals with a point, leave out thousands separators, and give one value a line';
export const EMPTY_CELL = 'is an empty cell among the values: fill it in or remove it';
export const NOT_A_NUMBER = 'is not a number: correct or remove it';
export const NOT_FINITE = 'is not a finite number: correct or remove it';
