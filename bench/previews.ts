import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';
import { serveBuild } from '../scripts/serve-build.ts';
import { parseLink } from '../src/io/links/link.ts';
import { fromDecibels } from '../src/numerics/decibels.ts';
import { seededRandom } from '../src/numerics/random.ts';
import { median } from '../src/numerics/statistics.ts';
import { curveLabel } from '../src/run/curve-text.ts';
import { collect, Progress } from '../src/run/progress.ts';
import { EXACT_MSE, REACH_DB } from '../src/run/results.ts';
import { run } from '../src/run/execution/runner.ts';
import { referenceOf, type RunSpec, specOf, trialsOf } from '../src/run/spec.ts';
import { medianResult, pooled, winnerOf } from '../src/ui/views/map/cells.ts';
import { AXES, cellSpecs, MAP_SIDE } from '../src/ui/views/map/grid.ts';
import { mapCell } from '../src/ui/views/map/job.ts';
import { printTable } from './table.ts';

const TRIALS = 5;
const MAP = 'tab=map&mapshow=winner&T=150&solvers=oa,cr,wscg-r:basis=chebyshev';
const MAP_CELLS = 20;

/** None of them took part in choosing the small problem's arrangement. */
const SETTINGS = [
  ...[5, 20, 60, 200, 500].flatMap((kappa) =>
    [22, 30, 40, 55].map((snr) => `kappa=${kappa}&snr=${snr}&T=${kappa > 100 ? 250 : 100}&solvers=oa`),
  ),
  ...[
    'delta=0.35&kappa=40',
    'delta=0.8&kappa=300',
    'delta=1.5&kappa=100',
    'mu=0.03&kappa=600',
    'mu=0.17&kappa=25',
    'field=complex&kappa=600',
    'prior=qpsk&delta=1&snr=12&kappa=10',
    'spectrum=linear&kappa=100',
  ].map((query) => `${query}&T=150&solvers=oa`),
  ...['cr', 'cd', 'wscg-r:basis=chebyshev', 'wscg-r:basis=chebyshev:I=3'].flatMap((solver) =>
    [40, 300].map((kappa) => `kappa=${kappa}&T=150&solvers=${solver}`),
  ),
  'kappa=80&T=80&solvers=oa:precision=fp32',
  'kappa=40&T=50&solvers=wscg-r:precision=mp160',
];
const OVERFLOWS = [
  ...[3, 12, 70, 300, 1000, 2500, 2e4].flatMap((kappa) =>
    ['fp16', 'bf16', 'fp32'].map((format) => `kappa=${kappa}&precision=${format}&solvers=gd`),
  ),
  ...[12, 70, 300, 1000, 2500, 2e4].flatMap((kappa) =>
    ['delta=0.5', 'delta=0.3&snr=45', 'delta=1.2&snr=20'].map((rest) => `kappa=${kappa}&${rest}&solvers=gd`),
  ),
];

function specFor(query: string): RunSpec {
  const link = parseLink(query);
  return specOf(link, link.curves[0]);
}

const seedsOf = (spec: RunSpec): RunSpec[] => trialsOf({ ...spec, settings: { ...spec.settings, trials: TRIALS } });

/** The first iteration within reach of OAMP's last MSE on the same problem. */
function arrival(spec: RunSpec): number {
  const { items } = collect(run({ ...referenceOf(spec), preview: spec.preview }));
  const level = Math.max(fromDecibels(REACH_DB) * items[items.length - 1].mse, EXACT_MSE);
  let iteration = 0;
  for (const point of run(spec)) {
    if (point instanceof Progress) continue;
    iteration++;
    if (point.mse <= level) return iteration;
  }
  return Infinity;
}

export function benchFairness(): void {
  const arrivals = SETTINGS.map((query) => {
    const spec = specFor(query);
    const [quick, full] = [
      arrival({ ...spec, preview: true }),
      seedsOf(spec)
        .map(arrival)
        .sort((a, b) => a - b)[(TRIALS - 1) / 2],
    ];
    return { query, quick, full, miss: quick === full ? 0 : full < Infinity ? Math.abs(quick / full - 1) : Infinity };
  }).sort((a, b) => a.miss - b.miss);
  const text = (iteration: number): string => (iteration < Infinity ? String(iteration) : 'never');
  const percent = (share: number): string => (share < Infinity ? `${(100 * share).toFixed(1)}%` : 'one never arrives');
  printTable(
    `Iteration of arrival: the median miss is ${percent(median(arrivals.map(({ miss }) => Math.min(miss, 1e9))))}`,
    ['setting', 'preview', `median of ${TRIALS} full runs`, 'miss'],
    arrivals.map(({ query, quick, full, miss }) => [query, text(quick), text(full), percent(miss)]),
  );

  const outcome = (spec: RunSpec): string => {
    const { status, failure } = collect(run(spec)).result;
    return `${status} ${failure?.iteration ?? ''}`;
  };
  const outcomes = OVERFLOWS.map((query) => [
    query,
    outcome({ ...specFor(query), preview: true }),
    outcome(specFor(query)),
  ]);
  const overflows = outcomes.filter((row) => row.some((cell) => cell.startsWith('overflow')));
  const wrong = overflows.filter(([, quick, full]) => quick !== full);
  printTable(
    `Iteration of overflow: exact in ${overflows.length - wrong.length} of ${overflows.length} settings that overflow`,
    ['exception', 'preview', 'full run'],
    wrong,
  );
}

/** The README's map against full runs, in random cells. */
export function benchMapAgreement(): void {
  const link = parseLink(MAP);
  const specsAt = (column: number, row: number): RunSpec[] => cellSpecs(link, link.view, column, row);
  const indices = [...Array(MAP_SIDE).keys()];
  const cells = pooled(
    indices.map((row) => indices.map((column) => collect(mapCell.work(specsAt(column, row))).result)),
  );
  const name = (winner: ReturnType<typeof winnerOf>): string =>
    typeof winner === 'number' ? curveLabel(link.curves[winner]) : winner;
  const random = seededRandom(1, 'cells');
  const rows = Array.from({ length: MAP_CELLS }, () => {
    const [column, row] = [0, 1].map(() => Math.floor(MAP_SIDE * random.uniform()));
    const seeded = specsAt(column, row).map((spec) => seedsOf({ ...spec, preview: undefined }));
    const trials = seeded[0].map((_, trial) => collect(mapCell.work(seeded.map((specs) => specs[trial]))).result);
    const full = link.curves.map((_, curve) => medianResult(trials.map((cell) => cell[curve])));
    const [mapped, found] = [cells[row][column]!, full].map((cell) => [
      name(winnerOf(cell, link.curves)),
      cell.map(({ matvecs }) => matvecs ?? '–').join(', '),
    ]);
    return [AXES.kappa.valueAt(column), AXES.snr.valueAt(row), ...mapped, ...found];
  });
  printTable(
    `The map agrees with the median of ${TRIALS} full runs in ${rows.filter((row) => row[2] === row[4]).length} of ${MAP_CELLS} cells`,
    ['κ', 'SNR', 'map', 'matvecs', 'full runs', 'matvecs'],
    rows,
  );
}

export async function benchMapTime(): Promise<void> {
  const server = await serveBuild();
  const browser = await chromium.launch(findBrowser());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  const start = performance.now();
  await page.goto(`${server.address}?${MAP}`);
  await page.waitForSelector('[data-chart=Map][data-drawn]', { state: 'attached', timeout: 120_000 });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  printTable('The README’s map', ['measure', 'figure'], [['From opening the link to the last cell', `${seconds} s`]]);
  await browser.close();
  server.close();
}
