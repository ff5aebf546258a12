import type { LearningDenoiser } from '../../../model/denoisers/learned.ts';
import { VARIANCES } from '../../../model/denoisers/mixture.ts';
import type { Picture } from '../../../model/pictures/picture.ts';
import type { Measurements } from '../../../model/problem.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { widthOf } from '../../../numerics/linalg/vectors.ts';
import { waveletBands } from '../../../numerics/wavelets.ts';
import { runCost } from '../../../run/cost.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { measurementsOf, pictureIn } from '../../../run/execution/problems.ts';
import { measuredSteps } from '../../../run/execution/runner.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { type Histogram, histogramOf } from './distribution.ts';

/** The entries that are drawn together: a whole signal, or the three bands of one level of a picture. */
export interface Group {
  /** The name is empty for a whole signal. */
  readonly name: string;
  /** The denoiser's mixtures that they use. */
  readonly bands: readonly number[];
  /** The number of doubles in one entry. */
  readonly width: number;
  readonly truth: Histogram | undefined;
}

export interface LearnedPrior {
  /** Only the first iteration's item lists the groups. */
  readonly groups?: readonly Group[];
  /** For each group, the mean of its mixtures. */
  readonly weights: readonly (readonly number[])[];
}

function levelsOf({ side, coefficients }: Picture): Group[] {
  const bands = waveletBands(side);
  const firsts = [...bands.keys()].filter((i) => i === 0 || i % 3 === 1);
  return firsts.map((first) => {
    const own = first === 0 ? [0] : [first, first + 1, first + 2];
    const { start, side: length } = bands[first];
    const truth = histogramOf(coefficients.subarray(start, start + own.length * length ** 2), 1);
    return { name: first === 0 ? 'Coarsest' : `${side / length}-pixel detail`, bands: own, width: 1, truth };
  });
}

function wholeOf({ x, field }: Measurements): Group {
  return { name: '', bands: [0], width: widthOf(field), truth: x && histogramOf(x, widthOf(field)) };
}

/** The prior that the denoiser has learned after each iteration. */
export const learnedPriors = new JobKind('learnedPriors', runCost, function* (spec: RunSpec) {
  const problem = yield* measurementsOf(spec);
  const picture = pictureIn(spec);
  const groups = picture ? levelsOf(picture) : [wholeOf(problem)];
  const denoiser = problem.prior.denoiser() as LearningDenoiser;
  const watched = { ...problem, prior: { ...problem.prior, denoiser: () => denoiser } };
  const meanOf = ({ bands }: Group): number[] =>
    VARIANCES.map((_, k) => bands.reduce((sum, band) => sum + denoiser.weights[band][k], 0) / bands.length);
  let t = 0;
  return yield* mapYields(measuredSteps(spec, watched), (): LearnedPrior => ({
    groups: t++ === 0 ? groups : undefined,
    weights: groups.map(meanOf),
  }));
});
