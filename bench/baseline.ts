import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';

export interface Timed {
  readonly seconds: number;
  readonly mse: readonly number[];
}

export interface Baseline {
  readonly versions: string;
  run(path: string, solver: string, T: number): Promise<Timed>;
  close(): void;
}

export const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

export function findPython(): string {
  const candidates = process.env.AMP_LAB_PYTHON
    ? [process.env.AMP_LAB_PYTHON]
    : ['python3', '/usr/bin/python3', 'python'];
  const python = candidates.find((name) => spawnSync(name, ['-c', 'import numpy, scipy, gmpy2']).status === 0);
  if (!python) throw new Error('The baseline needs a Python with NumPy, SciPy and gmpy2. AMP_LAB_PYTHON may name one.');
  return python;
}

/** The NumPy reference in a process of its own, on one thread. */
export async function startBaseline(): Promise<Baseline> {
  const child = spawn(findPython(), ['-B', 'bench/reference/serve.py'], {
    env: ONE_THREAD,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function reply<Reply>(): Promise<Reply> {
    const line = await lines.next();
    if (line.done) throw new Error('The NumPy baseline stopped.');
    return JSON.parse(line.value) as Reply;
  }
  return {
    versions: await reply<string>(),
    run(path, solver, T) {
      child.stdin.write(`${JSON.stringify({ path, solver, T })}\n`);
      return reply<Timed>();
    },
    close: () => child.stdin.end(),
  };
}
