// The error of soft thresholding, η(r; θ) = r·max(0, 1 − θ/|r|), in closed form. In the complex field |r| is the modulus.
import type { Field } from '../numerics/linalg/vectors.ts';
import { normalTail } from '../numerics/normal-tail.ts';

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

/** The largest MSE/τ² of the threshold ατ over all signals of density μ. Without noise, AMP succeeds if δ exceeds it. */
export function worstCaseRisk(alpha: number, mu: number, field: Field): number {
  return mu * (1 + alpha * alpha) + (1 - mu) * noiseRisk(alpha, field).mse;
}

/** The α with the least worst-case risk at density μ, and that risk, which is the δ of the Donoho–Tanner curve. */
export function minimax(mu: number, field: Field): { alpha: number; risk: number } {
  // The risk is convex in α. Half its derivative is μα − (1 − μ)·E|η(Z; α)|, whose zero is found by bisection.
  const meanSize = (a: number): number =>
    field === 'complex'
      ? Math.sqrt(Math.PI) * normalTail(Math.SQRT2 * a)
      : 2 * (Math.exp((-a * a) / 2) / Math.sqrt(2 * Math.PI) - a * normalTail(a));
  let [low, high] = [0, 8];
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (mu * middle < (1 - mu) * meanSize(middle)) low = middle;
    else high = middle;
  }
  return { alpha: low, risk: worstCaseRisk(low, mu, field) };
}
