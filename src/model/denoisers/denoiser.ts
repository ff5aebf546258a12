/**
 * Writes the posterior mean of x given input = x + Gaussian noise of that variance, and returns the posterior
 * variance, averaged over the entries. It may learn from one call to the next, so each run makes its own.
 */
export type Denoiser = (out: Float64Array, input: Float64Array, variance: number) => number;
