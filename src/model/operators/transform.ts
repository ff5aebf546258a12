import { sampledCosine, sampledFourier } from '../../numerics/fft/transforms.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { HEAP, type Workspace } from '../../numerics/linalg/workspace.ts';
import type { Operator } from './operator.ts';

/** A = ΣΠFS: (Ax)[i] = singularValues[i] · F(signs ∘ x)[rows[i]] for i < min(m, n), and 0 after that. */
export interface TransformMatrix {
  readonly field: Field;
  readonly n: number;
  readonly m: number;
  readonly singularValues: Float64Array;
  readonly rows: Uint32Array;
  readonly signs: Int8Array;
}

export function transformOperator(matrix: TransformMatrix, workspace: Workspace = HEAP): Operator {
  const { field, n, m, singularValues: gains, rows, signs } = matrix;
  const transform = (field === 'complex' ? sampledFourier : sampledCosine)({ signs, rows, gains }, workspace);
  const width = widthOf(field);
  return {
    inputLength: width * n,
    outputLength: width * m,
    apply(out, x) {
      transform.forward(out, x);
      out.fill(0, width * gains.length);
    },
    adjoint: transform.adjoint,
    copyInto: (other) => transformOperator(matrix, other),
  };
}
