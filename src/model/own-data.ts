// What a user brings to a problem. The solvers see it on the scale that they assume: tr AAᴴ = N, and x of unit power.
import type { Matrix, Products, Shape } from '../numerics/linalg/matrix.ts';
import type { Decomposition } from '../numerics/linalg/svd.ts';
import type { Field } from '../numerics/linalg/vectors.ts';
import type { Denoiser } from './denoisers/denoiser.ts';
import type { Grey } from './pictures/grey.ts';

export interface FieldVector {
  readonly field: Field;
  /** Interleaved re, im in the complex field. */
  readonly entries: Float64Array;
}

/** A matrix known only by its products. Like a denoiser, it cannot be sent to a worker. */
export interface OwnOperator extends Shape, Products {}

export interface OwnMatrix {
  /** In the user's units, since a scaled copy would double the memory. The solvers get A / gain. */
  readonly A: Matrix | OwnOperator;
  readonly gain: number;
  readonly svd?: Decomposition;
  /** When the mean of the entries gives one singular value far above the rest: how many times the next it is. */
  readonly outlier?: number;
  /** The norm of a long column over that of a short one. */
  readonly normSpread?: number;
}

/** Whatever is absent is drawn from the settings, except that no x is drawn for a given y. */
export interface OwnData {
  readonly matrix?: OwnMatrix;
  readonly x?: FieldVector;
  readonly y?: FieldVector;
  /** Of any size. It takes the phantom's place, so x is made from it at the run's N. */
  readonly photograph?: Grey;
  /** Of y. Without it, it is learned. */
  readonly noiseVariance?: number;
  /** What a fit that learns its own prior found, where y came without x. */
  readonly learned?: {
    readonly estimate: Float64Array;
    /** Of an entry's error, on average. */
    readonly variance: number;
    readonly noiseVariance: number;
    /** The squared size of a constant in y. */
    readonly offsetPower: number;
    readonly reliable: boolean;
  };
  /** The user's signal is unit·x. */
  readonly unit: number;
  /** In place of the prior's. */
  readonly denoiser?: () => Denoiser;
}

export const NO_DATA: OwnData = { unit: 1 };

/** The entries in a field that holds them. */
export function entriesIn(field: Field, vector: FieldVector): Float64Array {
  if (field === vector.field) return vector.entries;
  return new Float64Array(2 * vector.entries.length).map((_, i) => (i % 2 ? 0 : vector.entries[i / 2]));
}
