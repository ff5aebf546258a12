import { BoundedCache } from '../numerics/bounded-cache.ts';
import type { Field } from '../numerics/linalg/vectors.ts';
import type { Sizes } from './operators/operator.ts';
import type { MatrixId } from './operators/registry.ts';
import type { PriorId } from './priors/registry.ts';
import type { ShapeId } from './spectra/shapes.ts';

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
  readonly signal: 'random' | 'picture' | 'phantom';
  readonly matrix: MatrixId;
  /** The correlation of the `mimo` matrix's neighbouring antennas. */
  readonly corr: number;
  /** The deviation of the `blur` matrix's Gaussian, in samples. */
  readonly blur: number;
  /** Whether a random orthonormal transform comes before the matrix. */
  readonly mix: boolean;
  readonly spectrum: ShapeId;
  /** The singular values of the `custom` spectrum. */
  readonly values: readonly number[];
}

export function sizesOf({ field, n, delta }: Pick<Recipe, 'field' | 'n' | 'delta'>): Sizes {
  return { field, n, m: Math.max(1, Math.round(n * delta)) };
}

/** The parts of a problem that a slider leaves untouched. */
export const drawnVectors = new BoundedCache<Float64Array>(16 * 2 ** 20);

export function remembered(key: readonly unknown[], make: () => Float64Array): Float64Array {
  const vector = drawnVectors.get(key.join()) ?? make();
  return drawnVectors.set(key.join(), vector, vector.byteLength + 1024);
}
