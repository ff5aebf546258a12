import { expose } from 'comlink';
import { InputError } from '../src/run/input-error.ts';
import { JobKind } from '../src/run/jobs/job.ts';
import { KEPT, replaceFiles } from '../src/run/jobs/kept-file.ts';
import { Progress } from '../src/run/progress.ts';

/** Errors lose their fields on the way to the page, so they travel as data. */
export interface Batch {
  readonly items: readonly unknown[];
  readonly progress: Progress | null;
  readonly end?: { readonly result: unknown } | { readonly error: string };
}

const MODULES = import.meta.glob<object>(['../src/run/jobs/*.ts', '../src/**/job.ts'], { eager: true });
const KINDS: JobKind[] = Object.values(MODULES).flatMap((module) =>
  Object.values(module).filter((each) => each instanceof JobKind),
);
const WORK = new Map(KINDS.map(({ name, work }) => [name, work]));
if (WORK.size < KINDS.length) throw new Error('Two kinds of job have one name.');

const running = new Map<number, Generator<unknown, unknown>>();
let kept: unknown;

function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `The computation stopped on an unexpected error (${error instanceof Error ? error.message : String(error)}).`;
}

const HURRY_MS = 400;
const TURN_MS = 10;

/** Lets waiting messages in. A timer would add 4 ms each time. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

const api = {
  /** Works on a job for about that long, or until it has enough items. The first pull of a run id brings the job. */
  pull(id: number, milliseconds: number, job?: { name: string; input: unknown }, enough = Infinity): Batch {
    const deadline = performance.now() + milliseconds;
    const items: unknown[] = [];
    let progress: Progress | null = null;
    try {
      if (job)
        running.set(id, WORK.get(job.name)!(replaceFiles(job.input, (file) => (file === KEPT ? kept : file)) as never));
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

  keep(file: unknown): void {
    kept = file;
  },

  /** A long pull, which takes turns with other calls by itself: in a drag the page is too busy to ask for each turn. */
  async hurry(id: number, job?: { name: string; input: unknown }): Promise<Batch> {
    const deadline = performance.now() + HURRY_MS;
    let batch = api.pull(id, TURN_MS, job);
    while (running.has(id) && performance.now() < deadline) {
      await nextTask();
      const next = api.pull(id, TURN_MS);
      batch = { ...next, items: [...batch.items, ...next.items] };
    }
    return batch;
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
