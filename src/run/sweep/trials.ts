// The job that runs a block of a sweep's trials.
import { type ErrorRates, errorRates } from '../../model/priors/error-rates.ts';
import type { Problem } from '../../model/problem.ts';
import { mapYields } from '../../numerics/generators.ts';
import { squaredDistance } from '../../numerics/linalg/vectors.ts';
import { keyOf } from '../cache-key.ts';
import { refusalOf } from '../limits.ts';
import { problemOf } from '../execution/problems.ts';
import { Progress } from '../progress.ts';
import { converges, finalMse, summarise, type Trial } from '../results.ts';
import { measuredSteps } from '../execution/runner.ts';
import type { Point } from '../points.ts';
import { referenceOf, type RunSpec } from '../spec.ts';
import { type Line, matrixKey, specAt } from './grid.ts';
import { linearMmse, modePowers, needsOwnGains } from './linear-mmse.ts';
import type { Block } from './plan.ts';
import type { Value } from './values.ts';

/** How one line ended, in one trial. It lacks the measures that do not apply. */
export interface Sample extends Partial<ErrorRates> {
  readonly mse: number;
  /** The matvecs needed to reach the reference's MSE; ∞ unless the run also ended there. */
  readonly matvecs?: number;
  readonly failed?: boolean;
}

/** The results of one trial at one value of the swept parameter. */
export interface Row {
  readonly value: Value;
  /** There is one sample for each line, and it is null for a line that this job does not compute. */
  readonly samples: readonly (Sample | null)[];
}

type FinishedRun = Trial & { readonly rates?: ErrorRates };

function ratesOf({ prior, field, x }: Problem, received: Float64Array): ErrorRates | undefined {
  return prior.levels && errorRates(prior.levels, field, received, x);
}

/**
 * Symbols are decided from the last r_t, where the nearest point is the likeliest; the posterior mean is shrunk. A run
 * that fails is judged by its last finished iteration, so that failures do not flatter the average.
 */
function* runToEnd(spec: RunSpec): Generator<unknown, FinishedRun> {
  const problem = yield* problemOf(spec);
  const points: Point[] = [];
  const last = new Float64Array(problem.operator.inputLength);
  const outcome = yield* mapYields(measuredSteps(spec, problem), ({ step, point }) => {
    points.push(point);
    last.set(step.input);
  });
  return { points, outcome, rates: ratesOf(problem, last) };
}

/** Gives a function that samples a line, and makes each distinct run only once. */
function sampler(): (line: Line, spec: RunSpec) => Generator<unknown, Sample | null> {
  const runs = new Map<string, FinishedRun>();
  function* solved(spec: RunSpec): Generator<unknown, FinishedRun> {
    const run = runs.get(keyOf(spec)) ?? (yield* runToEnd(spec));
    runs.set(keyOf(spec), run);
    return run;
  }
  let last: { key: string; powers: Float64Array[] } | undefined;
  function* baseline(spec: RunSpec): Generator<unknown, Sample> {
    const [problem, key] = [yield* problemOf(spec), matrixKey(spec)];
    if (needsOwnGains(problem) && last?.key !== key) last = { key, powers: yield* modePowers(problem) };
    const { estimate, unbiased } = linearMmse(problem, last?.key === key ? last.powers : undefined);
    return { mse: squaredDistance(estimate, problem.x) / problem.n, ...ratesOf(problem, unbiased) };
  }
  return function* ({ kind, curve }, spec) {
    if (kind !== 'solver') return kind === 'lmmse' ? yield* baseline(spec) : null;
    const run = yield* solved(spec);
    const references = refusalOf(referenceOf(spec)) ? [] : [yield* solved(referenceOf(spec))];
    const result = summarise(curve, spec, [run], references, 'median');
    const failed = result.status !== 'completed';
    const reach = converges(result) ? result.reach : null;
    const matvecs = result.target === null ? undefined : (reach?.matvecs ?? Infinity);
    return { mse: finalMse(result), ...run.rates, matvecs, failed };
  };
}

export function* sweepTrials({ grid, first, count }: Block): Generator<Row | Progress, void> {
  for (let done = 0; done < count; done++) {
    const [sample, progress] = [sampler(), new Progress('Sweeping', done / count)];
    for (const value of grid.values) {
      const samples: (Sample | null)[] = [];
      for (const line of grid.lines)
        samples.push(yield* mapYields(sample(line, specAt(grid, line, value, first + done)), () => progress));
      yield { value, samples };
    }
  }
}
