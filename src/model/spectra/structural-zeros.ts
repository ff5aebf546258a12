import type { Sizes } from '../operators/operator.ts';

/** Square roots of an eigensolver's roundoff, over the largest singular value. */
const FP64_NOISE = 1e-7;
const FP32_NOISE = 1e-3;

/**
 * The larger of AAᴴ and AᴴA has |M − N| eigenvalues that are zero whatever A is, and are no singular values of it.
 * Leaves out that share of the values, which run from the largest down, if all of it is zero but for roundoff.
 */
export function withoutStructuralZeros(values: readonly number[], { m, n }: Pick<Sizes, 'm' | 'n'>): readonly number[] {
  if (values.length === Math.min(m, n)) return values;
  const kept = Math.max(1, Math.round((values.length * Math.min(m, n)) / Math.max(m, n)));
  // Larger values could be real ones, unless some came out negative or were printed as zero.
  const noise = values[0] * (values.at(-1) === 0 ? FP32_NOISE : FP64_NOISE);
  return values[kept] <= noise ? values.slice(0, kept) : values;
}

/** A list of unknown origin is taken for the larger product's only when it has exactly that length. */
export function singularValuesAmong(values: readonly number[], sizes: Pick<Sizes, 'm' | 'n'>): readonly number[] {
  return values.length === Math.max(sizes.m, sizes.n) ? withoutStructuralZeros(values, sizes) : values;
}
