// AMP with soft thresholding (Donoho, Maleki and Montanari). It reads α. On any matrix, a fixed point of it is the
// LASSO's solution for λ = ατ(1 − b).
import { softThreshold } from '../../model/denoisers/soft-threshold.ts';
import { meanGain } from '../../model/spectra/spectrum.ts';
import { dot, mix, mixThree } from '../../numerics/linalg/vectors.ts';
import { amp } from '../amp.ts';
import { memorylessDemand } from '../shared/demand.ts';
import { requireVariance } from '../shared/failure.ts';
import type { Options, Solver, Step, System } from '../solver.ts';
import { estimatedMse } from './proximal-step.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { n: N, m: M, operator: A, y, field, workspace } = system;
  // The mean squared norm of a column. It is 1 unless the eigenvalues say otherwise.
  const w0 = A.spectrum ? meanGain(A.spectrum) : 1;
  const [xHat, r] = [0, 1].map(() => workspace.zeros(A.inputLength));
  const [z, Ax] = [0, 1].map(() => workspace.zeros(A.outputLength));
  const alpha = options.alpha(system);
  for (let t = 1, b = 0; t <= options.iterations; t++) {
    // z_t = y − A x̂_{t−1} + b_t z_{t−1}, whose last term is Onsager's.
    A.apply(Ax, xHat);
    mixThree(z, 1, y, -1, Ax, b, z);
    // r_t = x̂_{t−1} + Aᴴz_t
    A.adjoint(r, z);
    mix(r, 1 / w0, r, 1, xHat);
    const tau2 = requireVariance(dot(z, z) / M / w0, 'the power of the residual', 'linear');
    // x̂_t = η(r_t; ατ_t)
    const threshold = alpha * Math.sqrt(tau2);
    const divergence = softThreshold(xHat, r, threshold, field);
    const next = options.onsager ? (divergence * N) / M : 0;
    yield {
      input: r,
      inputVariance: tau2,
      estimate: xHat,
      thresholding: { threshold, divergence, mse: estimatedMse(system, tau2, divergence, w0) },
      values: { b_t: b, '\\alpha': alpha, '\\lambda': w0 * threshold * (1 - next) },
      onsagerWeight: b,
    };
    b = next;
  }
}

export const ampLasso: Solver = {
  label: 'AMP-LASSO',
  summary:
    'AMP with soft thresholding for its denoiser. On an IID Gaussian matrix it solves the LASSO in few iterations.',
  family: 'lasso',
  group: 'The LASSO',
  hue: 'rose',
  reads: ['alpha', 'onsager'],
  equations: [
    String.raw`\linear{z_t} = \y{y} - \linear{A} \output{\hat x_{t-1}} + \memory{b_t z_{t-1}},\quad \memory{b_t} = \denoiser{\langle \eta'(r_{t-1}) \rangle}/\delta`,
    String.raw`\input{r_t} = \output{\hat x_{t-1}} + \linear{A^{\mathsf H} z_t},\quad \input{\tau_t^2} = \|\linear{z_t}\|^2/M`,
    String.raw`\output{\hat x_t} = \denoiser{\eta(\input{r_t};\, \alpha \tau_t)},\quad \denoiser{\eta(r; \theta)} = r \max(0,\, 1 - \theta/|r|)`,
    String.raw`\text{A fixed point minimises } \tfrac12 \|\y{y} - \linear{A} \x{x}\|^2 + \lambda \|\x{x}\|_1,\quad \lambda = \alpha \tau_t (1 - b_t)`,
  ],
  loop: (options) => ({ ...amp.loop(options), thresholds: true }),
  solve,
  demand: memorylessDemand,
  // AMP's own maps. For this solver, the ensemble's error is that of soft thresholding.
  transfer: amp.transfer,
};
