import { expose } from 'comlink';
import { InputError } from '../src/run/input-error.ts';
import { type Job, startJob } from '../src/run/jobs/registry.ts';
import { Progress } from '../src/run/progress.ts';

/** Errors lose their fields on the way to the page, so they travel as data. */
export interface Batch {
  readonly items: readonly unknown[];
  readonly progress: Progress | null;
  readonly end?: { readonly result: unknown } | { readonly error: string };
}

const running = new Map<number, Generator<unknown, unknown>>();

function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `The computation stopped on an unexpected error (${error instanceof Error ? error.message : String(error)}).`;
}

const api = {
  /** Works on a job for about that long, or until it has enough items. The first pull of a run id brings the job. */
  pull(id: number, milliseconds: number, job?: Job, enough = Infinity): Batch {
    const deadline = performance.now() + milliseconds;
    const items: unknown[] = [];
    let progress: Progress | null = null;
    try {
      if (job) running.set(id, startJob(job));
      const generator = running.get(id);
      while (generator) {
        const next = generator.next();
        if (next.done) {
          running.delete(id);
          return { items, progress, end: { result: next.value } };
        }
        progress = next.value instanceof Progress ? next.value : null;
        if (!progress) items.push(next.value);
        if (items.length >= enough || performance.now() >= deadline) break;
      }
      return { items, progress };
    } catch (error) {
      running.delete(id);
      return { items, progress, end: { error: messageOf(error) } };
    }
  },

  drop(id: number): void {
    running.get(id)?.return(undefined);
    running.delete(id);
  },

  /** Holds a lock for life, so that the page learns of a death that fires no event. False where locks are denied. */
  holdLock(name: string): Promise<boolean> {
    return new Promise((resolve) => {
      if (!navigator.locks) return resolve(false);
      navigator.locks.request(name, () => new Promise(() => resolve(true))).catch(() => resolve(false));
    });
  },
};

export type WorkerApi = typeof api;

expose(api);
