import { BoundedCache } from '../numerics/bounded-cache.ts';
import { fromDecibels } from '../numerics/decibels.ts';
import { normalVector, permutation, seededRandom } from '../numerics/random.ts';
import { addScaled, type Field } from '../numerics/linalg/vectors.ts';
import { drawHaarRows, haarBytes, haarOperator, type HaarRows } from './operators/haar.ts';
import type { Operator } from './operators/operator.ts';
import { arrangeAsPicture } from './picture.ts';
import type { Prior } from './priors/prior.ts';
import { type PriorId, PRIORS } from './priors/registry.ts';
import { gaussianSingularValues } from './spectra/gaussian-matrix.ts';
import { shapedSingularValues, type ShapeId } from './spectra/shapes.ts';
import { type Spectrum, spectrumOf } from './spectra/spectrum.ts';
import { type TransformMatrix, transformOperator } from './operators/transform.ts';

/** Everything that a drawn problem depends on. */
export interface Recipe {
  readonly n: number;
  readonly delta: number;
  readonly kappa: number;
  /** In dB. */
  readonly snr: number;
  readonly mu: number;
  readonly field: Field;
  readonly seed: number;
  readonly prior: PriorId;
  readonly signal: 'random' | 'picture';
  readonly matrix: 'transform' | 'haar' | 'gaussian';
  readonly spectrum: ShapeId;
  /** The singular values of the `custom` spectrum. */
  readonly values: readonly number[];
}

/** What theory needs of a problem: its sizes and distributions, and none of its vectors. */
export interface Ensemble {
  readonly field: Field;
  readonly n: number;
  readonly m: number;
  /** σ² */
  readonly noiseVariance: number;
  readonly prior: Prior;
  readonly singularValues: Float64Array;
  readonly spectrum: Spectrum;
}

/** y = Ax + noise */
export interface Problem extends Ensemble {
  readonly operator: Operator;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function measurementCount({ n, delta }: Pick<Recipe, 'n' | 'delta'>): number {
  return Math.max(1, Math.round(n * delta));
}

// The parts that a slider leaves untouched.
const vectors = new BoundedCache<Float64Array>(16 * 2 ** 20);
const HAAR_CACHE_BYTES = 128 * 2 ** 20;
/** Each matrix holds a WebAssembly memory, of which a tab has few, so even a small one counts for this much. */
const MIN_HAAR_BYTES = HAAR_CACHE_BYTES / 4;
const haarBases = new BoundedCache<HaarRows>(HAAR_CACHE_BYTES);

function remembered(key: readonly unknown[], make: () => Float64Array): Float64Array {
  const name = key.join();
  const vector = vectors.get(name) ?? make();
  return vectors.set(name, vector, vector.byteLength + 1024);
}

/** Yields the fraction done. */
export function* drawEnsemble(recipe: Recipe): Generator<number, Ensemble> {
  const { n, field, seed, kappa, values } = recipe;
  const m = measurementCount(recipe);
  let singularValues: Float64Array;
  if (recipe.matrix === 'gaussian') {
    const key = ['gaussian', seed, n, m, field];
    const drawn =
      vectors.get(key.join()) ?? (yield* gaussianSingularValues(seededRandom(seed, 'singular values'), n, m, field));
    singularValues = remembered(key, () => drawn);
  } else {
    singularValues = shapedSingularValues(recipe.spectrum, { n, m, kappa, values });
  }
  const prior = PRIORS[recipe.prior].create(field, recipe.mu);
  return {
    field,
    n,
    m,
    noiseVariance: fromDecibels(-recipe.snr),
    prior,
    singularValues,
    spectrum: spectrumOf(singularValues, n, m),
  };
}

export function drawTransformMatrix(seed: number, { field, n, m, singularValues }: Ensemble): TransformMatrix {
  const random = seededRandom(seed, 'signs');
  const signs = new Int8Array(n);
  for (let i = 0; i < n; i++) signs[i] = random.uniform() < 0.5 ? -1 : 1;
  return {
    field,
    n,
    m,
    singularValues,
    signs,
    rows: permutation(seededRandom(seed, 'rows'), n).slice(0, singularValues.length),
  };
}

function* drawOperator({ matrix, seed }: Recipe, ensemble: Ensemble): Generator<number, Operator> {
  if (matrix === 'transform') return transformOperator(drawTransformMatrix(seed, ensemble));
  const { n, m, field, singularValues } = ensemble;
  const count = singularValues.length;
  const key = [seed, n, count, field].join();
  const rows = haarBases.get(key) ?? (yield* drawHaarRows(seededRandom(seed, 'haar'), n, count, field));
  return haarOperator(
    haarBases.set(key, rows, Math.max(MIN_HAAR_BYTES, haarBytes(n, count, field))),
    singularValues,
    m,
  );
}

/** Yields the fraction done while it builds a dense matrix. The problem's vectors are shared: do not write to them. */
export function* buildProblem(recipe: Recipe): Generator<number, Problem> {
  const ensemble = yield* drawEnsemble(recipe);
  const operator = yield* drawOperator(recipe, ensemble);
  const { seed, n, field, mu, prior, signal } = recipe;
  const x = remembered([signal, seed, n, field, prior, mu], () => {
    const entries = ensemble.prior.draw(seededRandom(seed, 'signal'), n);
    return signal === 'picture' ? arrangeAsPicture(entries, field) : entries;
  });
  const noise = remembered(['noise', seed, ensemble.m, field], () =>
    normalVector(seededRandom(seed, 'noise'), ensemble.m, field),
  );
  const y = new Float64Array(operator.outputLength);
  operator.apply(y, x);
  addScaled(y, Math.sqrt(ensemble.noiseVariance), noise);
  return { ...ensemble, operator, x, y };
}
