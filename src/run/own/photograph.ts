import { NO_DATA, type OwnData, type OwnMatrix } from '../../model/own-data.ts';
import type { Grey } from '../../model/pictures/grey.ts';
import { InputError } from '../input-error.ts';

/** Whether it has a column for each pixel of some square. */
export function measuresSquare({ A }: OwnMatrix): boolean {
  return A.n > 1 && Number.isInteger(Math.sqrt(A.n));
}

/** A photograph as the signal: under the user's matrix, if there is one. */
export function withPhotograph(photograph: Grey, matrix?: OwnMatrix): OwnData {
  if (matrix && !measuresSquare(matrix))
    throw new InputError(`A square picture needs a square number of columns, and the matrix has ${matrix.A.n}.`);
  return { ...NO_DATA, matrix, photograph };
}
