import { BoundedCache } from '../../numerics/bounded-cache.ts';
import type { DenseMatrix } from '../../numerics/linalg/matrix.ts';
import { svdCost } from '../../numerics/linalg/svd.ts';
import { mix, widthOf } from '../../numerics/linalg/vectors.ts';
import { normalVector, type Random, seededRandom } from '../../numerics/random.ts';
import { type Recipe, sizesOf } from '../recipe.ts';
import type { MatrixKind } from './matrix-kind.ts';
import type { Operator, Sizes } from './operator.ts';
import { decomposedOperator, denseProductSeconds } from './stored.ts';

/**
 * Rayleigh fading in the Kronecker model: Gaussian entries with E[H_ij·conj H_kl] = ρ^|i − k|·ρ^|j − l| / M. Passing
 * white noise through h ← ρ·(the previous h) + √(1 − ρ²)·h along each array gives exactly that.
 */
export function rayleighChannel(random: Random, sizes: Sizes, rho: number): DenseMatrix {
  const { m, n, field } = sizes;
  const [width, fresh] = [widthOf(field), Math.sqrt(1 - rho * rho)];
  const entries = normalVector(random, m * n, field, 1 / m);
  const row = (i: number): Float64Array => entries.subarray(width * n * i, width * n * (i + 1));
  for (let i = 0; i < m; i++) {
    const h = row(i);
    for (let j = width; j < h.length; j++) h[j] = rho * h[j - width] + fresh * h[j];
    if (i > 0) mix(h, rho, row(i - 1), fresh, h);
  }
  return { ...sizes, entries };
}

function cost(recipe: Recipe): ReturnType<MatrixKind['cost']> {
  const sizes = sizesOf(recipe);
  const [doubles, product] = [widthOf(sizes.field) * sizes.m * sizes.n, denseProductSeconds(sizes)];
  const svd = svdCost(sizes, product);
  // The singular values take the whole matrix.
  return { bytes: 16 * doubles + svd.bytes, spectrum: 4e-8 * doubles + svd.seconds, draw: 0, product };
}

const CACHE_BYTES = 128 * 2 ** 20;
const channels = new BoundedCache<Operator>(CACHE_BYTES);

export const mimo: MatrixKind = {
  label: 'MIMO channel',
  reads: ['corr'],
  offers: ['spectrum', 'svd'],
  // prettier-ignore
  ranges: {
    n: { min: 8, max: 1024, default: 64, kind: 'whole', hint: 'The number of users, or transmit antennas', stops: [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024] },
    delta: { min: 0.05, max: 16, default: 0.5, hint: 'Receive antennas per user, M/N', stops: [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.125, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16] },
  },
  cost,
  *draw(recipe) {
    const { seed, corr } = recipe;
    const sizes = sizesOf(recipe);
    const key = [seed, corr, sizes.m, sizes.n, sizes.field].join();
    const channel =
      channels.get(key) ?? (yield* decomposedOperator(rayleighChannel(seededRandom(seed, 'channel'), sizes, corr)));
    // The last is kept however large, for the other curves. Each may hold a WebAssembly memory, so few are.
    return channels.set(key, channel, Math.min(CACHE_BYTES, Math.max(CACHE_BYTES / 8, cost(recipe).bytes)));
  },
};
