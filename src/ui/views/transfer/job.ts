import { ensembleJob } from '../../../run/jobs/job.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import { transferOf } from '../../../theory/scalar-evolution.ts';

/** Pairs of v^φ and v^γ. */
export type Path = readonly (readonly [estimate: number, input: number])[];

export interface TransferChart {
  readonly linear: Path;
  readonly nonlinear: Path;
  /** State evolution's steps between the two. */
  readonly staircase: Path;
  readonly mse: number;
}

const CURVE_POINTS = 120;

/** AMP's own curves, or OAMP's, whose crossing every other solver aims at. */
export const transferJob = ensembleJob('transfer', (ensemble, spec): TransferChart => {
  const transfer = transferOf(SOLVERS[spec.solver], ensemble);
  const staircase: [number, number][] = [];
  let state = { variance: 1, mse: 1 };
  for (let t = 0, last = Infinity; t < 500 && Math.abs(state.variance / last - 1) > 1e-4; t++) {
    last = state.variance;
    const input = transfer.linear(last);
    state = transfer.nonlinear(input);
    staircase.push([last, input], [state.variance, input]);
  }
  const sweep = (from: number, to: number): number[] =>
    Array.from({ length: CURVE_POINTS }, (_, i) => from * (to / from) ** (i / (CURVE_POINTS - 1)));
  const inputs = staircase.map(([, input]) => input);
  return {
    linear: sweep(Math.min(state.variance, 1) / 10, 2).map((variance) => [variance, transfer.linear(variance)]),
    nonlinear: sweep(Math.min(...inputs) / 10, 4 * Math.max(...inputs)).map((input) => [
      transfer.nonlinear(input).variance,
      input,
    ]),
    staircase,
    mse: state.mse,
  };
});
