// cd on a stored matrix with estimated eigenvalues, beside the NumPy reference on the same problem.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Recovery, RecoveryInput } from '../src/index.ts';
import { storedOperator } from '../src/model/operators/stored.ts';
import { fromTriplets, type Matrix } from '../src/numerics/linalg/matrix.ts';
import { addScaled } from '../src/numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../src/numerics/random.ts';
import { median } from '../src/numerics/statistics.ts';
import { bytesText, levelText, secondsText } from '../src/run/text.ts';
import { findPython, ONE_THREAD, type Timed } from './baseline.ts';
import { PEAK_BYTES } from './memory.ts';
import { printTable } from './table.ts';

const T = 50;
const NOISE = 1e-3;
const REPEATS = 3;
/** M, N, and the entries of a sparse one. */
const CASES: readonly (readonly [number, number, number?])[] = [
  [632, 1265],
  [2000, 4000],
  [20_000, 40_000, 1e6],
  [63_246, 126_491, 1e7],
];

export function writeProblem(folder: string, m: number, n: number, count?: number): string[] {
  const random = seededRandom(1, 'bench');
  const shape = { field: 'real', m, n } as const;
  const entries = normalVector(random, count ?? m * n, 'real', n / (count ?? m * n));
  const indices = (size: number): Uint32Array => new Uint32Array(entries.length).map(() => size * random.uniform());
  // In the order of its columns, as a file has it.
  const A: Matrix = count ? fromTriplets(shape, indices(m), indices(n).sort(), entries) : { ...shape, entries };
  const x = normalVector(random, n, 'real', 10).map((entry, i) => (i % 10 ? 0 : entry));
  const y = new Float64Array(m);
  storedOperator(A).apply(y, x);
  addScaled(y, 1, normalVector(random, m, 'real', NOISE));
  const arrays = Object.entries({ ...A, x, y }).filter(([, part]) => ArrayBuffer.isView(part));
  for (const [name, array] of arrays) writeFileSync(join(folder, name), array as Float64Array);
  return arrays.map(([name]) => name);
}

interface Ours extends Timed, Pick<Recovery, 'method' | 'reliable' | 'trueError'> {
  /** With the checks, the scaling and the layout. */
  readonly whole: number;
  /** Above that of the process before it loads the arrays. */
  readonly bytes: number;
}

/** In a fresh process, as a user's script would. */
export function inFreshProcess(
  folder: string,
  names: readonly string[],
  m: number,
  n: number,
  options: Partial<RecoveryInput>,
): Ours {
  const script = `import { readFileSync } from 'node:fs';
    import { recover } from './lib/index.js';
    const idle = ${PEAK_BYTES};
    const { x, y, ...parts } = Object.fromEntries(${JSON.stringify(names)}.map((name) => {
      const { buffer, byteOffset, length } = readFileSync(${JSON.stringify(folder)} + '/' + name);
      const Type = name === 'columns' || name === 'rowStarts' ? Uint32Array : Float64Array;
      return [name, new Type(buffer, byteOffset, length / Type.BYTES_PER_ELEMENT)];
    }));
    const start = performance.now();
    const A = { field: 'real', m: ${m}, n: ${n}, ...parts };
    const { mse, seconds, method, reliable, trueError } = recover({ A, x, y, ...${JSON.stringify(options)} });
    const whole = (performance.now() - start) / 1000;
    console.log(JSON.stringify({ mse, method, reliable, trueError, seconds: seconds.at(-1), whole, bytes: ${PEAK_BYTES} - idle }));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script]).toString()) as Ours;
}

export function benchMatrices(): void {
  const python = findPython();
  let versions = '';
  const rows = CASES.map(([m, n, count]) => {
    const folder = mkdtempSync(join(tmpdir(), 'amp-lab-'));
    try {
      const names = writeProblem(folder, m, n, count);
      const args = ['-B', 'bench/reference/matrices.py', folder, ...[m, n, NOISE, T].map(String)];
      const pairs = Array.from({ length: REPEATS }, () => {
        const theirs = JSON.parse(execFileSync(python, args, { env: ONE_THREAD }).toString()) as Timed & {
          versions: string;
        };
        versions = theirs.versions;
        return {
          ours: inFreshProcess(folder, names, m, n, {
            noiseVariance: NOISE,
            svd: false,
            solver: 'cd',
            settings: { T },
          }),
          theirs,
        };
      });
      const time = (of: (pair: (typeof pairs)[number]) => number): string => secondsText(median(pairs.map(of)));
      const [{ ours, theirs }] = pairs;
      return [
        `${m} × ${n}, ${count ? `${count.toExponential()} entries` : 'dense'}`,
        ...[time((pair) => pair.ours.seconds), time((pair) => pair.theirs.seconds), time((pair) => pair.ours.whole)],
        bytesText(ours.bytes),
        [ours, theirs].map(({ mse }) => `${levelText(mse[mse.length - 1])} (${mse.length})`).join(', '),
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
  const header = ['matrix', 'ours', 'NumPy', 'ours with set-up', 'our memory', 'final MSE (iterations): ours, NumPy'];
  printTable(`cd on a stored matrix, T = ${T}, median of ${REPEATS} (${versions})`, header, rows);
}
