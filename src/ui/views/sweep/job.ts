import { JobKind } from '../../../run/jobs/job.ts';
import type { Block } from '../../../run/sweep/plan.ts';
import { sweepTheory } from '../../../run/sweep/theory.ts';
import { sweepTrials } from '../../../run/sweep/trials.ts';

export const sweepBlock = new JobKind('sweepBlock', ({ cost }: Block) => cost, sweepTrials);

/** A sweep's state evolution. It draws about as many matrices as one trial does, so it is given a trial's cost. */
export const sweepEvolution = new JobKind(
  'sweepEvolution',
  ({ cost }) => cost,
  ({ grid }: Pick<Block, 'grid' | 'cost'>) => sweepTheory(grid),
);
