// recover({ A, y }) with no options, beside scikit-learn's LassoCV and the NumPy reference for EP.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recover } from '../src/index.ts';
import { toDecibels } from '../src/numerics/decibels.ts';
import type { Shape } from '../src/numerics/linalg/matrix.ts';
import { median } from '../src/numerics/statistics.ts';
import { sizeText } from '../src/run/own/checks.ts';
import { bytesText, fixed, levelText, secondsText } from '../src/run/text.ts';
import { findPython, ONE_THREAD } from './baseline.ts';
import { inFreshProcess, writeProblem } from './matrices.ts';
import { printTable } from './table.ts';

/** Those of bench/reference/practical.py that can be recovered. */
const USUAL =
  'gaussian zero-one near-one correlated unequal-columns dct blur digits offset tall noiseless fourier'.split(' ');
/** The rest of that file, and those of everyday.py. Several cannot be recovered well, and are there to test the verdict. */
const FURTHER = (
  'outliers noisy too-dense duplicates wide-blur units patients categories genes very-wide binary non-negative ' +
  'pooled-tests counts power-law heavy-tailed-noise near-duplicates repeated-rows steps smooth-blur square tiny qpsk ' +
  'mostly-noise'
).split(' ');
/** None of these was used to choose the solver's constants. */
const SEEDS = [201, 202, 203, 204, 205];
const TIMED_SEEDS = SEEDS.slice(0, 3);

/** The error in decibels, and the processor's time. */
interface Score {
  readonly error: number;
  readonly seconds: number;
}

/** A peer that refuses the problem or breaks down has no score. */
interface Comparison {
  readonly shape: Shape;
  readonly ours: Score & { reliable: boolean };
  readonly ep: Score | null;
  readonly lasso: Score | null;
}

function inFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'amp-lab-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(python: string, kind: string, seeds: readonly number[]): Comparison[] {
  return inFolder((folder) => {
    const args = ['-B', 'bench/reference/peers.py', folder, kind, ...seeds.map(String)];
    const peers = JSON.parse(execFileSync(python, args, { env: ONE_THREAD }).toString()) as Omit<Comparison, 'ours'>[];
    return peers.map((peer, i) => {
      const [entries, x, y] = ['entries', 'x', 'y'].map(
        (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name + seeds[i]))).buffer),
      );
      const start = process.cpuUsage();
      const { trueError = NaN, reliable = false } = recover({ A: { ...peer.shape, entries }, x, y });
      const { user, system } = process.cpuUsage(start);
      return { ...peer, ours: { error: toDecibels(trueError), seconds: (user + system) / 1e6, reliable } };
    });
  });
}

/** The problem's name and size, and the medians of ours, the NumPy reference and LassoCV. */
function rowOf(kind: string, runs: readonly Comparison[], text: (scores: Score[]) => string): string[] {
  const cells = (['ours', 'ep', 'lasso'] as const).map((name) => {
    const scores = runs.flatMap((run) => run[name] ?? []);
    return scores.length > 0 ? text(scores) : '–';
  });
  return [kind, sizeText(runs[0].shape), ...cells];
}

function printAccuracy(title: string, kinds: readonly string[]): void {
  const python = findPython();
  const results = kinds.map((kind) => compare(python, kind, SEEDS));
  const rows = results.map((runs, i) => [
    ...rowOf(kinds[i], runs, (scores) => fixed(median(scores.map(({ error }) => error)), 1)),
    fixed(Math.max(...runs.map(({ ours }) => ours.error)), 1),
    runs.filter(({ ours }) => ours.reliable).length,
  ]);
  printTable(
    `${title}: the error ‖x̂ − x‖²/‖x‖² in dB, as the median of ${SEEDS.length} seeds`,
    ['problem', 'size', 'ours', 'NumPy EP', 'LassoCV', 'our worst', 'called reliable'],
    rows,
  );
  const answers = results.flat().map(({ ours }) => ours);
  const groups = {
    'better than −20 dB': answers.filter(({ error }) => error < -20),
    'worse than −6 dB': answers.filter(({ error }) => error > -6),
  };
  printTable(
    `${title}: the verdict`,
    ['answers', 'count', 'called reliable'],
    Object.entries(groups).map(([name, group]) => [
      name,
      group.length,
      group.filter(({ reliable }) => reliable).length,
    ]),
  );
}

export function benchOwnAccuracy(): void {
  printAccuracy('Usual problems', USUAL);
  printAccuracy('Further problems', FURTHER);
}

/** M, N, and the entries of a sparse one. */
const SIZES: readonly (readonly [number, number, number?])[] = [
  [250, 500],
  [1000, 2000],
  [20_000, 40_000, 1e6],
];

export function benchOwnTime(): void {
  const python = findPython();
  printTable(
    `Your own A and y: the processor's time on one thread, as the median of ${TIMED_SEEDS.length} seeds`,
    ['problem', 'size', 'ours, with the verdict', 'NumPy EP, 60 iterations', 'LassoCV'],
    USUAL.map((kind) =>
      rowOf(kind, compare(python, kind, TIMED_SEEDS), (scores) =>
        secondsText(median(scores.map(({ seconds }) => seconds))),
      ),
    ),
  );
  const rows = SIZES.map(([m, n, count]) =>
    inFolder((folder) => {
      const names = writeProblem(folder, m, n, count);
      const { method = '', reliable, trueError = NaN, whole, bytes } = inFreshProcess(folder, names, m, n, {});
      const name = `${m} × ${n}, ${count ? `${count.toExponential()} entries` : 'dense'}`;
      return [name, method, secondsText(whole), bytesText(bytes), levelText(trueError), reliable ? 'yes' : 'no'];
    }),
  );
  printTable('Your own A and y, in a fresh process', ['matrix', 'method', 'time', 'memory', 'error', 'reliable'], rows);
}
