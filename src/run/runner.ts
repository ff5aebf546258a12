import { counting } from '../model/operators/operator.ts';
import { symbolErrorRate } from '../model/priors/constellation.ts';
import { PRIORS } from '../model/priors/registry.ts';
import type { Problem } from '../model/problem.ts';
import { getFormat } from '../numerics/formats/registry.ts';
import { mapYields } from '../numerics/generators.ts';
import { squaredDistance } from '../numerics/linalg/vectors.ts';
import { simdWorkspace, type Workspace } from '../numerics/linalg/workspace.ts';
import { type FailureKind, NumericalFailure } from '../solvers/shared/failure.ts';
import { SOLVERS } from '../solvers/registry.ts';
import type { Options, Safeguard, Step, System } from '../solvers/solver.ts';
import { JobKind } from './jobs/job.ts';
import { runCost, workspaceBytes } from './limits.ts';
import type { RunSpec } from './spec.ts';
import { DivergenceWatch } from './divergence.ts';
import { problemOf } from './problems.ts';
import type { Progress } from './progress.ts';
import type { Settings } from './settings/settings.ts';

/** What is kept of one finished iteration. */
export interface Point {
  /** Of the posterior mean; linear. */
  readonly mse: number;
  /** So far. */
  readonly matvecs: number;
  /** The solver's own time so far, without waiting, measuring or drawing. */
  readonly seconds: number;
  /** v^γ */
  readonly inputVariance: number;
  readonly values: Step['values'];
  readonly safeguards: readonly Safeguard[];
  /** For a discrete prior. */
  readonly symbolErrorRate?: number;
}

export interface Failure {
  /** The iteration that could not be finished, or T for a run that ended with the signal lost. */
  readonly iteration: number;
  readonly message: string;
  /** The k of a w_k or χ_k that overflowed. */
  readonly index?: number;
}

export type Outcome =
  | { readonly status: 'completed'; readonly failure?: undefined }
  | { readonly status: FailureKind; readonly failure: Failure };

export function optionsOf(settings: Settings): Options {
  return {
    iterations: settings.T,
    dampingLength: settings.L,
    innerIterations: settings.I,
    memoryLength: settings.memory,
    format: getFormat(settings.precision),
    basis: settings.basis,
    estimation: settings.eig === 'estimated' ? { products: settings.tau, seed: settings.seed } : null,
    heuristicDamping: settings.damping === 'heuristic',
    onsager: settings.onsager,
    residualVariance:
      settings.variance === 'auto' ? Boolean(PRIORS[settings.prior].learns) : settings.variance === 'residual',
    zeta: settings.zeta,
  };
}

/** What one run's solver is given. */
export function systemOf(
  problem: Problem,
  workspace: Workspace,
): System & { operator: { matvecs: number }; fired: Safeguard[] } {
  const { field, n, m, noiseVariance, prior, operator, y } = problem;
  const given = { operator: counting(operator, workspace), y: workspace.copy(y), denoise: prior.denoiser() };
  const fired: Safeguard[] = [];
  return { field, n, m, noiseVariance, workspace, ...given, fired, report: (safeguard) => fired.push(safeguard) };
}

/** Drives a solver, and measures each of its steps against the true x. A failure is returned, never thrown. */
export function* measuredSteps(spec: RunSpec, problem: Problem): Generator<{ step: Step; point: Point }, Outcome> {
  const { field, n, prior } = problem;
  const workspace = simdWorkspace(workspaceBytes(spec));
  const x = workspace.copy(problem.x);
  const system = systemOf(problem, workspace);
  const steps = SOLVERS[spec.solver].solve(system, optionsOf(spec.settings));
  const watch = new DivergenceWatch(problem);
  let seconds = 0;
  let iteration = 1;
  try {
    for (; ; iteration++) {
      const start = performance.now();
      const next = steps.next();
      seconds += (performance.now() - start) / 1000;
      if (next.done) {
        const message = watch.relapse();
        return message
          ? { status: 'diverged', failure: { iteration: iteration - 1, message } }
          : { status: 'completed' };
      }
      const step = next.value;
      const mse = squaredDistance(step.estimate, x) / n;
      const message = watch.observe(mse);
      if (message) return { status: 'diverged', failure: { iteration, message } };
      const { inputVariance, values } = step;
      const safeguards = system.fired.splice(0);
      const symbols = prior.levels && { symbolErrorRate: symbolErrorRate(prior.levels, field, step.estimate, x) };
      yield {
        step,
        point: { mse, matvecs: system.operator.matvecs, seconds, inputVariance, values, safeguards, ...symbols },
      };
    }
  } catch (error) {
    if (!(error instanceof NumericalFailure)) throw error;
    const { kind, message, index } = error;
    // A run that had already lost the signal diverged, whichever value then gave out.
    const relapse = index === undefined && watch.relapse(1);
    if (relapse) return { status: 'diverged', failure: { iteration, message: `${relapse}, and then ${message}` } };
    return { status: kind, failure: { iteration, message, ...(index === undefined ? {} : { index }) } };
  } finally {
    steps.return();
    workspace.release();
  }
}

/** Parameters in, a stream of points out. */
export function* run(spec: RunSpec): Generator<Point | Progress, Outcome> {
  const problem = yield* problemOf(spec);
  return yield* mapYields(measuredSteps(spec, problem), ({ point }) => point);
}

export const runJob = new JobKind('run', runCost, run);
