/** The eigenvalues λ of AAᴴ as a measure: Σ weight·f(λ) is tr f(AAᴴ) / N. */
export interface Spectrum {
  /** The positive ones, from the largest down. */
  readonly eigenvalues: Float64Array;
  readonly weights: Float64Array;
  /** Zero when AAᴴ is singular, as it is for δ > 1. */
  readonly min: number;
  readonly max: number;
}

export function spectrumOf(singularValues: Float64Array, n: number, m: number): Spectrum {
  const squares = singularValues.map((value) => value * value);
  // Only a problem file's values can be out of order.
  if (squares.some((value, i) => value > squares[i - 1])) squares.sort().reverse();
  const eigenvalues = squares.subarray(0, squares.findLastIndex((value) => value > 0) + 1);
  return {
    eigenvalues,
    weights: new Float64Array(eigenvalues.length).fill(1 / n),
    min: eigenvalues.length < m ? 0 : eigenvalues[eigenvalues.length - 1],
    max: eigenvalues[0],
  };
}

/** tr(AAᴴ)/N, the paper's w_0. */
export function meanGain({ eigenvalues, weights }: Spectrum): number {
  return eigenvalues.reduce((total, value, i) => total + value * weights[i], 0);
}

/** The share of the N directions that A maps to zero. */
export function nullShare({ weights }: Spectrum): number {
  let seen = 0;
  for (let i = 0; i < weights.length; i++) seen += weights[i];
  return Math.max(0, 1 - seen);
}
