// What the settings `vectors` and `sum` cost, against the same run with their defaults.
import { finish } from '../src/numerics/generators.ts';
import { median } from '../src/numerics/statistics.ts';
import { problemOf } from '../src/run/execution/problems.ts';
import { run } from '../src/run/execution/runner.ts';
import { collect } from '../src/run/progress.ts';
import { secondsText } from '../src/run/text.ts';
import { specFor } from './solvers.ts';
import { printTable } from './table.ts';

const ROUNDS = 7;
const PROBLEM = 'kappa=150&T=100';
const CHEBYSHEV = 'wscg-r:basis=chebyshev';

/** The CPU seconds of an iteration, averaged over a whole run on a problem that is already drawn. */
function secondsPerIteration(query: string): number {
  const spec = specFor(query);
  finish(problemOf(spec));
  const start = process.cpuUsage();
  const { items } = collect(run(spec));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / items.length;
}

/** The two runs take turns, after one round to warm up, so that both meet the same load. */
function compare(solver: string, setting: string): string[] {
  const queries = ['', `&${setting}`].map((more) => `${PROBLEM}&solvers=${solver}${more}`);
  const rounds = Array.from({ length: ROUNDS + 1 }, () => queries.map(secondsPerIteration)).slice(1);
  const times = [0, 1].map((side) => secondsText(100 * median(rounds.map((round) => round[side]))));
  const ratio = median(rounds.map(([usual, changed]) => changed / usual));
  return [`\`${solver}\``, `\`${setting}\``, ...times, `${ratio.toFixed(2)}×`];
}

export function benchArithmetic(): void {
  printTable(
    'CPU time of 100 iterations with rounded vectors, or another summation (κ = 150)',
    ['solver', 'setting', 'with the defaults', 'with the setting', 'ratio'],
    [
      ...['oamp', 'oa', 'cr', 'cd', CHEBYSHEV, 'wscg:basis=chebyshev:I=4'].map((id) => compare(id, 'vectors=bf16')),
      ...['pairwise', 'kahan', 'exact'].map((sum) => compare(CHEBYSHEV, `sum=${sum}`)),
    ],
  );
}
