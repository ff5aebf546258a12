import { softThreshold } from '../../model/denoisers/soft-threshold.ts';
import type { Measurements } from '../../model/problem.ts';
import { mapYields } from '../../numerics/generators.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { histogram } from '../../numerics/statistics.ts';
import type { Step } from '../../solvers/solver.ts';
import { type Cost, runCost, total } from '../cost.ts';
import { measurementsOf } from '../execution/problems.ts';
import { measuredSteps } from '../execution/runner.ts';
import type { RunSpec } from '../spec.ts';
import { JobKind } from './job.ts';

const BINS = 81;
const MIN_SAMPLE_SIZE = 60;
const CURVE_POINTS = 241;
/** The close-up reaches this many standard deviations of the noise from zero. */
const CLOSE_EXTENT = 6;
/** For soft thresholding, the close-up reaches this many times the threshold. */
const THRESHOLDS = 4;

/** The real parts of the denoiser's input and output, for inputs between −extent and extent. */
export interface DenoiserCurve {
  readonly extent: number;
  readonly inputs: Float32Array;
  readonly outputs: Float32Array;
}

export interface DenoiserRange extends DenoiserCurve {
  /** The histogram of the denoiser's input, in equal bins. */
  readonly density: Float32Array;
}

export interface Denoising {
  /** A range that holds the signal. It stays the same for the whole run. */
  readonly whole: DenoiserRange;
  /** A close-up around zero, scaled to the noise or to the threshold. */
  readonly close: DenoiserRange;
  /** The standard deviation that the denoiser was told its input's noise has, in each real part. */
  readonly noise: number;
  /** The θ of soft thresholding, if that is the denoiser. */
  readonly threshold?: number;
  /** Its divergence ⟨η′⟩, which is what an Onsager term takes out. */
  readonly slope: number;
  /** The share of the entries that it cut to less than half their size. */
  readonly shrunkShare: number;
}

/** A denoiser with a state evolution treats every entry alike and keeps nothing, so it can be evaluated on a grid. */
function evaluatedCurve({ prior, field }: Measurements, step: Step, extent: number): DenoiserCurve {
  const width = widthOf(field);
  const [input, output] = [0, 1].map(() => new Float64Array(width * CURVE_POINTS));
  for (let i = 0; i < CURVE_POINTS; i++) input[width * i] = extent * ((2 * i) / (CURVE_POINTS - 1) - 1);
  if (step.thresholding) softThreshold(output, input, step.thresholding.threshold, field);
  else prior.denoiser()(output, input, step.inputVariance);
  const [inputs, outputs] = [input, output].map((all) => Float32Array.from(all.filter((_, i) => i % width === 0)));
  return { extent, inputs, outputs };
}

/** Any other denoiser is observed in the run: each point is the mean input and output of one or more bins of entries. */
function observedCurve({ field }: Measurements, step: Step, extent: number): DenoiserCurve {
  const bins = Array.from({ length: BINS }, () => ({ count: 0, input: 0, output: 0 }));
  for (let i = 0, width = widthOf(field); i < step.input.length; i += width) {
    const bin = bins[Math.floor(((step.input[i] / extent + 1) * BINS) / 2)];
    if (!bin) continue;
    bin.count++;
    bin.input += step.input[i];
    bin.output += step.estimate[i];
  }
  const inputs: number[] = [];
  const outputs: number[] = [];
  let [count, input, output] = [0, 0, 0];
  const filled = bins.filter((bin) => bin.count > 0);
  for (const [i, bin] of filled.entries()) {
    [count, input, output] = [count + bin.count, input + bin.input, output + bin.output];
    // The two ends stand alone, so that the curve reaches as far as the entries do.
    if (count < MIN_SAMPLE_SIZE && i > 0 && i < filled.length - 2) continue;
    inputs.push(input / count);
    outputs.push(output / count);
    [count, input, output] = [0, 0, 0];
  }
  return { extent, inputs: Float32Array.from(inputs), outputs: Float32Array.from(outputs) };
}

export function curveOf(problem: Measurements, step: Step, extent: number): DenoiserCurve {
  return (problem.prior.mmse || step.thresholding ? evaluatedCurve : observedCurve)(problem, step, extent);
}

/** A bound on all but the largest few entries of x, with room for noise. The signal has unit power. */
export function signalExtent({ x, prior, field }: Measurements): number {
  if (prior.levels) return 2 * Math.max(...prior.levels.re);
  const width = widthOf(field);
  const sizes = x?.filter((_, i) => i % width === 0 && i < 16384).map(Math.abs);
  return Math.max(3, Math.ceil(sizes?.sort()[Math.floor(0.995 * sizes.length)] ?? 6));
}

function shareShrunk({ input, estimate }: Step, width: number): number {
  let count = 0;
  for (let i = 0; i < input.length; i += width) if (2 * Math.abs(estimate[i]) < Math.abs(input[i])) count++;
  return (count * width) / input.length;
}

const cost = (spec: RunSpec): Cost => total(runCost(spec), { bytes: 6000 * spec.settings.T, seconds: 0 });

/** Repeats a run, and records what its denoiser does in each iteration. */
export const denoising = new JobKind('denoising', cost, function* (spec: RunSpec) {
  const problem = yield* measurementsOf(spec);
  const [width, wholeExtent] = [widthOf(problem.field), signalExtent(problem)];
  return yield* mapYields(measuredSteps(spec, problem), ({ step, point }): Denoising => {
    const noise = Math.sqrt(step.inputVariance / width);
    const threshold = step.thresholding?.threshold;
    const [whole, close] = [wholeExtent, threshold ? THRESHOLDS * threshold : CLOSE_EXTENT * noise].map((extent) => ({
      ...curveOf(problem, step, extent),
      density: histogram(step.input, extent, BINS, width),
    }));
    return { whole, close, noise, threshold, slope: point.divergence, shrunkShare: shareShrunk(step, width) };
  });
});
