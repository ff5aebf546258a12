export function mean(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** Interpolates linearly between the entries of a list that is already in order. */
export function quantileOfSorted(sorted: ArrayLike<number>, fraction: number): number {
  const position = fraction * (sorted.length - 1);
  const below = Math.floor(position);
  return position === below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

export function median(values: readonly number[]): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}

/** The density of every `stride`th value, in equal bins from −extent to extent. */
export function histogram(values: Float64Array, extent: number, bins: number, stride = 1): Float32Array {
  const counts = new Float32Array(bins);
  for (let i = 0; i < values.length; i += stride) {
    const bin = Math.floor(((values[i] / extent + 1) * bins) / 2);
    if (bin >= 0 && bin < bins) counts[bin]++;
  }
  return counts.map((count) => (count * bins * stride) / (2 * extent * values.length));
}
