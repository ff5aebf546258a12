// OAMP (Ma and Ping), also known as VAMP (Rangan, Schniter and Fletcher).
import { eigenvaluesAlong, type Operator } from '../model/operators/operator.ts';
import type { Ensemble } from '../model/problem.ts';
import { nullShare, type Spectrum } from '../model/spectra/spectrum.ts';
import { mix } from '../numerics/linalg/vectors.ts';
import { memorylessDemand } from './shared/demand.ts';
import { Nle } from './shared/nle.ts';
import { LEAST_VARIANCE, type Options, type Solver, type Step, type System, type TransferFunctions } from './solver.ts';

/** The linear MMSE stage's ε = tr(W_t A)/N, and v^γ = v^φ(1/ε − 1). */
function linearMmse(spectrum: Spectrum, sigma2: number, vPhi: number): { epsilon: number; vGamma: number } {
  const { eigenvalues: lambda, weights } = spectrum;
  const rho = sigma2 / vPhi;
  // 1 − ε is summed on its own: at high SNR the difference would lose every digit.
  let [epsilon, rest] = [0, nullShare(spectrum)];
  for (let i = 0; i < lambda.length; i++) {
    const share = weights[i] / (lambda[i] + rho);
    epsilon += share * lambda[i];
    rest += share * rho;
  }
  return { epsilon, vGamma: (vPhi * rest) / epsilon };
}

/** Gives the linear MMSE stage, which writes r_t from x_t and its variance. */
export function linearStage(
  system: System,
): (r: Float64Array, from: Pick<Nle, 'x' | 'v'>, sigma2: number) => ReturnType<typeof linearMmse> {
  const { operator: A, y, workspace } = system;
  const { spectrum, svd } = A as Required<Operator>;
  const { U } = svd;
  const lambda = eigenvaluesAlong(svd);
  const [z, rotated] = [A.outputLength, U.inputLength].map((length) => workspace.zeros(length));
  return (r, { x, v }, sigma2) => {
    // z = (AAᴴ + ρI)⁻¹(y − A x_t), which is diagonal in the basis U.
    A.apply(z, x);
    mix(z, 1, y, -1, z);
    U.adjoint(rotated, z);
    const rho = sigma2 / v;
    for (let i = 0; i < rotated.length; i++) rotated[i] /= lambda[i] + rho;
    U.apply(z, rotated);
    // r_t = x_t + Aᴴz/ε_t
    const { epsilon, vGamma } = linearMmse(spectrum, sigma2, v);
    A.adjoint(r, z);
    mix(r, 1 / epsilon, r, 1, x);
    return { epsilon, vGamma };
  };
}

function* solve(system: System, options: Options): Generator<Step, void> {
  const r = system.workspace.zeros(system.operator.inputLength);
  const [linear, nle] = [linearStage(system), new Nle(system)];
  for (let t = 1; t <= options.iterations; t++) {
    const { v } = nle;
    const { epsilon, vGamma } = linear(r, nle, system.noiseVariance);
    // x_{t+1} = φ_t(r_t)
    nle.run(r, vGamma);
    yield {
      input: r,
      inputVariance: vGamma,
      estimate: nle.xHat,
      values: { 'v^\\phi_t': v, '\\varepsilon_t': epsilon },
    };
  }
}

export function oampTransfer({ spectrum, noiseVariance, mmse }: Ensemble): TransferFunctions {
  return {
    linear: (vPhi) => linearMmse(spectrum, noiseVariance, vPhi).vGamma,
    nonlinear(vGamma) {
      const mse = Math.max(mmse(vGamma), LEAST_VARIANCE);
      return { mse, variance: mse < vGamma ? (mse * vGamma) / (vGamma - mse) : mse };
    },
  };
}

export const oamp: Solver = {
  label: 'OAMP',
  summary:
    'Orthogonal AMP, essentially the same algorithm as vector AMP (VAMP). It alternates a linear MMSE estimate with the denoiser. Its matrix inverse is cheap here only because the SVD of A is given.',
  family: 'oamp',
  group: 'The classics',
  hue: 'ink',
  reads: [],
  needs: 'svd',
  transfer: oampTransfer,
  equations: [
    String.raw`\linear{W_t} = \linear{A^{\mathsf H} \big(AA^{\mathsf H} + \tfrac{\sigma^2}{v^\phi_t} I\big)^{-1}},\quad \varepsilon_t = \operatorname{tr}(\linear{W_t A})/N`,
    String.raw`\input{r_t} = \correction{x_t} + \linear{W_t} (\y{y} - \linear{A} \correction{x_t})/\varepsilon_t,\quad \input{v^\gamma_t} = v^\phi_t (1/\varepsilon_t - 1)`,
    String.raw`\output{\hat x_t} = \denoiser{\mathrm E[\x{x} \mid \input{r_t}]}`,
    String.raw`\correction{x_{t+1}} = \correction{\phi_t}(\input{r_t}) = v^\phi_{t+1} \big(\output{\hat x_t}/\denoiser{\hat v_t} \correction{{} - r_t/v^\gamma_t}\big)`,
  ],
  loop: () => ({ linear: 'LMMSE estimate', costly: String.raw`(AA^{\mathsf H} + \rho I)^{-1}`, corrects: true }),
  solve,
  demand: memorylessDemand,
};
