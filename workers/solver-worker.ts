// Connects a job runner to the page. Calls come in through comlink, and batches go out on a port of their own.
import { expose } from 'comlink';
import { JobKind } from '../src/run/jobs/job.ts';
import { createJobRunner } from './job-runner.ts';

const modules = import.meta.glob<object>(['../src/run/jobs/*.ts', '../src/**/job.ts'], { eager: true });
const kinds: JobKind[] = Object.values(modules).flatMap((module) =>
  Object.values(module).filter((each) => each instanceof JobKind),
);
if (new Set(kinds.map(({ name }) => name)).size < kinds.length) throw new Error('Two kinds of job have one name.');

let batches: MessagePort;
/** A message to itself lets waiting messages in, without the 4 ms that a timer would add. */
const turns = new MessageChannel();

const api = {
  ...createJobRunner({
    kinds,
    now: () => performance.now(),
    later(callback) {
      turns.port1.onmessage = callback;
      turns.port2.postMessage(null);
    },
    report: (id, batch) => batches.postMessage([id, batch]),
  }),

  /** It also holds a lock for life, so that the page learns of a death that fires no event. False where locks are denied. */
  connect(port: MessagePort, lock: string): Promise<boolean> {
    batches = port;
    return new Promise((resolve) => {
      if (!navigator.locks) return resolve(false);
      navigator.locks.request(lock, () => new Promise(() => resolve(true))).catch(() => resolve(false));
    });
  },
};

export type WorkerApi = typeof api;

expose(api);
