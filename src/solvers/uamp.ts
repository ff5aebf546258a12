// Unitary AMP (Guo and Xi): AMP on Uᴴy = ΣVᴴx + noise, with a variance of its own for each row.
import { eigenvaluesAlong, type Operator } from '../model/operators/operator.ts';
import { mix, widthOf } from '../numerics/linalg/vectors.ts';
import { memorylessDemand } from './shared/demand.ts';
import { requireVariance } from './shared/failure.ts';
import type { Options, Solver, Step, System } from './solver.ts';

function* solve(system: System, options: Options): Generator<Step, void> {
  const { n: N, operator: A, y, noiseVariance: sigma2, denoise, workspace } = system;
  const { svd } = A as Required<Operator>;
  const { U } = svd;
  const lambda = eigenvaluesAlong(svd);
  const [s, rotated] = [0, 1].map(() => workspace.zeros(U.inputLength));
  const [xHat, r] = [0, 1].map(() => workspace.zeros(A.inputLength));
  const z = workspace.zeros(A.outputLength);
  for (let t = 1, vHat = 1; t <= options.iterations; t++) {
    // s = (Uᴴ(y − A x̂) + v̂·λ·s) / (v̂·λ + σ²), row by row.
    A.apply(z, xHat);
    mix(z, 1, y, -1, z);
    U.adjoint(rotated, z);
    let precision = 0;
    for (let i = 0; i < s.length; i++) {
      s[i] = (rotated[i] + vHat * lambda[i] * s[i]) / (vHat * lambda[i] + sigma2);
      precision += lambda[i] / (vHat * lambda[i] + sigma2);
    }
    // v^γ = N / Σ λ/(v̂·λ + σ²), and r = x̂ + v^γ·AᴴU s. The loop counted a complex row twice.
    const vGamma = requireVariance(
      (N * widthOf(system.field)) / precision,
      'the error variance of the denoiser’s input',
    );
    U.apply(z, s);
    A.adjoint(r, z);
    mix(r, 1, xHat, vGamma, r);
    // For the diagram: the mean of the rows' Onsager weights v̂·λ/(v̂·λ + σ²).
    const onsagerWeight = t > 1 ? (vHat * precision) / s.length : 0;
    vHat = denoise(xHat, r, vGamma);
    yield { input: r, inputVariance: vGamma, estimate: xHat, values: { '\\hat v_t': vHat }, onsagerWeight };
  }
}

export const uamp: Solver = {
  label: 'UAMP',
  summary: 'Unitary AMP runs AMP on Uᴴy, where U holds the left singular vectors of A. It needs the SVD of A.',
  family: 'rival',
  group: 'Rivals',
  hue: 'sky',
  reads: [],
  needs: 'svd',
  evolvesAs: null,
  equations: [
    String.raw`\linear{s_t} = \big(\linear{U^{\mathsf H}}(\y{y} - \linear{A} \output{\hat x_{t-1}}) + \memory{\hat v_{t-1}\, \lambda \circ s_{t-1}}\big) / (\hat v_{t-1} \lambda + \sigma^2)`,
    String.raw`\input{v^\gamma_t} = N \big/ \textstyle\sum_m \lambda_m/(\hat v_{t-1} \lambda_m + \sigma^2)`,
    String.raw`\input{r_t} = \output{\hat x_{t-1}} + \input{v^\gamma_t} \linear{A^{\mathsf H} U s_t},\quad \output{\hat x_t} = \denoiser{\mathrm E[\x{x} \mid \input{r_t}]}`,
  ],
  loop: () => ({ linear: 'AMP on Uᴴy', costly: String.raw`U^{\mathsf H},\ U`, memory: 'residuals', residual: 's' }),
  solve,
  demand: memorylessDemand,
};
