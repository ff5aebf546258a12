import { JobKind } from '../../../run/jobs/job.ts';
import { trialCost } from '../../../run/sweep/cost.ts';
import type { Block } from '../../../run/sweep/plan.ts';
import { sweepTheory } from '../../../run/sweep/theory.ts';
import { sweepTrials } from '../../../run/sweep/trials.ts';

export const sweepBlock = new JobKind(
  'sweepBlock',
  ({ grid, count }: Block) => {
    const { bytes, seconds } = trialCost(grid);
    return { bytes, seconds: count * seconds };
  },
  sweepTrials,
);

/** It draws the matrices of about one trial. */
export const sweepEvolution = new JobKind('sweepEvolution', trialCost, sweepTheory);
