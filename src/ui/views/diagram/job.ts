import type { Operator } from '../../../model/operators/operator.ts';
import type { Measurements } from '../../../model/problem.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { dot, mix, squaredDistance, widthOf } from '../../../numerics/linalg/vectors.ts';
import { histogram } from '../../../numerics/statistics.ts';
import { type Cost, runCost, total } from '../../../run/cost.ts';
import { curveOf, type DenoiserCurve, signalExtent } from '../../../run/jobs/denoising.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { measurementsOf } from '../../../run/execution/problems.ts';
import type { Progress } from '../../../run/progress.ts';
import { measuredSteps, optionsOf } from '../../../run/execution/runner.ts';
import type { Outcome } from '../../../run/points.ts';
import type { RunSpec } from '../../../run/spec.ts';
import type { Loop } from '../../../solvers/parts.ts';
import { SOLVERS } from '../../../solvers/registry.ts';
import type { Step } from '../../../solvers/solver.ts';
import { MOST_SIDE, type Sample, samplerOf } from './samples.ts';

const ERROR_BINS = 31;
/** How far the errors' histograms and the denoiser's curve reach, in standard deviations of the noise. */
const ERROR_EXTENT = 3.6;
const CURVE_EXTENT = 7;

/** What stays the same through a run. */
export interface Constants {
  readonly loop: Loop;
  readonly x?: Sample;
  readonly y: Sample;
}

/** Densities of r_t − x and x̂_t − x between −1 and 1, which is the same stretch for both. */
export interface Errors {
  readonly input: Float32Array;
  readonly output: Float32Array;
  /** The standard deviation that the solver assumed for r_t − x, on that scale. */
  readonly assumed: number;
  /** The measured variance of r_t − x. */
  readonly noise: number;
  /** The size of its correlation with x. Independent noise has about 1/√N. */
  readonly correlation: number;
}

/** What the diagram shows of one iteration. */
export interface Iteration extends Pick<Step, 'memoryWeights' | 'onsagerWeight' | 'inputVariance'> {
  readonly input: Sample;
  readonly output: Sample;
  /** The errors are absent when x is unknown. */
  readonly errors?: Errors;
  readonly mse: number;
  readonly denoiser: DenoiserCurve;
  readonly slope: number;
  /** The multiple of r_t that the extrinsic step subtracted from x̂_t. */
  readonly correction: number;
  /** This iteration's matvecs, in order. */
  readonly products: readonly ('apply' | 'adjoint')[];
  /** The number of matvecs in the run so far. */
  readonly matvecs: number;
}

/** The same operator, which notes each product in `log`. */
function logging(operator: Operator, log: Iteration['products'][number][]): Operator {
  const noted = (products: Pick<Operator, 'apply' | 'adjoint'>, name: 'apply' | 'adjoint'): Operator['apply'] => {
    return (out, vector) => {
      log.push(name);
      products[name](out, vector);
    };
  };
  return {
    ...operator,
    copyInto(workspace) {
      const products = operator.copyInto?.(workspace) ?? operator;
      return { apply: noted(products, 'apply'), adjoint: noted(products, 'adjoint') };
    },
  };
}

function errorsOf({ n, field }: Measurements, x: Float64Array, step: Step, scratch: Float64Array): Errors {
  const noise = squaredDistance(step.input, x) / n;
  const deviation = (variance: number): number => Math.sqrt(variance / widthOf(field));
  const extent = ERROR_EXTENT * deviation(Math.max(noise, step.inputVariance));
  const densityOf = (vector: Float64Array): Float32Array => {
    mix(scratch, 1 / extent, vector, -1 / extent, x);
    return histogram(scratch, 1, ERROR_BINS);
  };
  // The input's error is the one that stays in `scratch`.
  const [output, input] = [step.estimate, step.input].map(densityOf);
  const correlation = Math.abs(dot(scratch, x)) / Math.sqrt(dot(scratch, scratch) * dot(x, x)) || 0;
  return { input, output, assumed: deviation(step.inputVariance) / extent, noise, correlation };
}

function cost(spec: RunSpec): Cost {
  const { n, T, signal } = spec.settings;
  const pixels = signal === 'random' ? 0 : n;
  return total(runCost(spec), { bytes: T * (5000 + 2 * Math.min(pixels, MOST_SIDE ** 2)), seconds: 1e-7 * pixels * T });
}

/** Repeats a run for the diagram. It first yields the constants, and then what is on each wire in each iteration. */
export const loopJob = new JobKind('loop', cost, function* (
  spec: RunSpec,
): Generator<Constants | Iteration | Progress, Outcome> {
  const problem = yield* measurementsOf(spec);
  const { x, prior, field } = problem;
  const { signal, y } = samplerOf(spec, problem);
  yield { loop: SOLVERS[spec.solver].loop(optionsOf(spec.settings)), x: x && signal(x), y };

  const log: Iteration['products'][number][] = [];
  const [scratch, whole] = [new Float64Array(x?.length ?? 0), signalExtent(problem)];
  const steps = measuredSteps(spec, { ...problem, operator: logging(problem.operator, log) });
  return yield* mapYields(steps, ({ step, point }): Iteration => {
    const { inputVariance, memoryWeights, onsagerWeight } = step;
    const close = CURVE_EXTENT * Math.sqrt(inputVariance / widthOf(field));
    return {
      inputVariance,
      memoryWeights,
      onsagerWeight,
      mse: point.mse,
      matvecs: point.matvecs,
      input: signal(step.input),
      output: signal(step.estimate),
      errors: x && errorsOf(problem, x, step, scratch),
      denoiser: curveOf(problem, step, prior.levels ? whole : Math.min(whole, close)),
      slope: point.divergence,
      correction: point.safeguards.includes('extrinsic') ? 0 : point.divergence,
      products: log.splice(0),
    };
  });
});
