import { signedTransform } from '../numerics/transforms.ts';
import { type Field, widthOf } from '../numerics/vectors.ts';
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

export function transformOperator({ field, n, m, singularValues, rows, signs }: TransformMatrix): Operator {
  const transform = signedTransform(n, field);
  const width = widthOf(field);
  const [gather, scatter] = field === 'complex' ? [gatherComplex, scatterComplex] : [gatherReal, scatterReal];
  return {
    inputLength: width * n,
    outputLength: width * m,
    apply(out, x) {
      gather(out, transform.forward(x, signs), singularValues, rows);
      out.fill(0, width * singularValues.length);
    },
    adjoint(out, u) {
      scatter(transform.coefficients(), u, singularValues, rows);
      transform.adjoint(out, signs);
    },
  };
}

function gatherReal(out: Float64Array, all: Float64Array, gains: Float64Array, rows: Uint32Array): void {
  for (let i = 0; i < gains.length; i++) out[i] = gains[i] * all[rows[i]];
}

function scatterReal(all: Float64Array, u: Float64Array, gains: Float64Array, rows: Uint32Array): void {
  for (let i = 0; i < gains.length; i++) all[rows[i]] = gains[i] * u[i];
}

function gatherComplex(out: Float64Array, all: Float64Array, gains: Float64Array, rows: Uint32Array): void {
  for (let i = 0; i < gains.length; i++) {
    const at = rows[i] << 1;
    out[2 * i] = gains[i] * all[at];
    out[2 * i + 1] = gains[i] * all[at + 1];
  }
}

function scatterComplex(all: Float64Array, u: Float64Array, gains: Float64Array, rows: Uint32Array): void {
  for (let i = 0; i < gains.length; i++) {
    const at = rows[i] << 1;
    all[at] = gains[i] * u[2 * i];
    all[at + 1] = gains[i] * u[2 * i + 1];
  }
}
