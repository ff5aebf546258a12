// A linear stage forms r_t = Q_t·y + (terms in the earlier estimates), where Q_t·A is a function g_t of AᴴA. So g_t(λ) is
// the gain with which the part of x along an eigenvector of AᴴA reaches r_t by way of y. Its mean over all N is 1.
import { pairs } from 'd3-array';
import { nullShare, type Spectrum } from '../../model/spectra/spectrum.ts';
import { mapYields } from '../../numerics/generators.ts';
import { dot, squaredDistance } from '../../numerics/linalg/vectors.ts';
import { SOLVERS } from '../../solvers/registry.ts';
import type { Safeguard, Step } from '../../solvers/solver.ts';
import { type Cost, runCost, total } from '../cost.ts';
import { ensembleOf, measurementsOf } from '../execution/problems.ts';
import { measuredSteps } from '../execution/runner.ts';
import type { RunSpec } from '../spec.ts';
import { type ItemOf, JobKind } from './job.ts';

const GRID_POINTS = 240;
/** Neighbouring eigenvalues that differ by more than this factor belong to different clusters. */
const GAP = 10;

interface Filter {
  readonly gain: (lambda: number) => number;
  /** The τ² that it makes of this iteration's estimate. */
  readonly inputVariance: number;
}

export type Gains = ItemOf<typeof gains>;

/** Repeats a solver's updates of u on scalars, with each λ in place of AAᴴ and 1 in place of every residual. */
function gainReplay(
  lambda: Float64Array,
  sigma2: number,
  warmStart = true,
): (step: Step, fired: readonly Safeguard[]) => Float64Array {
  const [u, previous, direction] = [0, 1, 2].map(() => new Float64Array(lambda.length));
  let lastEpsilon = 1;
  return ({ values, innerSteps }, fired) => {
    const { '\\theta_t': theta, '\\xi_t': xi, '\\lambda^\\dagger': middle, 'v^\\phi_t': variance } = values;
    // The power of two by which GD-MAMP brings its memory back into range.
    const rescale = fired.includes('rescale') ? 2 ** -Math.round(Math.log2(Math.abs(theta * lastEpsilon))) : 1;
    lastEpsilon = values['\\varepsilon_t'];
    return lambda.map((value, i) => {
      if (!warmStart) u[i] = previous[i] = direction[i] = 0;
      for (const step of innerSteps ?? []) {
        const [change, w] = [u[i] - previous[i], sigma2 + step.v * value];
        direction[i] = 1 - w * (u[i] + step.eta * change) + step.beta * direction[i];
        previous[i] = u[i];
        u[i] += step.theta * change + step.alpha * direction[i];
      }
      if (!innerSteps) u[i] = middle ? rescale * theta * (middle - value) * u[i] + xi : 1 / (value + sigma2 / variance);
      return (value * u[i]) / lastEpsilon;
    });
  };
}

/** Scales a filter to a mean gain of 1. The estimate that it is given has the error variance v. */
function filterOf(filter: (lambda: number) => number, spectrum: Spectrum, sigma2: number, v: number): Filter {
  const { eigenvalues, weights } = spectrum;
  const scale = dot(weights, eigenvalues.map(filter));
  const gain = (lambda: number): number => filter(lambda) / scale;
  const errors = eigenvalues.map((lambda) => v * (gain(lambda) - 1) ** 2 + (sigma2 * gain(lambda) ** 2) / lambda);
  return { gain, inputVariance: v * nullShare(spectrum) + dot(weights, errors) };
}

const cost = (spec: RunSpec): Cost =>
  total(runCost(spec), runCost(spec), { bytes: 8000 * spec.settings.T, seconds: 0 });

/** Repeats a run, and yields the gain of its linear stage beside those of the LMMSE filter and the matched filter. */
export const gains = new JobKind('gains', cost, function* (spec: RunSpec) {
  const [problem, { spectrum, noiseVariance: sigma2 }] = [yield* measurementsOf(spec), yield* ensembleOf(spec)];
  const { eigenvalues, max } = spectrum;
  // Equal eigenvalues would leave no interval to draw.
  const min = Math.min(eigenvalues[eigenvalues.length - 1], max / 2);
  const grid = new Float64Array(GRID_POINTS).map((_, i) => min * (max / min) ** (i / (GRID_POINTS - 1)));
  const starts = [...eigenvalues.keys()].filter((i) => i === 0 || eigenvalues[i - 1] > GAP * eigenvalues[i]);
  const clusters = pairs([...starts, eigenvalues.length], (start, end) => ({
    from: eigenvalues[end - 1],
    to: eigenvalues[start],
    count: end - start,
  }));
  const { warmStart } = SOLVERS[spec.solver].polynomials ?? {};
  const [onGrid, onEigenvalues] = [grid, eigenvalues].map((lambda) => gainReplay(lambda, sigma2, warmStart));
  return yield* mapYields(measuredSteps(spec, problem), ({ step, point: { safeguards } }) => {
    const v = step.values['v^\\phi_t'];
    const lmmse = filterOf((lambda) => lambda / (lambda + sigma2 / v), spectrum, sigma2, v);
    const matched = filterOf((lambda) => lambda, spectrum, sigma2, v);
    const [own, target] = [onEigenvalues(step, safeguards), eigenvalues.map(lmmse.gain)];
    return {
      grid,
      clusters,
      own: onGrid(step, safeguards),
      lmmse: { curve: grid.map(lmmse.gain), inputVariance: lmmse.inputVariance },
      matched: { curve: grid.map(matched.gain), inputVariance: matched.inputVariance },
      /** The distance of the solver's gain from the LMMSE gain over the eigenvalues, relative to the latter's norm. */
      distance: Math.sqrt(squaredDistance(own, target) / dot(target, target)),
    };
  });
});
