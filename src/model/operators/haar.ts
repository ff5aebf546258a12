import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { awaited } from '../../numerics/generators.ts';
import { normalVector, type Random, seededRandom } from '../../numerics/random.ts';
import {
  addComplexScaled,
  addScaled,
  dot,
  type Field,
  imaginaryDot,
  scale,
  widthOf,
} from '../../numerics/linalg/vectors.ts';
import { vectorBytes } from '../../numerics/simd/arena.ts';
import { partOf } from '../../numerics/simd/dispatch.ts';
import { simdWorkspace } from '../../numerics/linalg/workspace.ts';
import { drawnVectors, type Recipe, remembered, sizesOf } from '../recipe.ts';
import { gaussianSingularValues } from '../spectra/gaussian-matrix.ts';
import { shapedSingularValues } from '../spectra/shapes.ts';
import type { MatrixKind } from './matrix-kind.ts';
import { diagonalForm, type Operator } from './operator.ts';

/** I − vvᴴ on the last entries, with ‖v‖² = 2, and the unit factor that makes the row it finishes uniform. */
interface Reflection {
  readonly vector: Float64Array;
  readonly phase: readonly [re: number, im: number];
}

/** The first rows of a Haar-distributed unitary matrix, as a product of reflections: exact, and made in O(MN). */
export interface HaarRows {
  readonly n: number;
  readonly field: Field;
  readonly reflections: readonly Reflection[];
  /** Scratch beside the reflections, for one product at a time, and then SPARE more doubles. */
  readonly scratch: Float64Array;
}

/** A kernel may run this far past the end of a tail, and must find zeros. */
const SPARE = 3;

function haarBytes(n: number, count: number, field: Field): number {
  return 8 * widthOf(field) * count * (n - count / 2);
}

/** Yields the fraction done. */
export function* drawHaarRows(random: Random, n: number, count: number, field: Field): Generator<number, HaarRows> {
  const reflections: Reflection[] = [];
  const length = widthOf(field) * n;
  // Never released: it is collected with the matrix.
  const workspace = simdWorkspace(haarBytes(n, count, field) + count * vectorBytes(9) + vectorBytes(length));
  const scratch = workspace.zeros(length + SPARE);
  for (let i = 0; i < count; i++) {
    const vector = normalVector(random, n - i, field);
    const norm = Math.sqrt(dot(vector, vector));
    const [re, im] = [vector[0], field === 'complex' ? vector[1] : 0];
    const lead = Math.hypot(re, im);
    const head = vector.subarray(0, widthOf(field));
    scale(head, 1 + norm / lead, head);
    scale(vector, 1 / Math.sqrt(norm * (norm + lead)), vector);
    reflections.push({ vector: workspace.copy(vector), phase: [-re / lead, im / lead] });
    if (i % 8 === 7) yield haarBytes(n, i + 1, field) / haarBytes(n, count, field);
  }
  return { n, field, reflections, scratch };
}

/** A = ΣVᴴ, dense: each product costs O(MN). */
export function haarOperator(
  { n, field, reflections, scratch }: HaarRows,
  singularValues: Float64Array,
  m: number,
): Operator {
  const width = widthOf(field);
  const work = scratch.subarray(0, width * n);
  const tails = reflections.map((_, i) => partOf(scratch, width * i, work.length));

  function reflect(i: number): void {
    const { vector } = reflections[i];
    const tail = tails[i];
    if (width === 1) addScaled(tail, -dot(vector, tail), vector);
    else addComplexScaled(tail, -dot(vector, tail), -imaginaryDot(vector, tail), vector);
  }

  /** Multiplies by ΣD, or by its adjoint when `conjugation` is −1. */
  function weigh(out: Float64Array, input: Float64Array, conjugation: 1 | -1): void {
    out.fill(0);
    reflections.forEach(({ phase }, i) => {
      const re = singularValues[i] * phase[0];
      const im = singularValues[i] * phase[1] * conjugation;
      if (width === 1) {
        out[i] = re * input[i];
      } else {
        out[2 * i] = re * input[2 * i] - im * input[2 * i + 1];
        out[2 * i + 1] = re * input[2 * i + 1] + im * input[2 * i];
      }
    });
  }

  return {
    ...diagonalForm({ field, n, m }, singularValues),
    // A run that overflowed leaves NaN in the spare doubles too.
    apply(out, x) {
      scratch.fill(0, work.length);
      work.set(x);
      for (let i = 0; i < reflections.length; i++) reflect(i);
      weigh(out, work, 1);
    },
    adjoint(out, u) {
      scratch.fill(0, work.length);
      weigh(work, u, -1);
      for (let i = reflections.length - 1; i >= 0; i--) reflect(i);
      out.set(work);
    },
  };
}

const CACHE_BYTES = 128 * 2 ** 20;
const bases = new BoundedCache<HaarRows>(CACHE_BYTES);

/** These singular values on a Haar basis. Drawing J of them takes about `quadratic`·J² seconds. */
function onHaarBasis(
  singularValues: Required<MatrixKind>['singularValues'],
  quadratic: number,
): Omit<MatrixKind, 'label' | 'reads'> {
  return {
    offers: ['spectrum', 'svd'],
    generic: true,
    singularValues,
    cost(recipe) {
      const { n, m, field } = sizesOf(recipe);
      const bytes = haarBytes(n, Math.min(n, m), field);
      return {
        bytes,
        spectrum: quadratic * Math.min(n, m) ** 2,
        draw: bytes * 1e-8,
        product: bytes * widthOf(field) * 3e-10,
      };
    },
    *draw(recipe) {
      const { n, m, field } = sizesOf(recipe);
      const values = yield* awaited(singularValues(recipe));
      const key = [recipe.seed, n, values.length, field].join();
      const rows = bases.get(key) ?? (yield* drawHaarRows(seededRandom(recipe.seed, 'haar'), n, values.length, field));
      // Each holds a WebAssembly memory, of which a tab has few, so even a small one counts for a quarter.
      return haarOperator(
        bases.set(key, rows, Math.max(CACHE_BYTES / 4, haarBytes(n, values.length, field))),
        values,
        m,
      );
    },
  };
}

function* gaussianValues(recipe: Recipe): Generator<number, Float64Array> {
  const { n, m, field } = sizesOf(recipe);
  const key = ['gaussian', recipe.seed, n, m, field];
  const random = seededRandom(recipe.seed, 'singular values');
  const values = drawnVectors.get(key.join()) ?? (yield* gaussianSingularValues(random, n, m, field));
  return remembered(key, () => values);
}

export const haar: MatrixKind = { label: 'Dense Haar', reads: ['spectrum'], ...onHaarBasis(shapedSingularValues, 0) };

export const gaussian: MatrixKind = { label: 'Dense IID Gaussian', reads: [], ...onHaarBasis(gaussianValues, 5e-8) };
