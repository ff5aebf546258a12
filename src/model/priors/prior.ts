import type { Random } from '../../numerics/random.ts';
import type { Field } from '../../numerics/linalg/vectors.ts';

/**
 * Writes the posterior mean of x given input = x + Gaussian noise of that variance, and returns the posterior
 * variance, averaged over the entries.
 */
export type Denoiser = (out: Float64Array, input: Float64Array, variance: number) => number;

/** The distribution of one entry of x: zero mean, unit power. */
export interface Prior {
  draw(random: Random, entries: number): Float64Array;
  readonly denoise: Denoiser;
  /** The expected posterior variance. */
  mmse(variance: number): number;
  /** For a discrete prior, the values that each of the real and imaginary parts takes. */
  readonly levels?: { readonly re: readonly number[]; readonly im: readonly number[] };
}

export interface PriorFamily {
  readonly label: string;
  readonly needsComplex: boolean;
  readonly readsMu: boolean;
  create(field: Field, mu: number): Prior;
}
