import { transfer, wrap } from 'comlink';
import type { Batch } from '../../../workers/job-runner.ts';
import type { WorkerApi } from '../../../workers/solver-worker.ts';
import type { Environment, JobWorker, WorkerEvents } from './environment.ts';

function spawnWorker({ onBatch, onCrash }: WorkerEvents): JobWorker {
  const worker = new Worker(new URL('../../../workers/solver-worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<WorkerApi>(worker);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: [id, batch] }: MessageEvent<[number, Batch]>) => onBatch(id, batch);
  port1.onmessageerror = () => onCrash('a message could not be read');
  worker.onerror = ({ message }) => onCrash(message || 'its script could not be loaded');
  const lock = `amp-lab worker ${Math.random()}`;
  const watch = (call: Promise<void>): Promise<void> => call.catch((error: unknown) => onCrash(String(error)));
  return {
    ready: remote.connect(transfer(port2, [port2]), lock).then((isLocked) => {
      if (isLocked) navigator.locks.request(lock, () => onCrash('it ended without a word')).catch(() => undefined);
    }),
    start: (...job) => watch(remote.start(...job)),
    setPriority: (id, priority) => watch(remote.setPriority(id, priority)),
    cancel: (id) => watch(remote.cancel(id)),
    pauseFrom: (priority) => watch(remote.pauseFrom(priority)),
    keep: (file) => watch(remote.keep(file)),
    terminate: () => worker.terminate(),
  };
}

/** Web Workers, and the browser's timers. */
export function browserEnvironment(): Environment {
  return {
    spawnWorker,
    cores: globalThis.navigator?.hardwareConcurrency || 2,
    clock: {
      now: () => performance.now(),
      after(milliseconds, callback) {
        const timer = setTimeout(callback, milliseconds);
        return () => clearTimeout(timer);
      },
    },
  };
}
