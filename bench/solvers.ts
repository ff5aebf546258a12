import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { workspaceBytes } from '../src/run/cost.ts';
import { curveText } from '../src/run/curve-text.ts';
import { type RunSpec, specOf } from '../src/run/spec.ts';
import { writeProblem } from '../src/io/files/problem-file.ts';
import { parseLink } from '../src/io/links/link.ts';
import { problemData, problemOf } from '../src/run/execution/problems.ts';
import { collect } from '../src/run/progress.ts';
import { run } from '../src/run/execution/runner.ts';
import { solveExperiment } from '../src/run/execution/solve.ts';
import { secondsText } from '../src/run/text.ts';
import { finish } from '../src/numerics/generators.ts';
import { median } from '../src/numerics/statistics.ts';
import { simdWorkspace } from '../src/numerics/linalg/workspace.ts';
import { SOLVER_IDS, SOLVERS } from '../src/solvers/registry.ts';
import { startBaseline, type Timed } from './baseline.ts';
import { printTable } from './table.ts';

const ROUNDS = 7;
const AGAINST_BASELINE = [
  'kappa=1000&T=300&solvers=oa',
  'kappa=1000&T=300&field=complex&solvers=oa',
  'kappa=1000&T=300&solvers=cr',
  'kappa=1000&T=150&solvers=cd',
  'kappa=500&snr=30&T=120&solvers=wscg-r:basis=chebyshev',
  'kappa=500&snr=30&T=120&solvers=wscg-r:precision=mp256',
  ...['real', 'complex'].flatMap((field) =>
    ['ista:lambda=0.012', 'fista:lambda=0.012', 'amp-lasso:alpha=1.4'].map(
      (curve) => `spectrum=iid&T=300&field=${field}&solvers=${curve}`,
    ),
  ),
];

export function specFor(query: string): RunSpec {
  const link = parseLink(query);
  return specOf(link, link.curves[0]);
}

/** Wall time of a whole run on a problem that is already drawn, the MSE included, as the baseline's is. */
function time(spec: RunSpec): Timed & { matvecs: number } {
  finish(problemOf(spec));
  const start = performance.now();
  const { items } = collect(run(spec));
  return {
    seconds: (performance.now() - start) / 1000,
    mse: items.map(({ mse }) => mse),
    matvecs: items.at(-1)?.matvecs ?? 0,
  };
}

function timeMatvecs(spec: RunSpec, count: number): number {
  const problem = finish(problemOf(spec));
  const workspace = simdWorkspace(workspaceBytes(spec));
  const operator = problem.operator.copyInto?.(workspace) ?? problem.operator;
  const [x, y, long, short] = [problem.x, problem.y, problem.x, problem.y].map((vector) => workspace.copy(vector));
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    if (i % 2) operator.adjoint(long, y);
    else operator.apply(short, x);
  }
  const seconds = (performance.now() - start) / 1000;
  workspace.release();
  return seconds;
}

export async function benchBaseline(): Promise<void> {
  const baseline = await startBaseline();
  const folder = mkdtempSync(join(tmpdir(), 'amp-lab-bench-'));
  const path = join(folder, 'problem.json');
  const rows = [];
  for (const query of AGAINST_BASELINE) {
    const spec = specFor(query);
    writeFileSync(path, writeProblem(finish(problemData(spec))));
    const rounds: Timed[][] = [];
    for (let round = 0; round <= ROUNDS; round++) {
      rounds.push([time(spec), await baseline.run(path, curveText(parseLink(query).curves[0]), spec.settings.T)]);
    }
    const [[first, expected], ...counted] = rounds;
    const [ours, theirs] = [0, 1].map((side) => median(counted.map((round) => round[side].seconds)));
    const gap = Math.max(...expected.mse.map((mse, t) => Math.abs(first.mse[t] / mse - 1)));
    rows.push([
      `\`${query}\``,
      secondsText(ours),
      secondsText(theirs),
      `${(theirs / ours).toFixed(2)}×`,
      gap.toExponential(0),
    ]);
  }
  baseline.close();
  rmSync(folder, { recursive: true });
  printTable(`Against ${baseline.versions}`, ['run', 'ours', 'reference', 'speed-up', 'largest MSE gap'], rows);
}

export function benchFloor(): void {
  const rows = SOLVER_IDS.filter((id) => !SOLVERS[id].factorisation).map((id) => {
    const own =
      id === 'amp' || id === 'amp-lasso'
        ? ':spectrum=iid'
        : id === 'camp'
          ? ':kappa=8'
          : SOLVERS[id].reads.includes('basis')
            ? ':basis=chebyshev'
            : '';
    const spec = specFor(`kappa=500&snr=30&T=120&memory=60&solvers=${id}${own}`);
    const { matvecs } = time(spec);
    const rounds = Array.from({ length: ROUNDS }, () => [time(spec).seconds, timeMatvecs(spec, matvecs)]);
    const [whole, bare] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    return [`\`${id}${own}\``, matvecs, secondsText(whole), `${(whole / bare).toFixed(2)}×`];
  });
  printTable(
    'Against the bare matvecs (κ = 500, 30 dB, T = 120, ℓ = 60)',
    ['solver', 'matvecs', 'time', 'multiple of the floor'],
    rows,
  );
}

/** Each is timed over just the iterations that it needs, so neither pays for a longer run's memory. */
export function benchArrival(): void {
  const specs = ['oa', 'cr', 'cd', 'ri'].map((solver) => {
    const [{ reach }] = solveExperiment(parseLink(`kappa=1000&T=300&solvers=${solver}`));
    return specFor(`kappa=1000&T=${reach?.iteration}&solvers=${solver}`);
  });
  const rounds = Array.from({ length: 2 * ROUNDS + 1 }, () => specs.map((spec) => time(spec).seconds));
  const rows = specs.map(({ solver, settings }, i) => [
    `\`${solver}\``,
    settings.T,
    secondsText(median(rounds.map((round) => round[i]))),
    median(rounds.map((round) => round[i] / round[0])).toFixed(2),
  ]);
  printTable('Time to reach OAMP at κ = 1000', ['solver', 'iterations', 'time', 'share of `oa`’s'], rows);
}

/** N is a power of two, so eight and sixteen times stand on either side of ten. */
export function benchScaling(): void {
  const sizes = [16384, 131072, 262144];
  const rows = ['oa', 'cr', 'wscg-r:basis=chebyshev', 'oamp'].map((solver) => {
    const specs = sizes.map((n) => specFor(`kappa=500&snr=30&T=120&n=${n}&solvers=${solver}`));
    const rounds = Array.from({ length: 3 }, () => specs.map((spec) => time(spec).seconds));
    const costs = sizes.map((n, i) => median(rounds.map((round) => round[i])) / (n * Math.log2(n)));
    return [`\`${solver}\``, ...costs.slice(1).map((cost) => `${(cost / costs[0]).toFixed(2)}×`)];
  });
  printTable('Time over what N log N predicts from N = 16384 (T = 120)', ['solver', '8 N', '16 N'], rows);
}
