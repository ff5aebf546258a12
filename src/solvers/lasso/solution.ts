// The LASSO's solution itself, against which ISTA, FISTA and AMP-LASSO are judged. It runs until it is optimal.
import { dot, mix, squaredDistance } from '../../numerics/linalg/vectors.ts';
import { learnSpectrum } from '../shared/eigenvalues.ts';
import { NumericalFailure } from '../shared/failure.ts';
import type { Options, Solver, Step, System } from '../solver.ts';
import { ampLasso } from './amp-lasso.ts';
import { nextNesterovTerm, proximalStepOf } from './proximal-step.ts';

const AMP_ITERATIONS = 200;
/** AMP has settled when a step moves its estimate by less than this fraction of τ². */
const SETTLED = 1e-4;
/** It has diverged when a step moves its estimate by this many times the signal's power. */
const DIVERGED = 10;
/** The optimality conditions must hold to this fraction of λ, in root mean square over the entries. */
const TOLERANCE = 3e-4;
/** From 1, which is the signal's size, λ falls by this factor at each step. */
const COOLING = 0.985;
/** Only one step in this many is reported. */
const STRIDE = 20;

/** AMP's last step, if it settles at a positive λ. On many matrices it does not. */
function* settledAmp(system: System, options: Options): Generator<Step, Step | null> {
  const previous = system.workspace.zeros(system.operator.inputLength);
  let t = 0;
  for (const step of ampLasso.solve(system, { ...options, iterations: AMP_ITERATIONS, onsager: true })) {
    const change = squaredDistance(step.estimate, previous) / system.n;
    if (!(change < DIVERGED)) break;
    if (change < SETTLED * step.inputVariance) return step.values['\\lambda'] > 0 ? step : null;
    if (++t % STRIDE === 0) yield step;
    previous.set(step.estimate);
  }
  return null;
}

/**
 * FISTA, started from AMP's answer where there is one, and otherwise from zero with a λ that is lowered gradually. It
 * drops its momentum whenever that points uphill. For AMP-LASSO the λ is the one at which AMP settled.
 */
export function* lassoSolution(system: System, options: Options, solver: Solver): Generator<Step, void> {
  const { n: N, operator: A, workspace } = system;
  const spectrum = learnSpectrum(system, { ...options, estimation: A.spectrum ? null : { products: 20, seed: 1 } });
  const start = yield* settledAmp(system, options);
  const lambda = start && solver === ampLasso ? start.values['\\lambda'] : options.lambda(system);
  const step = proximalStepOf(system, spectrum);
  const xHat = start?.estimate ?? workspace.zeros(A.inputLength);
  const [u, change] = [0, 1].map(() => workspace.copy(xHat));
  for (let t = 1, q = 1; t <= options.iterations; t++) {
    const weight = start ? lambda : Math.max(lambda, COOLING ** t);
    change.set(xHat);
    const taken = step(xHat, u, weight);
    mix(change, 1, xHat, -1, change);
    // λ_max·(u − x̂) is the gradient mapping, which is zero exactly where the optimality conditions hold.
    mix(u, spectrum.max, u, -spectrum.max, xHat);
    const optimal = weight === lambda && Math.sqrt(dot(u, u) / N) < TOLERANCE * lambda;
    if (optimal || t % STRIDE === 0) yield taken;
    if (optimal) return;
    if (dot(u, change) > 0) q = 1;
    mix(u, 1, xHat, (q - 1) / nextNesterovTerm(q), change);
    q = nextNesterovTerm(q);
  }
  throw new NumericalFailure(
    'breakdown',
    'linear',
    `the LASSO’s solution was not found in ${options.iterations} steps`,
  );
}
