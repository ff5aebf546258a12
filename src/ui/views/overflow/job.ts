import type { Ensemble } from '../../../model/problem.ts';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { getFormat } from '../../../numerics/formats/registry.ts';
import { ensembleCost } from '../../../run/cost.ts';
import { JobKind, type ResultOf } from '../../../run/jobs/job.ts';
import { ensembleOf } from '../../../run/execution/problems.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { Progress } from '../../../run/progress.ts';
import { MemoryTraces } from '../../../solvers/gd-mamp/memory.ts';
import { knownSpectrum } from '../../../solvers/shared/eigenvalues.ts';
import { NumericalFailure } from '../../../solvers/shared/failure.ts';
import { chiBound, growth, type GrowthPoint } from '../../../theory/growth.ts';

export interface Overflow {
  readonly index: number;
  readonly iteration: number;
  readonly format: FormatInfo;
}

export type Growth = ResultOf<typeof growthJob>;

/** The w_k at which GD-MAMP will stop if it gets that far, found as it finds it. */
function overflowOf({ spectrum, noiseVariance }: Ensemble, precision: string, T: number): Overflow[] {
  const format = formatInfo(precision) as FormatInfo;
  if (format.exponentBits === null) return [];
  // A double-double has FP64's range.
  const w = new MemoryTraces(
    getFormat(format.significandBits > 53 ? 'fp64' : precision),
    knownSpectrum(spectrum),
    noiseVariance,
    'w',
  );
  for (let iteration = 1; iteration <= T; iteration++) {
    try {
      w.requireWBar(2 * iteration - 1);
    } catch (error) {
      if (!(error instanceof NumericalFailure)) throw error;
      // Now and then λ†·w_k is the first to leave the range.
      return [{ index: error.index ?? w.wLambda.length, iteration, format }];
    }
  }
  return [];
}

/** Computes w_k for k from 0 to 2T − 1, which is all that T iterations need, and finds the overflow in each format. */
export const growthJob = new JobKind('growth', ensembleCost, function* (
  spec: RunSpec & { formats?: readonly string[] },
) {
  const ensemble = yield* ensembleOf(spec);
  const { T } = spec.settings;
  const points: GrowthPoint[] = [];
  for (const point of growth(ensemble, 2 * T)) {
    if (points.push(point) % 64 === 0) yield new Progress('Summing w_k', points.length / (2 * T));
  }
  const overflows = (spec.formats ?? []).flatMap((precision) => overflowOf(ensemble, precision, T));
  return { points, overflows, log10ChiBound: Math.log10(chiBound(ensemble)) };
});
