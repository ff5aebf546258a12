import type { Random } from '../../numerics/random.ts';
import type { Field } from '../../numerics/linalg/vectors.ts';
import type { Denoiser } from '../denoisers/denoiser.ts';

/** The distribution of one entry of x: zero mean, unit power. */
export interface Prior {
  draw(random: Random, entries: number): Float64Array;
  /** A denoiser for one run. It need not know the distribution that `draw` follows. */
  denoiser(): Denoiser;
  /** That denoiser's expected error. Without it there is no state evolution. */
  mmse?(variance: number): number;
  /** The fraction of the entries that are not zero, if that is not all of them. */
  readonly nonZeroShare?: number;
  /** For a discrete prior, the values that each of the real and imaginary parts takes. */
  readonly levels?: { readonly re: readonly number[]; readonly im: readonly number[] };
}

export interface PriorFamily {
  readonly label: string;
  readonly needsComplex: boolean;
  readonly readsMu: boolean;
  /** Its denoiser learns the distribution as it goes, so the variance that it reports is less to be trusted. */
  readonly learns?: true;
  create(field: Field, mu: number): Prior;
}
