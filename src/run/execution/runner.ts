import { errorRates } from '../../model/priors/error-rates.ts';
import { PRIORS } from '../../model/priors/registry.ts';
import type { Measurements } from '../../model/problem.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import { mapYields } from '../../numerics/generators.ts';
import { squaredDistance } from '../../numerics/linalg/vectors.ts';
import { simdWorkspace } from '../../numerics/linalg/workspace.ts';
import { lassoSolution } from '../../solvers/lasso/solution.ts';
import { NumericalFailure } from '../../solvers/shared/failure.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { Options, Step } from '../../solvers/solver.ts';
import { workspaceBytes } from '../cost.ts';
import type { Outcome, Point, Points } from '../points.ts';
import { alphaOf, lambdaOf } from '../lasso-tuning.ts';
import { effectiveSpec } from '../preview/plan.ts';
import { previewPoints } from '../preview/points.ts';
import type { RunSpec } from '../spec.ts';
import { DivergenceWatch } from './divergence.ts';
import { leastMse, misfitOf } from '../own/without-x.ts';
import { measurementsOf } from './problems.ts';
import type { Settings } from '../settings/settings.ts';
import { systemOf } from './system.ts';

export function optionsOf(settings: Settings): Options {
  return {
    iterations: settings.T,
    dampingLength: settings.L,
    innerIterations: settings.I,
    memoryLength: settings.memory,
    format: getFormat(settings.precision),
    summation: settings.sum,
    basis: settings.basis,
    estimation: settings.eig === 'estimated' ? { products: settings.tau, seed: settings.seed } : null,
    heuristicDamping: settings.damping === 'heuristic',
    onsager: settings.onsager,
    residualVariance:
      settings.variance === 'auto' ? Boolean(PRIORS[settings.prior].learns) : settings.variance === 'residual',
    zeta: settings.zeta,
    alpha: (system) => alphaOf(settings, system),
    lambda: (system) => lambdaOf(settings, system),
  };
}

/** Below this fraction of the signal's power, both the noise and the error count as none. No SNR setting is so high. */
const NOISELESS = 1e-9;

/** Whether the estimate of a noiseless problem is exact. Without x, the estimate is checked against y. */
function isSolvedExactly(problem: Measurements, estimate: Float64Array, mse: number): boolean {
  if (problem.noiseVariance > NOISELESS || mse > NOISELESS) return false;
  return Boolean(problem.x) || misfitOf(problem, estimate, NOISELESS) < 1;
}

/** Drives a solver, and measures each of its steps against the true x. A failure is returned, never thrown. */
export function* measuredSteps(spec: RunSpec, problem: Measurements): Generator<{ step: Step; point: Point }, Outcome> {
  const { field, n, prior } = problem;
  const actual = effectiveSpec(spec);
  const workspace = simdWorkspace(workspaceBytes(actual));
  const x = problem.x && workspace.copy(problem.x);
  const system = systemOf(problem, workspace, actual.settings.vectors);
  const [solver, options] = [SOLVERS[actual.solver], optionsOf(actual.settings)];
  const steps = spec.solution ? lassoSolution(system, options, solver) : solver.solve(system, options);
  const watch = new DivergenceWatch(problem, spec.solution ?? solver.alwaysConverges);
  const diverged = (iteration: number, message: string): Outcome => ({
    status: 'diverged',
    failure: { iteration, message, onset: watch.onset },
  });
  let seconds = 0;
  let iteration = 1;
  let last: { step: Step; point: Point } | undefined;
  try {
    for (; ; iteration++) {
      const start = performance.now();
      const next = steps.next();
      seconds += (performance.now() - start) / 1000;
      if (next.done) {
        const message = watch.relapse();
        if (message) return diverged(iteration - 1, message);
        return {
          status: 'completed',
          ...(!x && last && { misfit: misfitOf(problem, last.step.estimate, last.point.believedMse) }),
        };
      }
      const step = next.value;
      const believedMse = step.thresholding?.mse ?? system.believedMse;
      const mse = x ? squaredDistance(step.estimate, x) / n : believedMse;
      const message = watch.observe(x ? mse : Math.max(mse, leastMse(problem, step.estimate)));
      if (message) return diverged(iteration, message);
      const { inputVariance, values } = step;
      const safeguards = system.fired.splice(0);
      const symbols = x && prior.levels && { symbolErrorRate: errorRates(prior.levels, field, step.estimate, x).ser };
      last = {
        step,
        point: {
          mse,
          believedMse,
          divergence: step.thresholding?.divergence ?? believedMse / inputVariance,
          matvecs: system.operator.matvecs,
          seconds,
          inputVariance,
          values,
          safeguards,
          ...symbols,
        },
      };
      yield last;
    }
  } catch (error) {
    if (!(error instanceof NumericalFailure)) throw error;
    const { kind, message, part, index } = error;
    // With no noise and no error left, a variance is rounding error, of either sign.
    if (kind === 'breakdown' && last && isSolvedExactly(problem, last.step.estimate, last.point.mse))
      return { status: 'completed' };
    // A run that had already lost the signal diverged, whichever value then gave out.
    const relapse = index === undefined && watch.relapse(1);
    if (relapse) return diverged(iteration, `${relapse}, and then ${message}`);
    return { status: kind, failure: { iteration, message, part, ...(index === undefined ? {} : { index }) } };
  } finally {
    steps.return();
    workspace.release();
  }
}

function* measuredPoints(spec: RunSpec, onStep?: (step: Step) => void): Points {
  return yield* mapYields(measuredSteps(spec, yield* measurementsOf(spec)), ({ step, point }) => {
    onStep?.(step);
    return point;
  });
}

/** Runs a spec, and yields a point for each iteration. `onStep` also gets the vectors, valid only until it returns. */
export function run(spec: RunSpec, onStep?: (step: Step) => void): Points {
  return spec.preview ? previewPoints(spec, measuredPoints) : measuredPoints(spec, onStep);
}
