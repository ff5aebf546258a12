import type { Ensemble } from '../model/problem.ts';
import { oampTransfer } from '../solvers/oamp.ts';
import type { Solver, TransferFunctions } from '../solvers/solver.ts';

/** A memoryless solver's own maps. Every other solver aims at the crossing of OAMP's. */
export function transferOf({ transfer = oampTransfer }: Solver, ensemble: Ensemble): TransferFunctions {
  return transfer(ensemble);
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
