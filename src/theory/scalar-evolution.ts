import type { Ensemble } from '../model/problem.ts';
import { meanGain } from '../model/spectra/spectrum.ts';
import { linearMmse } from '../solvers/oamp.ts';

/** The two maps between variances that a memoryless algorithm goes round. */
export interface TransferFunctions {
  /** v^φ ↦ v^γ */
  linear(variance: number): number;
  /** v^γ ↦ the MSE of the posterior mean, and the v^φ that is passed on. */
  nonlinear(variance: number): { mse: number; variance: number };
}

/** Below this a variance is rounding error, and the maps would divide by zero. */
const LEAST_VARIANCE = 1e-32;

export function oampTransfer({ spectrum, noiseVariance, prior }: Ensemble): TransferFunctions {
  return {
    linear: (variance) => linearMmse(spectrum, noiseVariance, variance).variance,
    nonlinear(variance) {
      const mse = Math.max(prior.mmse(variance), LEAST_VARIANCE);
      return { mse, variance: mse < variance ? (mse * variance) / (variance - mse) : mse };
    },
  };
}

/** True of an IID Gaussian matrix, whatever the ensemble's own spectrum. */
export function ampTransfer({ n, m, spectrum, noiseVariance, prior }: Ensemble): TransferFunctions {
  const gain = meanGain(spectrum);
  return {
    linear: (variance) => noiseVariance / gain + (variance * n) / m,
    nonlinear(variance) {
      const mse = Math.max(prior.mmse(variance), LEAST_VARIANCE);
      return { mse, variance: mse };
    },
  };
}

/** The predicted MSE at each iteration. */
export function* scalarEvolution(transfer: TransferFunctions, iterations: number): Generator<number, void> {
  let state = { mse: 1, variance: 1 };
  let settled = false;
  for (let t = 1; t <= iterations; t++) {
    if (!settled) {
      const next = transfer.nonlinear(transfer.linear(state.variance));
      settled = t > 1 && Math.abs(next.mse / state.mse - 1) < 1e-13;
      state = next;
    }
    yield state.mse;
  }
}

/** Where state evolution ends up from no knowledge. */
export function fixedPoint(transfer: TransferFunctions, tolerance = 1e-7): number {
  let last = Infinity;
  for (const mse of scalarEvolution(transfer, 2000)) {
    if (Math.abs(mse / last - 1) < tolerance) return mse;
    last = mse;
  }
  return last;
}
