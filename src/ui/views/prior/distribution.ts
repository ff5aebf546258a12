// Distributions of |x| over bins of equal width in its logarithm, where every Gaussian is a bump of the same shape.
import { VARIANCES } from '../../../model/denoisers/mixture.ts';
import { normalTail } from '../../../numerics/normal-tail.ts';

/** Smaller entries are lost in any ordinary noise, so they are counted together with the zeros. */
export const NEGLIGIBLE = 0.03;
export const BIN_DECADES = 0.2;
export const BINS = 20;

/** log₁₀|x| at that many bins from the first one's left edge. */
export const decadesAt = (bins: number): number => Math.log10(NEGLIGIBLE) + bins * BIN_DECADES;

export interface Histogram {
  /** The share of the entries that are negligible, and of those in each bin. */
  readonly negligible: number;
  readonly shares: readonly number[];
}

/** The histogram of the entries' magnitudes. Each entry takes `width` doubles. */
export function histogramOf(entries: Float64Array, width: number): Histogram {
  const n = entries.length / width;
  const shares = new Array<number>(BINS).fill(0);
  let negligible = 0;
  for (let i = 0; i < entries.length; i += width) {
    const size = Math.hypot(entries[i], width === 2 ? entries[i + 1] : 0);
    if (size < NEGLIGIBLE) negligible++;
    else shares[Math.min(BINS - 1, Math.floor(Math.log10(size / NEGLIGIBLE) / BIN_DECADES))] += 1 / n;
  }
  return { negligible: negligible / n, shares };
}

/** The chance that |x| exceeds `size` under the mixture. */
export function tailOf(weights: readonly number[], width: number, size: number): number {
  const tail = (variance: number): number =>
    width === 2 ? Math.exp((-size * size) / variance) : 2 * normalTail(size / Math.sqrt(variance));
  return VARIANCES.reduce((sum, variance, k) => sum + (variance > 0 ? weights[k] * tail(variance) : 0), 0);
}

/** The mixture's share of a bin whose centre is at that position. */
export function shareAt(weights: readonly number[], width: number, bins: number): number {
  return tailOf(weights, width, 10 ** decadesAt(bins - 0.5)) - tailOf(weights, width, 10 ** decadesAt(bins + 0.5));
}
