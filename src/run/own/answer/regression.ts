// A user's A and y on a scale near 1, and the views of them that a fit takes: some rows, centred, with scaled columns.
import { ownOperator } from '../../../model/operators/own.ts';
import { entriesIn, type FieldVector, type OwnMatrix } from '../../../model/own-data.ts';
import { conjugate, isSparse, type Products, type Shape } from '../../../numerics/linalg/matrix.ts';
import { addScaled, widthOf } from '../../../numerics/linalg/vectors.ts';
import type { RowReader } from '../../../solvers/ep/linear.ts';
import { dividedBy, rootMeanSquare } from '../checks.ts';
import { centre, columnPowers, CONSTANT, squares } from '../columns.ts';
import { fieldOf } from '../user-data.ts';

export interface View extends Shape, Products {
  readonly y: Float64Array;
  readonly readRow: RowReader;
  /** The squared norm of each column, without its mean. */
  readonly powers: Float64Array;
}

export interface Regression extends View {
  /** The user's y is unitOfY·y, and their x is unitOfX·x. */
  readonly unitOfY: number;
  readonly unitOfX: number;
  /** A column that is constant and not zero. It carries the offset, as the intercept of a regression does. */
  readonly intercept?: { readonly column: number; readonly value: Float64Array };
  matvecs: number;
}

/** Only EP reads rows, and it is given a stored matrix. An operator's read as zeros. */
function rowReader({ A, gain }: OwnMatrix, field: Shape['field']): RowReader {
  const [width, stored] = [widthOf(field), widthOf(A.field)];
  return (out, i) => {
    out.fill(0);
    if (!('entries' in A)) return;
    const columns = isSparse(A) ? A.columns : null;
    const [start, end] = isSparse(A) ? [A.rowStarts[i], A.rowStarts[i + 1]] : [i * A.n, (i + 1) * A.n];
    for (let k = start; k < end; k++)
      for (let part = 0; part < stored; part++)
        out[width * (columns ? columns[k] : k - start) + part] += A.entries[stored * k + part] / gain;
  };
}

export function regressionOf(matrix: OwnMatrix, given: FieldVector): Regression {
  const { m, n } = matrix.A;
  const field = fieldOf({ matrix, y: given });
  const [operator, powers] = [ownOperator({ A: matrix.A, gain: matrix.gain }, field), columnPowers(matrix)];
  const unitOfY = rootMeanSquare(given.entries, m, 'y', String);
  const counted = (name: keyof Products) => (out: Float64Array, vector: Float64Array) => {
    data.matvecs++;
    operator[name](out, vector);
  };
  const products = { apply: counted('apply'), adjoint: counted('adjoint') };
  const [readRow, width] = [rowReader(matrix, field), widthOf(field)];
  const data: Regression = {
    field,
    m,
    n,
    ...products,
    y: dividedBy(unitOfY, entriesIn(field, given)),
    readRow,
    powers,
    unitOfY,
    unitOfX: unitOfY / matrix.gain,
    matvecs: 0,
  };
  const first = new Float64Array(width * n);
  readRow(first, 0);
  const column = squares(first, width).findIndex((size, j) => size > CONSTANT / m && powers[j] === 0);
  const intercept = column < 0 ? undefined : { column, value: first.slice(width * column, width * (column + 1)) };
  return Object.assign(data, { intercept });
}

/** Those rows of A·diag(scales) and of y. Centring them takes away any offset in y. */
export function viewOf(data: View, rows: Uint32Array, scales: Float64Array, centred: boolean): View {
  const { field, n } = data;
  const width = widthOf(field);
  const [full, scaled, means] = [data.m, n, n].map((length) => new Float64Array(width * length));
  const scale = (out: Float64Array, x: Float64Array): Float64Array => {
    for (let k = 0; k < out.length; k++) out[k] = x[k] * scales[Math.floor(k / width)];
    return out;
  };
  const select = (out: Float64Array, from: Float64Array): Float64Array => {
    for (let k = 0; k < out.length; k++) out[k] = from[width * rows[Math.floor(k / width)] + (k % width)];
    if (centred) centre(out, width);
    return out;
  };
  const y = select(new Float64Array(width * rows.length), data.y);
  if (centred) {
    for (const i of rows) full[width * i] = 1 / rows.length;
    data.adjoint(means, full);
    conjugate(means, field);
  }
  return {
    field,
    m: rows.length,
    n,
    y,
    powers: data.powers.map((power, j) => power * scales[j] ** 2),
    apply(out, x) {
      data.apply(full, scale(scaled, x));
      select(out, full);
    },
    adjoint(out, given) {
      const u = given.slice();
      if (centred) centre(u, width);
      full.fill(0);
      for (let k = 0; k < u.length; k++) full[width * rows[Math.floor(k / width)] + (k % width)] = u[k];
      data.adjoint(out, full);
      scale(out, out);
    },
    readRow(out, i) {
      data.readRow(out, rows[i]);
      addScaled(out, -1, means);
      scale(out, out);
    },
  };
}

export const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** y − Ax */
export function residualOf(view: View, x: Float64Array): Float64Array {
  const z = new Float64Array(view.y.length);
  view.apply(z, x);
  for (let k = 0; k < z.length; k++) z[k] = view.y[k] - z[k];
  return z;
}
