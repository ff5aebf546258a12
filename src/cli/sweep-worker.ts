// One thread of `amp-lab sweep`: it takes a block, posts its rows, and then posts null.
import { parentPort } from 'node:worker_threads';
import { Progress } from '../run/progress.ts';
import type { Block } from '../run/sweep/plan.ts';
import { sweepTrials } from '../run/sweep/trials.ts';

parentPort?.on('message', (block: Block) => {
  for (const item of sweepTrials(block)) if (!(item instanceof Progress)) parentPort?.postMessage(item);
  parentPort?.postMessage(null);
});
