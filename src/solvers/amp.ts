// AMP (Donoho, Maleki and Montanari), which the paper recalls in its introduction.
import { meanGain } from '../model/spectra/spectrum.ts';
import { dot, mix, mixThree } from '../numerics/linalg/vectors.ts';
import { memorylessDemand } from './shared/demand.ts';
import { requireVariance } from './shared/failure.ts';
import { LEAST_VARIANCE, type Options, type Solver, type Step, type System } from './solver.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { n: N, m: M, operator: A, y, denoise, workspace } = system;
  // The mean squared norm of a column. It is 1 unless the eigenvalues say otherwise.
  const w0 = A.spectrum ? meanGain(A.spectrum) : 1;
  const [xHat, r] = [0, 1].map(() => workspace.zeros(A.inputLength));
  const [z, Ax] = [0, 1].map(() => workspace.zeros(A.outputLength));
  let b = 0;
  for (let t = 1; t <= options.iterations; t++) {
    // z_t = y − A x̂_{t−1} + b_t z_{t−1}, whose last term is Onsager's.
    A.apply(Ax, xHat);
    mixThree(z, 1, y, -1, Ax, b, z);
    // r_t = x̂_{t−1} + Aᴴz_t
    A.adjoint(r, z);
    mix(r, 1 / w0, r, 1, xHat);
    const vGamma = requireVariance(dot(z, z) / M / w0, 'the power of the residual', 'linear');
    // x̂_t = E[x | r_t]
    const vHat = denoise(xHat, r, vGamma);
    yield { input: r, inputVariance: vGamma, estimate: xHat, values: { b_t: b }, onsagerWeight: b };
    b = options.onsager ? ((vHat / vGamma) * N) / M : 0;
  }
}

export const amp: Solver = {
  label: 'AMP',
  summary:
    'Approximate message passing: a matched filter, a denoiser and the Onsager term. It assumes IID entries in A.',
  family: 'amp',
  group: 'The classics',
  hue: 'amber',
  reads: ['onsager'],
  equations: [
    String.raw`\linear{z_t} = \y{y} - \linear{A} \output{\hat x_{t-1}} + \memory{b_t z_{t-1}},\quad \memory{b_t} = \denoiser{\langle \eta'(r_{t-1}) \rangle}/\delta`,
    String.raw`\input{r_t} = \output{\hat x_{t-1}} + \linear{A^{\mathsf H} z_t},\quad \input{\tau_t^2} = \|\linear{z_t}\|^2/M`,
    String.raw`\output{\hat x_t} = \denoiser{\eta(\input{r_t})} = \denoiser{\mathrm E[\x{x} \mid \input{r_t}]}`,
  ],
  loop: ({ onsager }) => ({ linear: 'matched filter', memory: 'residuals', forgets: !onsager }),
  solve,
  demand: memorylessDemand,
  // True of an IID Gaussian matrix, whatever the ensemble's own spectrum.
  transfer: ({ n, m, spectrum, noiseVariance, mmse }) => ({
    linear: (vPhi) => noiseVariance / meanGain(spectrum) + (vPhi * n) / m,
    nonlinear(vGamma) {
      const mse = Math.max(mmse(vGamma), LEAST_VARIANCE);
      return { mse, variance: mse };
    },
  }),
};
