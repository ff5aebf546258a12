import { JobKind, type ResultOf } from '../../../run/jobs/job.ts';
import { ensembleCost } from '../../../run/limits.ts';
import { ensembleOf } from '../../../run/problems.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { Progress } from '../../../run/progress.ts';
import { chiBound, growth, type GrowthPoint } from '../../../theory/growth.ts';

export type Growth = ResultOf<typeof growthJob>;

/** For k from 0 to 2T − 1, all that T iterations need. */
export const growthJob = new JobKind('growth', ensembleCost, function* (spec: RunSpec) {
  const ensemble = yield* ensembleOf(spec);
  const points: GrowthPoint[] = [];
  for (const point of growth(ensemble, 2 * spec.settings.T)) {
    if (points.push(point) % 64 === 0) yield new Progress('Summing w_k', points.length / (2 * spec.settings.T));
  }
  return { points, log10ChiBound: Math.log10(chiBound(ensemble)) };
});
