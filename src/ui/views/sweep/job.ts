import { JobKind } from '../../../run/jobs/job.ts';
import type { Block } from '../../../run/sweep/plan.ts';
import { sweepTheory } from '../../../run/sweep/theory.ts';
import { sweepTrials } from '../../../run/sweep/trials.ts';

export const sweepBlock = new JobKind('sweepBlock', ({ cost }: Block) => cost, sweepTrials);

/** It draws the matrices of about one trial, and is given that trial's cost. */
export const sweepEvolution = new JobKind(
  'sweepEvolution',
  ({ cost }) => cost,
  ({ grid }: Pick<Block, 'grid' | 'cost'>) => sweepTheory(grid),
);
