// How to tune soft thresholding: the minimax α, and the λ of the LASSO that AMP solves with a given α.
import { noiseRisk, softRisk } from '../model/denoisers/soft-threshold.ts';
import { bisect } from '../numerics/bisect.ts';
import type { Field } from '../numerics/linalg/vectors.ts';
import { normalTail } from '../numerics/normal-tail.ts';

/** Bisection halves its interval this many times, which exhausts a double. */
const HALVINGS = 52;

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
  const alpha = bisect((a) => mu * a < (1 - mu) * meanSize(a), 0, 8, HALVINGS);
  return { alpha, risk: worstCaseRisk(alpha, mu, field) };
}

/** A Bernoulli-Gaussian signal, measured by an IID Gaussian matrix whose columns have unit norm. */
export interface SparseModel {
  readonly delta: number;
  readonly mu: number;
  readonly noiseVariance: number;
  readonly field: Field;
}

/** λ = ατ(1 − ⟨η′⟩/δ) at the fixed point of state evolution. It is 0 for an α too small to stand for any positive λ. */
export function lambdaFor(alpha: number, { delta, mu, noiseVariance, field }: SparseModel): number {
  // τ² = σ² + MSE(τ²)/δ has at most one solution, since the MSE is concave in τ². Bisection finds its logarithm.
  const excess = (v: number): number => noiseVariance + softRisk(v, alpha, mu, field).mse / delta - v;
  const variance = Math.exp(bisect((logV) => excess(Math.exp(logV)) > 0, Math.log(noiseVariance), 30, HALVINGS));
  return Math.max(0, alpha * Math.sqrt(variance) * (1 - softRisk(variance, alpha, mu, field).divergence / delta));
}

/** The inverse of `lambdaFor`. */
export function alphaFor(lambda: number, model: SparseModel): number {
  return bisect((alpha) => lambdaFor(alpha, model) < lambda, 0, 30, HALVINGS);
}
