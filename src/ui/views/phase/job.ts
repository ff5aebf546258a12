import { fromDecibels } from '../../../numerics/decibels.ts';
import { mapYields } from '../../../numerics/generators.ts';
import { runCost } from '../../../run/cost.ts';
import { trialMemo } from '../../../run/execution/trial-memo.ts';
import { JobKind } from '../../../run/jobs/job.ts';
import { Progress } from '../../../run/progress.ts';
import type { Settings } from '../../../run/settings/settings.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { type Thresholds, thresholdsAt } from '../../../theory/phase-transitions.ts';

export type Boundaries = readonly (Thresholds & { readonly mu: number })[];

export interface RunOutcome {
  readonly delta: number;
  readonly mu: number;
  /** The final MSE, which is infinite for a run that failed. */
  readonly mse: number;
}

/** The values of μ at which the thresholds are computed. They are closer at small μ, where the curves bend most. */
const DENSITIES = [0.002, 0.005, 0.01, ...Array.from({ length: 49 }, (_, i) => (i + 1) / 50), 0.995];

/** The thresholds at each density. They depend on neither δ nor μ, so dragging the point does not repeat this job. */
export const boundariesJob = new JobKind(
  'phaseBoundaries',
  () => ({ bytes: 2 ** 20, seconds: 0.01 }),
  function* ({ field, snr }: Pick<Settings, 'field' | 'snr'>): Generator<Progress, Boundaries> {
    const rows = [];
    for (const mu of DENSITIES) {
      rows.push({ mu, ...thresholdsAt(mu, field, fromDecibels(-snr)) });
      yield new Progress('Finding the thresholds', rows.length / DENSITIES.length);
    }
    return rows;
  },
);

/** Makes each run, and yields only how it ended. */
export const outcomesJob = new JobKind('phaseOutcomes', runCost, function* (specs: readonly RunSpec[]) {
  for (const [i, spec] of specs.entries()) {
    const { delta, mu } = spec.settings;
    const { points, outcome } = yield* mapYields(trialMemo()(spec), () => new Progress('Solving', i / specs.length));
    yield { delta, mu, mse: outcome?.failure ? Infinity : points[points.length - 1].mse } satisfies RunOutcome;
  }
});
