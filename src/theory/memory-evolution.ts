import type { Ensemble } from '../model/problem.ts';
import { stackBytes } from '../numerics/simd/simd-stack.ts';
import { dot, mix } from '../numerics/linalg/vectors.ts';
import { simdWorkspace } from '../numerics/linalg/workspace.ts';
import { NumericalFailure } from '../solvers/shared/failure.ts';
import { memoryBytes } from '../solvers/shared/demand.ts';
import { oampTransfer } from '../solvers/oamp.ts';
import type { Options, Solve } from '../solvers/solver.ts';
import { Coordinates, CorrelatedErrors } from './correlated-errors.ts';
import { limitSystem } from './limit-system.ts';
import { fixedPoint } from './scalar-evolution.ts';

/** The work grows as the cube of the iterations. */
export const MAX_EVOLUTION_ITERATIONS = 400;
const MAX_NODES = 128;
const SAMPLE_LENGTH = 65536;
/** 0.002 dB above the fixed point, there is nothing left to predict. */
const ARRIVED = 1.0005;
/** In the limit a solver knows its own error variance. When it is out by this share, rounding has taken over. */
const TRUSTED_MISMATCH = 0.01;

/**
 * State evolution of a solver with memory: the solver itself, run on the limit system, with the denoiser replaced by
 * what it does to the covariances. Variances come from quadrature, and only correlations from a sample.
 * It yields the MSE at each iteration, and ends early at OAMP's fixed point.
 */
export function* memoryEvolution(ensemble: Ensemble, solve: Solve, options: Options): Generator<number, void> {
  const iterations = Math.min(options.iterations, MAX_EVOLUTION_ITERATIONS);
  const nodes = Math.min(MAX_NODES, iterations * options.innerIterations + 2);
  const length = (nodes + 1) * (iterations + 2);
  const workspace = simdWorkspace(
    8 * (3 * SAMPLE_LENGTH + length * (2 * options.dampingLength + 20)) +
      memoryBytes({ estimates: iterations, residuals: iterations }, length, length) +
      stackBytes(iterations, length) +
      2 * stackBytes(iterations + 1, SAMPLE_LENGTH),
  );
  const { system, x, perturb } = limitSystem(ensemble, nodes, iterations + 1, workspace);
  const transfer = oampTransfer(ensemble);
  const goal = fixedPoint(transfer);
  const inputErrors = new Coordinates(iterations, x.length, workspace);
  const outputErrors = new CorrelatedErrors(ensemble, iterations, SAMPLE_LENGTH, workspace);
  const error = workspace.zeros(x.length);
  let mse = 1;

  function denoise(out: Float64Array, input: Float64Array, believed: number): number {
    mix(error, 1, input, -1, x);
    const variance = dot(error, error);
    if (!(Math.abs(believed / variance - 1) < TRUSTED_MISMATCH)) {
      throw new NumericalFailure('breakdown', 'memory', 'state evolution has lost its digits');
    }
    const output = transfer.nonlinear(variance);
    mse = output.mse;
    perturb(out, output.variance, outputErrors.respond(inputErrors.add(error), variance, mse));
    // The solver will apply the Onsager correction, so hand it the posterior that corrects to this output.
    const share = mse / variance;
    mix(out, 1 - share, out, share, input);
    return share * believed;
  }

  const steps = solve({ ...system, denoise }, { ...options, iterations });
  try {
    while (!steps.next().done) {
      yield mse;
      if (mse <= ARRIVED * goal) return;
    }
  } catch (failure) {
    // The prediction ends where the idealised solver does.
    if (!(failure instanceof NumericalFailure)) throw failure;
  } finally {
    steps.return();
    workspace.release();
  }
}
