import { ensembleJob } from '../../../run/jobs/job.ts';
import { goalOf } from '../../../run/spec.ts';
import { REFERENCE, SOLVERS } from '../../../solvers/registry.ts';
import { transferOf } from '../../../theory/scalar-evolution.ts';

/** Each point is the error variance at the linear stage's input, and the noise variance τ² at the denoiser's. */
export type Path = readonly (readonly [estimate: number, input: number])[];

export interface TransferChart {
  readonly linear: Path;
  readonly nonlinear: Path;
  /** State evolution's steps between the two. */
  readonly staircase: Path;
  /** The MSE at the fixed point. */
  readonly mse: number;
  /** The denoiser passes on an extrinsic estimate, as in OAMP, whose error variance is not the MSE. */
  readonly extrinsic: boolean;
}

const CURVE_POINTS = 120;

/** The two halves of state evolution. A solver with memory gets OAMP's, since it has the same fixed point. */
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
  const logSpaced = (from: number, to: number): number[] =>
    Array.from({ length: CURVE_POINTS }, (_, i) => from * (to / from) ** (i / (CURVE_POINTS - 1)));
  const inputs = staircase.map(([, input]) => input);
  return {
    linear: logSpaced(Math.min(state.variance, 1) / 10, 2).map((variance) => [variance, transfer.linear(variance)]),
    nonlinear: logSpaced(Math.min(...inputs) / 10, 4 * Math.max(...inputs)).map((input) => [
      transfer.nonlinear(input).variance,
      input,
    ]),
    staircase,
    mse: state.mse,
    extrinsic: goalOf(spec.solver) === REFERENCE,
  };
});
