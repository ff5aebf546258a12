// A user's matrix, as one more kind of matrix.
import { divide, type Products } from '../../numerics/linalg/matrix.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import type { OwnMatrix, OwnOperator } from '../own-data.ts';
import type { MatrixKind } from './matrix-kind.ts';
import type { Operator } from './operator.ts';
import { denseProductSeconds, productSeconds, storedOperator, withSvd } from './stored.ts';

/** A real operator on complex vectors: it takes the real and the imaginary parts in turn. */
function onComplex(A: Operator): Operator {
  const [long, short] = [new Float64Array(A.inputLength), new Float64Array(A.outputLength)];
  const byParts = (product: Products['apply'], image: Float64Array, part: Float64Array): Products['apply'] => {
    return (out, vector) => {
      for (const offset of [0, 1]) {
        for (let i = 0; i < part.length; i++) part[i] = vector[2 * i + offset];
        product(image, part);
        for (let i = 0; i < image.length; i++) out[2 * i + offset] = image[i];
      }
    };
  };
  return {
    inputLength: 2 * A.inputLength,
    outputLength: 2 * A.outputLength,
    apply: byParts(A.apply, short, long),
    adjoint: byParts(A.adjoint, long, short),
    spectrum: A.spectrum,
    svd: A.svd && { ...A.svd, U: onComplex(A.svd.U) },
  };
}

/** Laying out a large matrix takes longer than a short run, so it is done once for as long as the data live. */
const operators = new WeakMap<object, Operator>();

function once(key: object, make: () => Operator): Operator {
  if (!operators.has(key)) operators.set(key, make());
  return operators.get(key) as Operator;
}

function scaledOperator(A: OwnOperator, gain: number): Operator {
  const scaled = (name: keyof Products) => (out: Float64Array, vector: Float64Array) => {
    A[name](out.fill(0), vector);
    divide(out, out, gain);
  };
  const width = widthOf(A.field);
  return { inputLength: width * A.n, outputLength: width * A.m, apply: scaled('apply'), adjoint: scaled('adjoint') };
}

export function ownOperator({ A, gain, svd }: OwnMatrix, field: Field = A.field): Operator {
  const bare = once(A, () => ('entries' in A ? storedOperator(A, gain) : scaledOperator(A, gain)));
  const operator = svd ? once(svd, () => withSvd(bare, A, svd)) : bare;
  return field === A.field ? operator : onComplex(operator);
}

/** Nothing is known of an operator's speed, so it is taken for a fast transform's. */
export function ownProductSeconds(A: OwnMatrix['A']): number {
  return 'entries' in A ? productSeconds(A) : 2e-8 * (A.m + A.n);
}

export function ownKind(matrix: OwnMatrix): MatrixKind {
  const { A, svd } = matrix;
  return {
    label: 'Your matrix',
    reads: [],
    offers: svd ? ['spectrum', 'svd'] : [],
    cost: ({ field }) => ({
      // Its own bytes are bounded when it is read, and all runs share them.
      bytes: 0,
      spectrum: 0,
      draw: 0,
      product:
        ((ownProductSeconds(A) + (svd ? denseProductSeconds(svd.vectors) : 0)) * widthOf(field)) / widthOf(A.field),
    }),
    draw: ({ field }) => ownOperator(matrix, field),
  };
}
