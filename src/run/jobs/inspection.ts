import { cumsum } from 'd3-array';
import { mapYields } from '../../numerics/generators.ts';
import { stackBytes } from '../../numerics/simd/simd-stack.ts';
import { firstSlots } from '../../numerics/linalg/vector-stack.ts';
import { dot, mix, scale, widthOf } from '../../numerics/linalg/vectors.ts';
import { simdWorkspace } from '../../numerics/linalg/workspace.ts';
import { histogram } from '../../numerics/statistics.ts';
import { type Cost, runCost, total } from '../cost.ts';
import type { RunSpec } from '../spec.ts';
import { problemOf } from '../execution/problems.ts';
import { measuredSteps } from '../execution/runner.ts';
import { JobKind } from './job.ts';

/** Correlations between iterations are taken over the first doubles of a longer vector. */
const CORRELATED_LENGTH = 16384;
const BINS = 48;

/** The error at the denoiser's input, g_t = r_t − x. */
export interface ErrorProfile {
  readonly variance: number;
  /** The variance that the solver assumed. */
  readonly believed: number;
  /** The fourth moment over the squared variance. It is 3 for a Gaussian. */
  readonly kurtosis: number;
  /** The histogram of the error's real and imaginary parts, in equal bins from −extent to extent. */
  readonly density: Float32Array;
  readonly extent: number;
  /** The correlation of g_t with each of g_1, …, g_t. */
  readonly correlations: Float32Array;
  readonly correlationWithSignal: number;
}

/** Another error, in units of ‖g_t‖: its parts along g_t and across it, and the angle between the two errors. */
export type PlaneError = Readonly<Record<'along' | 'across' | 'degrees', number>>;

function planeError(along: number, across: number): PlaneError {
  return { along, across, degrees: (180 / Math.PI) * Math.atan2(across, along) || 0 };
}

export interface Inspection {
  readonly mse: number;
  readonly error: ErrorProfile;
  /** The errors of x̂_t, and of what an extrinsic step makes of it. */
  readonly posterior: PlaneError;
  readonly extrinsic: PlaneError;
  readonly memoryWeights?: Float32Array;
}

/** How many of the newest memory weights hold that share of the sum of all their sizes. */
export function newestHolding(weights: Iterable<number>, share: number): number {
  const running = cumsum([...weights].reverse(), Math.abs);
  return 1 + running.findIndex((size) => size >= share * running[running.length - 1]);
}

function fourthMoment(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += (vector[i] * vector[i]) ** 2;
  return sum / vector.length;
}

const cost = (spec: RunSpec): Cost =>
  total(runCost(spec), { bytes: 160_000 * spec.settings.T, seconds: 1e-5 * spec.settings.T ** 2 });

/** Repeats a run, and measures its errors in each iteration. As a separate job, it does not slow the timed run. */
export const inspect = new JobKind('inspect', cost, function* (spec: RunSpec) {
  const problem = yield* problemOf(spec);
  const { x, n, field } = problem;
  const width = widthOf(field);
  const signalNorm = Math.sqrt(dot(x, x));
  const error = new Float64Array(x.length);
  const head = error.subarray(0, CORRELATED_LENGTH);
  const workspace = simdWorkspace(stackBytes(spec.settings.T, head.length));
  const earlier = workspace.stack(spec.settings.T, head.length);
  let t = 0;
  try {
    return yield* mapYields(measuredSteps(spec, problem), ({ step, point }): Inspection => {
      mix(error, 1, step.input, -1, x);
      const squaredNorm = dot(error, error);
      const extent = 4.5 * Math.sqrt(Math.max(squaredNorm / n, step.inputVariance) / width);
      const shape = {
        variance: squaredNorm / n,
        believed: step.inputVariance,
        kurtosis: fourthMoment(error) / (squaredNorm / error.length) ** 2 || 0,
        density: histogram(error, extent, BINS),
        extent,
        correlationWithSignal: dot(error, x) / (Math.sqrt(squaredNorm) * signalNorm) || 0,
      };
      const along = (dot(error, step.estimate) - dot(error, x)) / squaredNorm;
      const across = Math.sqrt(Math.max(0, (n * point.mse) / squaredNorm - along ** 2));
      const slope = point.divergence < 1 ? point.divergence : 0;
      scale(head, 1 / (Math.sqrt(dot(head, head)) || 1), head);
      earlier.set(t++, head);
      return {
        mse: point.mse,
        posterior: planeError(along, across),
        extrinsic: planeError((along - slope) / (1 - slope), across / (1 - slope)),
        error: { ...shape, correlations: Float32Array.from(earlier.dots(firstSlots(t), head)) },
        memoryWeights: step.memoryWeights && Float32Array.from(step.memoryWeights),
      };
    });
  } finally {
    workspace.release();
  }
});
