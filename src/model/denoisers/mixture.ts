// A mixture of zero-mean Gaussians with fixed variances, seen through Gaussian noise of variance v.
// All depends on an entry r through s = |r|²/v alone. `width` is 1 for real entries and 2 for complex ones.

/** For a signal of unit power. The first component is the entries that are exactly zero. */
export const VARIANCES = [0, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4];
const K = VARIANCES.length;

/** The density of r under each component, up to a common factor: a row of K for each s. */
export function likelihoods(squares: Float64Array, v: number, width: number): Float64Array {
  const rows = new Float64Array(K * squares.length);
  const shares = VARIANCES.map((variance) => v / (variance + v));
  const heights = shares.map((share) => (share / shares[K - 1]) ** (width / 2));
  for (let i = 0; i < squares.length; i++)
    for (let k = 0; k < K; k++)
      rows[K * i + k] = heights[k] * Math.exp((-width / 2) * squares[i] * (shares[k] - shares[K - 1]));
  return rows;
}

/** One step of expectation maximisation: each weight becomes the mean of its component's posterior probability. */
export function improveWeights(weights: Float64Array, rows: Float64Array, counts: Float64Array): void {
  const sums = new Float64Array(K);
  let entries = 0;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0) continue;
    let density = 0;
    for (let k = 0; k < K; k++) density += weights[k] * rows[K * i + k];
    const share = counts[i] / density;
    for (let k = 0; k < K; k++) sums[k] += share * rows[K * i + k];
    entries += counts[i];
  }
  for (let k = 0; k < K; k++) weights[k] *= sums[k] / entries;
}

/** Writes the gain g with E[x | r] = g·r at each s that occurs, and returns the sum of the posterior variances. */
export function posterior(
  gains: Float64Array,
  weights: Float64Array,
  rows: Float64Array,
  { squares, counts }: { squares: Float64Array; counts: Float64Array },
  v: number,
): number {
  const wiener = VARIANCES.map((variance) => variance / (variance + v));
  let total = 0;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0) continue;
    let [density, gain, spread] = [0, 0, 0];
    for (let k = 0; k < K; k++) {
      density += weights[k] * rows[K * i + k];
      gain += weights[k] * rows[K * i + k] * wiener[k];
    }
    gains[i] = gain /= density;
    for (let k = 0; k < K; k++) spread += weights[k] * rows[K * i + k] * (wiener[k] - gain) * (wiener[k] - gain);
    // Within the components, and between their means.
    total += counts[i] * v * (gain + (squares[i] * spread) / density);
  }
  return total;
}
