import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Block } from '../run/sweep/plan.ts';
import type { Row } from '../run/sweep/trials.ts';

/** The package has the thread's script built beside this one. In a checkout it is TypeScript, for tsx to load. */
function startWorker(): Worker {
  const here = import.meta.url;
  if (!here.endsWith('.ts')) return new Worker(new URL('sweep-worker.js', here));
  const [loader, script] = [import.meta.resolve('tsx/esm/api'), new URL('sweep-worker.ts', here)].map((url) =>
    JSON.stringify(url),
  );
  return new Worker(`import(${loader}).then(({ register }) => (register(), import(${script})))`, { eval: true });
}

/** Each thread takes the next block until none is left, or `signal` aborts. */
export async function runBlocks(
  blocks: readonly Block[],
  threads: number,
  onRow: (row: Row) => void,
  signal: AbortSignal,
): Promise<void> {
  const waiting = [...blocks];
  const workers = Array.from({ length: Math.min(threads, blocks.length) }, startWorker);
  const drain = (worker: Worker): Promise<void> =>
    new Promise((resolve, reject) => {
      const next = (): void => (waiting.length > 0 ? worker.postMessage(waiting.shift()) : resolve());
      worker.on('message', (row: Row | null) => (row ? onRow(row) : next())).on('error', reject);
      next();
    });
  try {
    await Promise.race([Promise.all(workers.map(drain)), once(signal, 'abort')]);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
