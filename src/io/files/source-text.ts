import { InputError, quote } from '../../run/input-error.ts';

/** A line of the file, or a part of one. Lines count from 1. */
export interface SourceText {
  text: string;
  line: number;
}

export function errorAt({ text, line }: SourceText, complaint: string): InputError {
  return new InputError(`Line ${line}: ${quote(text)} ${complaint}.`);
}

export const MATRIX_FIX =
  'give one row or one column; for a matrix A, save svd(A) in MATLAB or np.linalg.svd(A, compute_uv=False)';

export function matrixError(rows: SourceText[][]): InputError {
  const width = rows[0].length;
  const odd = rows.find((row) => row.length !== width);
  const row = odd ?? rows[0];
  const source = {
    text: row
      .slice(0, 20)
      .map((cell) => cell.text)
      .join(' '),
    line: row[0].line,
  };
  if (!odd) return errorAt(source, `starts a ${rows.length} × ${width} matrix: ${MATRIX_FIX}`);
  return errorAt(
    source,
    `has ${count(row.length, 'value')} where line ${rows[0][0].line} has ${width}: ` +
      'give one row or one column, without gaps or thousands separators',
  );
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
