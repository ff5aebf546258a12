import { BoundedCache } from '../../../numerics/bounded-cache.ts';
import { getFormat } from '../../../numerics/formats/registry.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { coefficientCost, runCost } from '../../../run/cost.ts';
import { type AnalysedStep, cancellation, recursionOf } from '../../../run/jobs/cancellation.ts';
import { estimateCost, type Job, JobKind, onSmallProblem } from '../../../run/jobs/job.ts';
import { keyOf } from '../../../run/cache-key.ts';
import { ensembleOf, measurementsOf } from '../../../run/execution/problems.ts';
import { progressOf } from '../../../run/progress.ts';
import { measuredSteps } from '../../../run/execution/runner.ts';
import { referenceOf, type RunSpec, trialsOf } from '../../../run/spec.ts';
import { type AnyBasis, BASES, type BasisId } from '../../../solvers/gradient/bases.ts';
import { knownSpectrum } from '../../../solvers/shared/eigenvalues.ts';
import type { InnerStep } from '../../../solvers/solver.ts';
import { cancellationFactors } from '../../../theory/cancellation-factors.ts';
import { type BasisSource, openSum } from '../../../theory/open-sum.ts';

/** The rows of the `cancellation` job without their errors, in a small part of its time. */
export const factorsJob = new JobKind('factors', runCost, function* (spec: RunSpec) {
  const { precision, sum } = spec.settings;
  const rowOf = cancellationFactors(recursionOf(spec, yield* ensembleOf(spec)), getFormat(precision), sum);
  for (const { step } of measuredSteps(spec, yield* measurementsOf(spec))) {
    const { innerSteps = [] } = step;
    yield { ...rowOf(innerSteps), innerSteps } satisfies AnalysedStep;
  }
});

const factorsFirst = cancellation.withPreview((job) =>
  estimateCost(job).refusal ? job : onSmallProblem({ ...job, kind: factorsJob }),
);

/** Measuring the errors is most of the work, so the heatmap's preview does it only when they are shown. */
export function heatmapJob(spec: RunSpec, showsErrors: boolean): Job<typeof cancellation> {
  return { kind: showsErrors ? cancellation : factorsFirst, input: trialsOf(spec)[0] };
}

export interface SumRequest extends RunSpec {
  readonly basis: BasisId;
  /** The inner steps of the iterations k to t. */
  readonly steps: readonly (readonly InnerStep[])[];
  /** The heatmap's condition number for this sum, from which the working precision is chosen. */
  readonly log10Factor: number;
}

/** Moments cost far more than one cell's recursion, and a neighbouring cell needs the same ones. */
const bases = new BoundedCache<AnyBasis>(32 * 2 ** 20);

/** One cell of the heatmap in detail: the terms of its sum, its digits and its errors. */
export const sumJob = new JobKind('sum', coefficientCost, function* ({
  basis,
  steps,
  log10Factor,
  ...spec
}: SumRequest) {
  const ensemble = yield* ensembleOf(spec);
  const basisFor: BasisSource = (id, format) => {
    const key = keyOf([referenceOf(spec), id, format.id]);
    const bytes = 4 * ensemble.spectrum.eigenvalues.length * (64 + format.significandBits / 8);
    return bases.get(key) ?? bases.set(key, BASES[id](format, knownSpectrum(ensemble.spectrum)), bytes);
  };
  const choice = { basis, format: getFormat(spec.settings.precision), summation: spec.settings.sum, log10Factor };
  return yield* mapYields(openSum(recursionOf(spec, ensemble), steps, choice, basisFor), progressOf('Opening the sum'));
});
