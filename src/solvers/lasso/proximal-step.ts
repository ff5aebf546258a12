import { softThreshold } from '../../model/denoisers/soft-threshold.ts';
import { dot, mix } from '../../numerics/linalg/vectors.ts';
import type { SpectralKnowledge } from '../shared/eigenvalues.ts';
import { LEAST_VARIANCE, type Step, type System } from '../solver.ts';

/**
 * The MSE that state evolution's τ² = σ² + MSE/δ implies, for a run that has no true x. It is taken to be at least the
 * noise in the entries that pass the threshold.
 */
export function estimatedMse({ n, m, noiseVariance }: System, tau2: number, divergence: number, w0: number): number {
  const noise = noiseVariance / w0;
  return Math.max((m / n) * (tau2 - noise), divergence * noise, LEAST_VARIANCE);
}

/** Writes η(u + s·Aᴴ(y − Au); sλ) into `xHat`, which may be u itself. */
type ProximalStep = (xHat: Float64Array, u: Float64Array, lambda: number) => Step;

/** One step of proximal gradient descent on ½‖y − Ax‖² + λ‖x‖₁, of size s = 1/λ_max. */
export function proximalStepOf(system: System, { max, w0 }: SpectralKnowledge): ProximalStep {
  const { n: N, m: M, operator: A, y, field, workspace } = system;
  const [r, z, s] = [workspace.zeros(A.inputLength), workspace.zeros(A.outputLength), 1 / max];
  return (xHat, u, lambda) => {
    A.apply(z, u);
    mix(z, 1, y, -1, z);
    A.adjoint(r, z);
    mix(r, s, r, 1, u);
    const divergence = softThreshold(xHat, r, s * lambda, field);
    // At the solution, z/(1 − b) is AMP's residual. Far from it b can exceed 1, and then nothing is known.
    const b = (divergence * N) / M;
    const mse = b < 1 ? Math.min(1, estimatedMse(system, dot(z, z) / M / w0 / (1 - b) ** 2, divergence, w0)) : 1;
    return {
      input: r,
      // The method assumes nothing of r_t, which is within one short step of the estimate.
      inputVariance: mse,
      estimate: xHat,
      thresholding: { threshold: s * lambda, divergence, mse },
      values: { '\\lambda': lambda, s },
    };
  };
}

/** The next term of Nesterov's sequence, which starts at q_1 = 1. The momentum is β_t = (q_{t−1} − 1)/q_t. */
export function nextNesterovTerm(q: number): number {
  return (1 + Math.sqrt(1 + 4 * q * q)) / 2;
}
