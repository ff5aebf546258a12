import { runCost } from '../cost.ts';
import { run } from '../execution/runner.ts';
import { JobKind } from './job.ts';

/** One run of one solver on one problem. */
export const runJob = new JobKind('run', runCost, run);
