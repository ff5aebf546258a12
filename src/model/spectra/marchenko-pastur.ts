const CELLS = 8192;

/**
 * Evenly spaced quantiles, from the largest down, of the eigenvalues of a large IID Gaussian matrix whose sides are
 * in the given ratio (at most 1). With λ = 1 + ratio + 2√ratio·cos φ, the density in φ is proportional to sin²φ / λ.
 */
export function marchenkoPasturQuantiles(count: number, ratio: number): Float64Array {
  const root = Math.sqrt(ratio);
  const eigenvalueAt = (angle: number): number => (1 - root) ** 2 + 4 * root * Math.cos(angle / 2) ** 2;
  const step = Math.PI / CELLS;
  const cumulative = new Float64Array(CELLS + 1);
  for (let cell = 0; cell < CELLS; cell++) {
    const angle = (cell + 0.5) * step;
    cumulative[cell + 1] = cumulative[cell] + Math.sin(angle) ** 2 / eigenvalueAt(angle);
  }
  const quantiles = new Float64Array(count);
  for (let i = 0, cell = 0; i < count; i++) {
    const mass = ((i + 0.5) / count) * cumulative[CELLS];
    while (cumulative[cell + 1] < mass) cell++;
    quantiles[i] = eigenvalueAt((cell + (mass - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell])) * step);
  }
  return quantiles;
}
