import { sampledCosine, sampledFourier } from '../../numerics/fft/transforms.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { HEAP, type Workspace } from '../../numerics/linalg/workspace.ts';
import { permutation, seededRandom } from '../../numerics/random.ts';
import { type Recipe, sizesOf } from '../recipe.ts';
import { shapedSingularValues } from '../spectra/shapes.ts';
import type { MatrixKind } from './matrix-kind.ts';
import { diagonalForm, type Operator, type Sizes } from './operator.ts';

/** A = ΣΠFS: (Ax)[i] = singularValues[i] · F(signs ∘ x)[rows[i]] for i < min(m, n), and 0 after that. */
export interface TransformMatrix extends Sizes {
  readonly singularValues: Float64Array;
  readonly rows: Uint32Array;
  readonly signs: Int8Array;
}

export function transformOperator(matrix: TransformMatrix): Operator {
  const { field, singularValues: gains, rows, signs } = matrix;
  function copyInto(workspace: Workspace): Pick<Operator, 'apply' | 'adjoint'> {
    const { forward, adjoint } = (field === 'complex' ? sampledFourier : sampledCosine)(
      { signs, rows, gains },
      workspace,
    );
    return { apply: (out, x) => forward(out.fill(0, widthOf(field) * gains.length), x), adjoint };
  }
  return { ...diagonalForm(matrix, gains), ...copyInto(HEAP), copyInto };
}

export function drawTransformMatrix(recipe: Recipe): TransformMatrix {
  const { n, seed } = recipe;
  const singularValues = shapedSingularValues(recipe);
  const random = seededRandom(seed, 'signs');
  const signs = new Int8Array(n).map(() => (random.uniform() < 0.5 ? -1 : 1));
  const rows = permutation(seededRandom(seed, 'rows'), n).slice(0, singularValues.length);
  return { ...sizesOf(recipe), singularValues, signs, rows };
}

export const transform: MatrixKind = {
  label: 'Fast transform',
  reads: ['spectrum'],
  offers: ['spectrum', 'svd'],
  generic: true,
  cost: ({ n, field }) => ({ bytes: 0, spectrum: 0, draw: 0, product: widthOf(field) * n * Math.log2(n) * 1.5e-9 }),
  singularValues: shapedSingularValues,
  draw: (recipe) => transformOperator(drawTransformMatrix(recipe)),
};
