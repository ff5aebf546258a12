import { kernelsFor } from '../simd/dispatch.ts';
import { conjugate, type Products, type SparseMatrix, transposed } from './matrix.ts';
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

/** `times`, on a copy that the SIMD kernels can reach. */
function fastTimes(matrix: SparseMatrix, workspaceOf: (bytes: number) => Workspace): Products['apply'] {
  const { field, m, n } = matrix;
  const workspace = workspaceOf(matrix.entries.byteLength + 4 * matrix.columns.length + 20 * (m + n));
  const [output, input] = [m, n].map((length) => workspace.zeros(widthOf(field) * length));
  const simd = kernelsFor(output, input);
  if (!simd) return (out, x) => times(matrix, out, x);
  const [starts, columns, entries] = [matrix.rowStarts, matrix.columns, matrix.entries].map(
    (table) => workspace.copy(table).byteOffset,
  );
  return (out, x) => {
    input.set(x);
    simd[`${field}SparseTimes`](output.byteOffset, input.byteOffset, starts, columns, entries, m);
    out.set(output);
  };
}

/** It keeps Aᴴ as a matrix of its own, because gathering from a vector is faster than scattering into one. */
export function sparseProducts(matrix: SparseMatrix, workspaceOf = lastingWorkspace): Products {
  const adjoint = transposed(matrix);
  conjugate(adjoint.entries, matrix.field);
  return { apply: fastTimes(matrix, workspaceOf), adjoint: fastTimes(adjoint, workspaceOf) };
}
