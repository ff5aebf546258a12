// recover({ A, y }) with no options, beside scikit-learn's LassoCV and the NumPy reference for EP.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recover } from '../src/index.ts';
import { toDecibels } from '../src/numerics/decibels.ts';
import type { Shape } from '../src/numerics/linalg/matrix.ts';
import { median } from '../src/numerics/statistics.ts';
import { bytesText, fixed, levelText, secondsText } from '../src/run/text.ts';
import { findPython, ONE_THREAD } from './baseline.ts';
import { inFreshProcess, writeProblem } from './matrices.ts';
import { printTable } from './table.ts';

/** Those of bench/reference/practical.py. The last four cannot be recovered well, and are there to test the verdict. */
const KINDS = (
  'gaussian zero-one near-one correlated unequal-columns dct blur digits offset tall noiseless fourier outliers ' +
  'noisy too-dense duplicates wide-blur'
).split(' ');
/** None of these was used to choose the solver's constants. */
const SEEDS = [101, 102, 103, 104, 105];

/** The error in decibels, and the processor's time. */
interface Score {
  readonly error: number;
  readonly seconds: number;
}

interface Comparison {
  readonly ours: Score & { reliable: boolean };
  readonly ep: Score;
  readonly lasso?: Score;
}

function inFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'amp-lab-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(python: string, kind: string, seed: number): Comparison {
  return inFolder((folder) => {
    const args = ['-B', 'bench/reference/practical.py', folder, kind, String(seed)];
    const printed = execFileSync(python, args, { env: ONE_THREAD }).toString();
    const { shape, ...peers } = JSON.parse(printed) as Omit<Comparison, 'ours'> & { shape: Shape };
    const [entries, x, y] = ['entries', 'x', 'y'].map(
      (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer),
    );
    const start = process.cpuUsage();
    const { trueError = NaN, reliable = false } = recover({ A: { ...shape, entries }, x, y });
    const { user, system } = process.cpuUsage(start);
    return { ...peers, ours: { error: toDecibels(trueError), seconds: (user + system) / 1e6, reliable } };
  });
}

export function benchOwnAccuracy(): void {
  const python = findPython();
  const results = KINDS.map((kind) => SEEDS.map((seed) => compare(python, kind, seed)));
  const rows = results.map((runs, i) => {
    const medians = (measure: keyof Score, text: (value: number) => string): string[] =>
      (['ours', 'ep', 'lasso'] as const).map((name) =>
        runs[0][name] ? text(median(runs.map((run) => run[name]?.[measure] ?? NaN))) : '–',
      );
    const [worst, reliable] = [
      Math.max(...runs.map(({ ours }) => ours.error)),
      runs.filter(({ ours }) => ours.reliable),
    ];
    return [
      KINDS[i],
      ...medians('error', (value) => fixed(value, 1)),
      fixed(worst, 1),
      reliable.length,
      ...medians('seconds', secondsText),
    ];
  });
  printTable(
    `Your own A and y: the error ‖x̂ − x‖²/‖x‖² in dB and the time on one thread, as medians of ${SEEDS.length} seeds`,
    ['problem', 'ours', 'NumPy EP', 'LassoCV', 'our worst', 'called reliable', 'our time', 'NumPy EP', 'LassoCV'],
    rows,
  );
  const answers = results.flat().map(({ ours }) => ours);
  const groups = {
    'better than −20 dB': answers.filter(({ error }) => error < -20),
    'worse than −6 dB': answers.filter(({ error }) => error > -6),
  };
  printTable(
    'The verdict',
    ['answers', 'count', 'called reliable'],
    Object.entries(groups).map(([name, group]) => [
      name,
      group.length,
      group.filter(({ reliable }) => reliable).length,
    ]),
  );
}

/** M, N, and the entries of a sparse one. */
const LARGE: readonly (readonly [number, number, number?])[] = [
  [1000, 2000],
  [20_000, 40_000, 1e6],
];

export function benchOwnTime(): void {
  const rows = LARGE.map(([m, n, count]) =>
    inFolder((folder) => {
      const names = writeProblem(folder, m, n, count);
      const { method = '', reliable, trueError = NaN, whole, bytes } = inFreshProcess(folder, names, m, n, {});
      const name = `${m} × ${n}, ${count ? `${count.toExponential()} entries` : 'dense'}`;
      return [name, method, secondsText(whole), bytesText(bytes), levelText(trueError), reliable ? 'yes' : 'no'];
    }),
  );
  printTable(
    'Your own A and y, when they are large',
    ['matrix', 'method', 'time', 'memory', 'error', 'reliable'],
    rows,
  );
}
