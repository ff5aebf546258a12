// Prints, as Markdown, the measurements that docs/algorithms.md and docs/beyond.md cite.
// Usage: node scripts/run-ts.js bench/evidence.ts [SECTION…]
import { cancellation } from '../src/run/jobs/cancellation.ts';
import { collect } from '../src/run/progress.ts';
import { converges, type CurveResult, finalMse, gapOf } from '../src/run/results.ts';
import { fixed } from '../src/run/text.ts';
import { median } from '../src/numerics/statistics.ts';
import { SUMMATIONS } from '../src/numerics/summation.ts';
import { solveExperiment } from '../src/run/execution/solve.ts';
import type { Experiment } from '../src/run/spec.ts';
import { SOLVER_IDS, solvesLasso } from '../src/solvers/registry.ts';
import { withClusters } from '../tests/support/spectra.ts';
import { compareEvolution } from '../tests/support/evolution.ts';
import { decibels, solve, specFor, strictLink, worstRelativeError } from '../tests/support/runs.ts';

const CHEBYSHEV = 'wscg-r:basis=chebyshev';
const LANCZOS = 'wscg-r:basis=lanczos';

function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function printHeader(...names: string[]): void {
  printRow(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}

const linkCell = (query: string): string => `\`${query}\``;
const powerOfTen = (log10Value: number): string => (Number.isFinite(log10Value) ? `1e${Math.round(log10Value)}` : '∞');

/** How a run failed, or else the largest relative difference of its MSE from that of the wide one. */
function against(result: CurveResult, wide: CurveResult): string {
  return result.failure ? result.status : worstRelativeError(result.mse, wide.mse).toExponential(0).replace('+', '');
}

/** The largest cancellation factor in the power and the Chebyshev basis, over the whole of a run that stays on course. */
function worstFactors(query: string): string {
  const rows = collect(cancellation.work(specFor(`${query}&solvers=${LANCZOS}`))).items;
  const worst = (basis: 'power' | 'chebyshev'): number => Math.max(0, ...rows.flatMap((row) => [...row[basis].factor]));
  return `${powerOfTen(worst('power'))}, ${powerOfTen(worst('chebyshev'))}`;
}

function bySeed(query: string, seeds = 5): CurveResult[] {
  return Array.from({ length: seeds }, (_, i) => solve(`${query}&seed=${i + 1}`)[0]);
}

function evolution(): void {
  printHeader('link', 'predicted', 'median', 'difference', 'iterations: predicted', 'median', 'failed trials');
  for (const query of [
    'kappa=100&T=40&solvers=oamp',
    'kappa=100&T=120&solvers=oa',
    `kappa=100&T=120&solvers=${CHEBYSHEV}`,
    'kappa=100&T=80&solvers=cd',
    'kappa=100&T=80&solvers=ri',
    'kappa=100&T=120&solvers=camp:zeta=0.5',
    'matrix=gaussian&n=4096&T=25&solvers=amp',
  ]) {
    const { predicted, measured, failedTrials } = compareEvolution(`${query}&trials=20`);
    const levels = [predicted.level, measured.level, measured.level - predicted.level];
    const texts = levels.map((level) => `${fixed(level, 2)} dB`);
    printRow(linkCell(query), ...texts, predicted.iteration, measured.iteration, failedTrials);
  }
}

function bases(): void {
  const curves = `wscg-r:precision=mp1024,wscg-r,${CHEBYSHEV},${LANCZOS},${LANCZOS}:eig=estimated`;
  printHeader('setting', 'power', 'Chebyshev', 'Lanczos', 'gap, estimated λ', 'worst factors');
  function print(name: string, experiment: Experiment, factors: string): void {
    const [wide, ...rest] = solveExperiment(experiment);
    const cells = rest.slice(0, 3).map((result) => against(result, wide));
    printRow(name, ...cells, `${fixed(gapOf(rest[3]), 2)} dB`, factors);
  }
  for (const query of [
    'kappa=50&T=60',
    'kappa=150&T=80',
    'kappa=150&T=80&field=complex',
    'kappa=500&snr=30&T=120',
    'kappa=100&spectrum=two-level&I=3&T=50',
  ]) {
    print(linkCell(query), strictLink(`${query}&solvers=${curves}`), worstFactors(query));
  }
  print('two clusters, `I=8&T=30`', withClusters(`I=8&T=30&solvers=${curves}`, [100, 1]), '');
  print('three clusters, `I=4&T=50`', withClusters(`I=4&T=50&solvers=${curves}`, [100, 10, 1]), '');
}

function matvecs(): void {
  const solvers = ['oa', 'cr', LANCZOS, 'cd', 'ri', 'camp:zeta=0.5'];
  printHeader('setting', '`oa`', '`cr`', '`wscg-r`', '`cd`', '`ri`', '`camp`');
  for (const query of [
    'kappa=15&T=60',
    'kappa=150&T=120',
    'kappa=500&snr=30&T=240',
    'kappa=1000&T=400',
    'kappa=1000&field=complex&T=150',
    'kappa=10&snr=80&T=120',
    'kappa=100&delta=1.5&T=120',
  ]) {
    const cells = solvers.map((solver) => {
      const counts = bySeed(`${query}&solvers=${solver}`).map((result) =>
        converges(result) ? (result.reach?.matvecs ?? Infinity) : Infinity,
      );
      const missed = counts.filter((count) => count === Infinity).length;
      return `${missed > 2 ? 'never' : median(counts)}${missed > 0 ? ` (${missed})` : ''}`;
    });
    printRow(linkCell(query), ...cells);
  }
}

const FRAGILE = ['n=512&kappa=50&T=200', 'n=4096&snr=15&kappa=100&T=200'];

/** The LASSO's solvers do not aim at OAMP, and EP would take hours at these sizes. */
function failures(): void {
  printHeader('solver', ...FRAGILE.map(linkCell));
  for (const id of SOLVER_IDS.filter((each) => !solvesLasso(each) && each !== 'ep')) {
    const cells = FRAGILE.map((query) => {
      const results = bySeed(`${query}&basis=lanczos&zeta=0.5&solvers=${id}`, 20);
      const failed = results.filter(({ failure }) => failure).length;
      return `${failed}, ${results.filter((result) => !converges(result)).length - failed}`;
    });
    printRow(linkCell(id), ...cells);
  }
}

function formats(): void {
  printHeader('precision', 'Chebyshev', 'Lanczos', '`cd`');
  for (const precision of ['fp32', 'fp16', 'bf16']) {
    const results = solve(`kappa=150&T=100&precision=${precision}&solvers=${CHEBYSHEV},${LANCZOS},cd`);
    printRow(
      linkCell(precision),
      ...results.map((result) => (result.failure ? result.status : `${fixed(gapOf(result), 2)} dB`)),
    );
  }
}

function summations(): void {
  const span = (values: number[], digits: number): string =>
    `${fixed(Math.min(...values), digits)} to ${fixed(Math.max(...values), digits)}`;
  printHeader('`sum`', 'iteration of the least MSE', 'that MSE', 'runs that fail');
  for (const sum of Object.keys(SUMMATIONS)) {
    const results = bySeed(`kappa=150&T=80&solvers=wscg-r&sum=${sum}`);
    const least = results.map(({ mse }) => Math.min(...mse));
    const iterations = results.map(({ mse }, i) => 1 + mse.indexOf(least[i]));
    const failed = results.filter(({ failure }) => failure).length;
    printRow(linkCell(sum), span(iterations, 0), `${span(least.map(decibels), 1)} dB`, failed);
  }
}

function vectors(): void {
  const solvers = ['oamp', 'oa', 'cr', 'cd', CHEBYSHEV];
  printHeader('`vectors`', ...solvers.map(linkCell));
  for (const format of ['fp64', 'fp32', 'fp16', 'bf16', 'e4m3']) {
    const cells = solvers.map((solver) => {
      const results = bySeed(`n=8192&kappa=150&T=150&vectors=${format}&solvers=${solver}`, 3);
      const failed = results.filter(({ failure }) => failure).length;
      return `${fixed(decibels(median(results.map(finalMse))), 1)}${failed > 0 ? ` (${failed})` : ''}`;
    });
    printRow(linkCell(format), ...cells);
  }
}

const SECTIONS: Record<string, [title: string, print: () => void]> = {
  evolution: ['State evolution against the median of 20 trials', evolution],
  bases: ['WS-CG-VAMP(r) in FP64, against the power basis in 1024 bits', bases],
  matvecs: ['Matvecs to reach OAMP: the median of five seeds, and how many did not get there or stay', matvecs],
  failures: ['Of 20 seeds, how many failed, and how many more ended short of OAMP', failures],
  formats: ['The final gap to OAMP at κ = 150 in narrow formats', formats],
  summations: ['WS-CG-VAMP(r) in the power basis and FP64 at κ = 150, over five seeds', summations],
  vectors: [
    'Final MSE in dB at N = 8192, κ = 150 and T = 150: the median of three seeds, and how many failed',
    vectors,
  ],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
for (const name of chosen) {
  const [title, print] = SECTIONS[name];
  console.log(`\n## ${title}\n`);
  print();
}
