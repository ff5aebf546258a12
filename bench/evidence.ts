// Prints, as Markdown, the measurements that docs/algorithms.md and docs/chebyshev.md cite.
// Usage: node scripts/run-ts.js bench/evidence.ts [SECTION…]
import { cancellation } from '../src/run/jobs/cancellation.ts';
import { collect } from '../src/run/progress.ts';
import { type CurveResult, finalMse, gapOf } from '../src/run/results.ts';
import { optionsOf, systemOf } from '../src/run/runner.ts';
import { fixed, levelText } from '../src/run/text.ts';
import { median } from '../src/numerics/statistics.ts';
import { HEAP } from '../src/numerics/linalg/workspace.ts';
import { learnSpectrum } from '../src/solvers/shared/eigenvalues.ts';
import { compareEvolution } from '../tests/support/evolution.ts';
import { problemFor, solve, specFor, worstRelativeError } from '../tests/support/runs.ts';

const CHEBYSHEV = 'wscg-r:basis=chebyshev';
const SEEDS = 5;

function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function printHeader(...names: string[]): void {
  printRow(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}

const linkCell = (query: string): string => `\`${query.replace(/(,1){255}/, ',1,…,1')}\``;
const powerOfTen = (log10Value: number): string => (Number.isFinite(log10Value) ? `1e${Math.round(log10Value)}` : '∞');

function ending(result: CurveResult): string {
  const { status, failure, mse } = result;
  if (failure) return `${status} at t = ${failure.iteration}, best ${levelText(Math.min(1, ...mse))}`;
  return `${levelText(finalMse(result))}, ${fixed(gapOf(result), 2)} from OAMP`;
}

/** The largest relative difference between two MSE curves. */
function agreement(a: CurveResult, b: CurveResult): string {
  return worstRelativeError(a.mse, b.mse).toExponential(0).replace('+', '');
}

/** log10 of the largest cancellation factor in each basis, over the whole of the Chebyshev run. */
function worstFactors(query: string): { power: number; chebyshev: number } {
  const rows = collect(cancellation.work(specFor(`${query}&solvers=${CHEBYSHEV}`))).items;
  const worst = (basis: 'power' | 'chebyshev'): number => Math.max(0, ...rows.flatMap((row) => [...row[basis].factor]));
  return { power: worst('power'), chebyshev: worst('chebyshev') };
}

function bySeed(query: string): CurveResult[] {
  return Array.from({ length: SEEDS }, (_, i) => solve(`${query}&seed=${i + 1}`)[0]);
}

function evolution(): void {
  printHeader('link', 'predicted', 'median', 'difference', 'iterations: predicted', 'median', 'failed trials');
  for (const query of [
    'kappa=100&T=40&solvers=oamp',
    'kappa=100&T=120&solvers=oa',
    `kappa=100&T=120&solvers=${CHEBYSHEV}`,
    'matrix=gaussian&n=4096&T=25&solvers=amp',
  ]) {
    const { predicted, measured, failedTrials } = compareEvolution(`${query}&trials=20`);
    const levels = [predicted.level, measured.level, measured.level - predicted.level];
    const texts = levels.map((level) => `${fixed(level, 2)} dB`);
    printRow(linkCell(query), ...texts, predicted.iteration, measured.iteration, failedTrials);
  }
}

function stability(): void {
  printHeader('link', 'power, FP64', 'Chebyshev, FP64', 'against power in mp256', 'worst factor: power', 'Chebyshev');
  for (const query of ['kappa=50&T=60', 'kappa=150&T=80', 'kappa=150&T=80&field=complex', 'kappa=500&snr=30&T=120']) {
    const [power, chebyshev, wide] = solve(`${query}&solvers=wscg-r,${CHEBYSHEV},wscg-r:precision=mp256`);
    const factors = worstFactors(query);
    const cells = [ending(power), ending(chebyshev), agreement(chebyshev, wide)];
    printRow(linkCell(query), ...cells, powerOfTen(factors.power), powerOfTen(factors.chebyshev));
  }
}

function rescues(): void {
  printHeader('link', 'power, FP64', 'Chebyshev, FP64');
  for (const solver of ['grad-gd', 'grad-nag']) {
    const query = `kappa=150&T=150&solvers=${solver}`;
    printRow(linkCell(query), ...solve(`${query},${solver}:basis=chebyshev`).map(ending));
  }
}

function matvecs(): void {
  const solvers = ['oa', 'cr', CHEBYSHEV, `${CHEBYSHEV}:I=2`];
  printHeader('link', '`oa`', '`cr`', 'Chebyshev, I = 1', 'Chebyshev, I = 2');
  for (const query of ['kappa=15&T=60', 'kappa=50&T=80', 'kappa=150&T=120', 'kappa=500&snr=30&T=240']) {
    const cells = solvers.map((solver) => {
      const counts = bySeed(`${query}&solvers=${solver}`).map(({ reach }) => reach?.matvecs ?? Infinity);
      return `${median(counts)} (${Math.min(...counts)}–${Math.max(...counts)})`.replaceAll('Infinity', 'never');
    });
    printRow(linkCell(query), ...cells);
  }
}

function overestimate(query: string): number {
  const link = `${query}&eig=estimated&solvers=oa`;
  const problem = problemFor(link);
  const bounds = learnSpectrum(systemOf(problem, HEAP), optionsOf(specFor(link).settings));
  return bounds.max / problem.spectrum.max;
}

function estimated(): void {
  printHeader('link', 'λ_max^up / λ_max, seed 1', '`oa`', '`cr`', 'Chebyshev');
  for (const query of ['kappa=100&T=150', 'kappa=1000&T=250&field=complex', 'kappa=100&T=150&tau=4']) {
    const cells = ['oa', 'cr', CHEBYSHEV].map((solver) => {
      const results = bySeed(`${query}&eig=estimated&solvers=${solver}`);
      const failed = results.filter(({ failure }) => failure).length;
      return `${fixed(Math.max(...results.map(gapOf)), 2)} dB${failed > 0 ? `, ${failed} failed` : ''}`;
    });
    printRow(linkCell(query), fixed(overestimate(query), 1), ...cells);
  }
}

/** At the link's limit of 256 values, one outlier stands for the top 1/255 of the spectrum. */
const outlier = (size: number): string => `values=${size}${',1'.repeat(255)}`;

function limits(): void {
  printHeader('link', 'Chebyshev, FP64', 'matvecs to reach', 'worst factor', 'Chebyshev, mp256', 'FP64 against it');
  for (const query of [
    'kappa=1e4&field=complex&I=4&T=70',
    'kappa=1e5&field=complex&mu=0.05&I=4&T=70',
    'kappa=1e6&field=complex&mu=0.05&I=4&T=70',
    'kappa=1e6&I=2&T=100',
    'kappa=100&delta=1.5&T=120',
    'kappa=100&delta=2&I=3&T=60',
    'kappa=10&snr=80&T=120',
    'kappa=10&spectrum=two-level&T=100',
    'kappa=100&spectrum=two-level&T=100',
    'kappa=100&spectrum=two-level&I=3&T=50',
    `${outlier(10)}&T=100`,
    `${outlier(100)}&T=100`,
    `${outlier(100)}&I=3&T=50`,
  ]) {
    const [narrow, wide] = solve(`${query}&solvers=${CHEBYSHEV},${CHEBYSHEV}:precision=mp256`);
    const cells = [narrow.reach?.matvecs ?? 'never', powerOfTen(worstFactors(query).chebyshev), ending(wide)];
    printRow(linkCell(query), ending(narrow), ...cells, agreement(narrow, wide));
  }
}

function slow(): void {
  printHeader('link', '`oa`', '`grad-nag`, Chebyshev', '`wscg-r`, Chebyshev');
  for (const query of ['kappa=10&snr=80&T=120', `${outlier(10)}&T=100`]) {
    const results = solve(`${query}&basis=chebyshev&solvers=oa,grad-nag,wscg-r`);
    printRow(linkCell(query), ...results.map(({ reach }) => reach?.matvecs ?? 'never'));
  }
}

function formats(): void {
  printHeader('precision', 'Chebyshev at `kappa=150&T=100`');
  for (const precision of ['fp64', 'fp32', 'fp16', 'bf16']) {
    printRow(`\`${precision}\``, ending(solve(`kappa=150&T=100&precision=${precision}&solvers=${CHEBYSHEV}`)[0]));
  }
}

const SECTIONS: Record<string, [title: string, print: () => void]> = {
  evolution: ['State evolution against the median of 20 trials', evolution],
  stability: ['WS-CG-VAMP(r) in the two bases', stability],
  rescues: ['The other gradient methods', rescues],
  matvecs: [`Matvecs to reach OAMP: the median and range of ${SEEDS} seeds`, matvecs],
  estimated: [`With estimated eigenvalues: the worst final gap to OAMP of ${SEEDS} seeds`, estimated],
  limits: ['Where the Chebyshev basis stops working', limits],
  slow: ['Matvecs to reach OAMP where CG with one inner step is slow', slow],
  formats: ['The Chebyshev basis in narrow formats', formats],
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
