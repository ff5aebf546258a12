// Soft thresholding, η(r; θ) = r·max(0, 1 − θ/|r|), and its error in closed form. A complex entry keeps its phase.
import type { Field } from '../../numerics/linalg/vectors.ts';
import { normalTail } from '../../numerics/normal-tail.ts';

/** Writes η(input; θ), and returns its divergence ⟨η′⟩. */
export function softThreshold(out: Float64Array, input: Float64Array, threshold: number, field: Field): number {
  let slopes = 0;
  if (field === 'real') {
    for (let i = 0; i < input.length; i++) {
      // max(r − θ, 0) + min(r + θ, 0), exactly. Branches here would be mispredicted at every third entry.
      const lowered = input[i] - threshold;
      const raised = input[i] + threshold;
      const shrunk = 0.5 * (lowered + Math.abs(lowered) + (raised - Math.abs(raised)));
      out[i] = shrunk;
      slopes += +(shrunk !== 0);
    }
    return slopes / input.length;
  }
  for (let i = 0; i < input.length; i += 2) {
    const squaredSize = input[i] ** 2 + input[i + 1] ** 2;
    const gain = squaredSize > threshold ** 2 ? 1 - threshold / Math.sqrt(squaredSize) : 0;
    out[i] = gain * input[i];
    out[i + 1] = gain * input[i + 1];
    // The slope is 1 along the entry's own direction, and `gain` across it.
    if (gain > 0) slopes += (1 + gain) / 2;
  }
  return (2 * slopes) / input.length;
}

export interface Risk {
  /** The mean squared error of the thresholded entries. */
  readonly mse: number;
  /** ⟨η′⟩. In the real field it is the fraction of the entries that pass the threshold. */
  readonly divergence: number;
}

/** The risk of thresholding pure Gaussian noise Z of unit variance at a: E|η(Z; a)|² and E η′(Z; a). */
export function noiseRisk(a: number, field: Field): Risk {
  if (field === 'complex') {
    const [passes, tail] = [Math.exp(-a * a), Math.sqrt(Math.PI) * a * normalTail(Math.SQRT2 * a)];
    return { mse: passes - 2 * tail, divergence: passes - tail };
  }
  const [density, tail] = [Math.exp((-a * a) / 2) / Math.sqrt(2 * Math.PI), normalTail(a)];
  return { mse: 2 * ((1 + a * a) * tail - a * density), divergence: 2 * tail };
}

/** The risk of thresholding x + τZ at ατ, where τ² is `variance` and x is Bernoulli-Gaussian with density μ and unit power. */
export function softRisk(variance: number, alpha: number, mu: number, field: Field): Risk {
  // A non-zero entry plus the noise is Gaussian too, and Stein's lemma gives its correlation with x.
  const power = 1 / mu;
  const a = alpha * Math.sqrt(variance / (power + variance));
  const [zero, nonZero] = [noiseRisk(alpha, field), noiseRisk(a, field)];
  // Below this the closed form subtracts nearly equal numbers, and the limit for small noise is the more accurate.
  const nonZeroMse =
    variance < 1e-10 * power
      ? variance * (1 + alpha * alpha)
      : (power + variance) * nonZero.mse - 2 * power * nonZero.divergence + power;
  return {
    mse: (1 - mu) * variance * zero.mse + mu * nonZeroMse,
    divergence: (1 - mu) * zero.divergence + mu * nonZero.divergence,
  };
}
