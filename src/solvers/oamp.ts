import type { Operator } from '../model/operators/operator.ts';
import type { Ensemble } from '../model/problem.ts';
import { nullShare, type Spectrum } from '../model/spectra/spectrum.ts';
import { mix, widthOf } from '../numerics/linalg/vectors.ts';
import { NonlinearStage } from './parts/nonlinear-stage.ts';
import { memorylessDemand } from './parts/memoryless-demand.ts';
import {
  LEAST_VARIANCE,
  type Options,
  type Safeguard,
  type Solver,
  type Step,
  type System,
  type TransferFunctions,
} from './solver.ts';

/** The exact linear MMSE stage for an input of that variance: its normaliser ε, and the variance of its output. */
function linearMmse(
  spectrum: Spectrum,
  noiseVariance: number,
  variance: number,
): { normaliser: number; variance: number } {
  const { eigenvalues, weights } = spectrum;
  const ratio = noiseVariance / variance;
  // 1 − ε is summed on its own: at high SNR the difference would lose every digit.
  let [normaliser, rest] = [0, nullShare(spectrum)];
  for (let i = 0; i < eigenvalues.length; i++) {
    const share = weights[i] / (eigenvalues[i] + ratio);
    normaliser += share * eigenvalues[i];
    rest += share * ratio;
  }
  return { normaliser, variance: (variance * rest) / normaliser };
}

function* solve(system: System, options: Options): Generator<Step, void> {
  const { operator, y, noiseVariance } = system;
  const { spectrum, svd } = operator as Required<Operator>;
  const { singularValues, U } = svd;
  const rotated = system.workspace.zeros(U.inputLength);
  const shift = widthOf(system.field) - 1;
  const stage = new NonlinearStage(system);
  const residual = system.workspace.zeros(operator.outputLength);
  const input = system.workspace.zeros(operator.inputLength);
  for (let t = 1; t <= options.iterations; t++) {
    const safeguards: Safeguard[] = [];
    const { extrinsic: x, extrinsicVariance: variance } = stage;
    const linear = linearMmse(spectrum, noiseVariance, variance);
    const ratio = noiseVariance / variance;
    operator.apply(residual, x);
    mix(residual, 1, y, -1, residual);
    U.adjoint(rotated, residual);
    for (let i = 0; i < singularValues.length << shift; i++) {
      const gain = singularValues[i >> shift];
      rotated[i] /= gain * gain + ratio;
    }
    U.apply(residual, rotated);
    operator.adjoint(input, residual);
    mix(input, 1 / linear.normaliser, input, 1, x);
    stage.run(input, linear.variance, safeguards);
    const values = { 'v^\\phi_t': variance, '\\varepsilon_t': linear.normaliser };
    yield { input, inputVariance: linear.variance, estimate: stage.posterior, values, safeguards };
  }
}

export function oampTransfer({ spectrum, noiseVariance, mmse }: Ensemble): TransferFunctions {
  return {
    linear: (vPhi) => linearMmse(spectrum, noiseVariance, vPhi).variance,
    nonlinear(vGamma) {
      const mse = Math.max(mmse(vGamma), LEAST_VARIANCE);
      return { mse, variance: mse < vGamma ? (mse * vGamma) / (vGamma - mse) : mse };
    },
  };
}

export const oamp: Solver = {
  label: 'OAMP',
  summary: 'The line to reach. It needs a matrix inverse, which is free here only because the SVD is given.',
  family: 'oamp',
  group: 'The classics',
  stroke: ['ink', 'solid', 0.75],
  reads: [],
  needs: 'svd',
  transfer: oampTransfer,
  equations: [
    String.raw`W_t = A^{\mathsf H} \big(AA^{\mathsf H} + \tfrac{\sigma^2}{v^\phi_t} I\big)^{-1},\quad \varepsilon_t = \operatorname{tr}(W_t A)/N`,
    String.raw`r_t = x_t + W_t (y - A x_t)/\varepsilon_t,\quad v^\gamma_t = v^\phi_t (1/\varepsilon_t - 1)`,
    String.raw`x_{t+1} = \phi_t(r_t) = v^\phi_{t+1} \big(\hat x_t/\hat v_t - r_t/v^\gamma_t\big)`,
  ],
  solve,
  demand: memorylessDemand,
};
