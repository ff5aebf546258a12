// All that the engine needs from outside. The page gives it real workers and timers, and the tests give it fakes.
import type { Batch, JobRunner } from '../../../workers/job-runner.ts';

export interface Clock {
  now(): number;
  /** Calls back after that many milliseconds. The function returned cancels the call. */
  after(milliseconds: number, callback: () => void): () => void;
}

export interface JobWorker extends JobRunner {
  /** Settles when the worker's script has loaded. */
  readonly ready: Promise<unknown>;
  /** Settles when the worker has dropped the job, which it can do only between two steps. */
  cancel(id: number): Promise<void>;
  terminate(): void;
}

export interface WorkerEvents {
  onBatch(id: number, batch: Batch): void;
  onCrash(reason: string): void;
}

export interface Environment {
  readonly clock: Clock;
  readonly cores: number;
  spawnWorker(events: WorkerEvents): JobWorker;
}
