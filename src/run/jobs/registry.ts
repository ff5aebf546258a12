import type { Progress } from '../progress.ts';
import { run } from '../runner.ts';
import { cancellation, sum } from './cancellation-jobs.ts';
import { openFile, problemFile } from './file-jobs.ts';
import { inspect } from './inspection.ts';
import { fixedPoints, mapCell } from '../../ui/views/map/job.ts';
import { evolution, growthOf, spectrumSample, storedTraces, transferChart } from './theory-jobs.ts';

/** Everything that a worker can do. A job is a generator: it takes plain data, yields items, and returns a result. */
export const JOBS = {
  run,
  evolution,
  growth: growthOf,
  storedTraces,
  spectrum: spectrumSample,
  transfer: transferChart,
  inspect,
  cancellation,
  sum,
  mapCell,
  fixedPoints,
  problemFile,
  openFile,
};

export type JobKind = keyof typeof JOBS;

export interface Job<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly input: Parameters<(typeof JOBS)[Kind]>[0];
}

export type ItemOf<Kind extends JobKind> =
  ReturnType<(typeof JOBS)[Kind]> extends Generator<infer Item> ? Exclude<Item, Progress> : never;
export type ResultOf<Kind extends JobKind> =
  ReturnType<(typeof JOBS)[Kind]> extends Generator<unknown, infer Result> ? Result : never;

export function startJob({ kind, input }: Job): Generator<unknown, unknown> {
  return (JOBS[kind] as (input: unknown) => Generator<unknown, unknown>)(input);
}
