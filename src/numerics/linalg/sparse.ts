import { kernelsFor } from '../simd/dispatch.ts';
import { conjugate, divide, type Products, type SparseMatrix, transposed } from './matrix.ts';
import { widthOf } from './vectors.ts';
import { lastingWorkspace, type Workspace } from './workspace.ts';

function times({ field, m, entries, columns, rowStarts }: SparseMatrix, out: Float64Array, x: Float64Array): void {
  for (let i = 0, k = 0; i < m; i++) {
    let [re, im] = [0, 0];
    if (field === 'real') {
      for (; k < rowStarts[i + 1]; k++) re += entries[k] * x[columns[k]];
      out[i] = re;
    } else {
      for (; k < rowStarts[i + 1]; k++) {
        const j = 2 * columns[k];
        re += entries[2 * k] * x[j] - entries[2 * k + 1] * x[j + 1];
        im += entries[2 * k] * x[j + 1] + entries[2 * k + 1] * x[j];
      }
      out[2 * i] = re;
      out[2 * i + 1] = im;
    }
  }
}

/** `times`, on a copy over `divisor`, which the SIMD kernels may reach. */
function fastTimes(
  matrix: SparseMatrix,
  divisor: number,
  workspaceOf: (bytes: number) => Workspace,
): Products['apply'] {
  const { field, m, n } = matrix;
  const workspace = workspaceOf(matrix.entries.byteLength + 4 * matrix.columns.length + 20 * (m + n));
  const [output, input] = [m, n].map((length) => workspace.zeros(widthOf(field) * length));
  const entries = divide(workspace.zeros(matrix.entries.length), matrix.entries, divisor);
  const [rowStarts, columns] = [workspace.copy(matrix.rowStarts), workspace.copy(matrix.columns)];
  const simd = kernelsFor(output, input, columns);
  return (out, x) => {
    if (!simd) return times({ field, m, n, entries, columns, rowStarts }, out, x);
    input.set(x);
    simd[`${field}SparseTimes`](
      output.byteOffset,
      input.byteOffset,
      rowStarts.byteOffset,
      columns.byteOffset,
      entries.byteOffset,
      m,
    );
    out.set(output);
  };
}

/** Of the matrix over `divisor`. It keeps Aᴴ too, because gathering from a vector is faster than scattering into one. */
export function sparseProducts(matrix: SparseMatrix, divisor: number, workspaceOf = lastingWorkspace): Products {
  const adjoint = transposed(matrix);
  conjugate(adjoint.entries, matrix.field);
  return { apply: fastTimes(matrix, divisor, workspaceOf), adjoint: fastTimes(adjoint, divisor, workspaceOf) };
}
