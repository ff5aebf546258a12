import { modelOf } from '../../model/problem.ts';
import { keyOf } from '../cache-key.ts';
import { type Cost, runCost } from '../cost.ts';
import { MAX_BYTES, refusalOf } from '../limits.ts';
import { ownDataOf } from '../own/user-data.ts';
import { matrixOf, referenceOf } from '../spec.ts';
import { type Grid, matrixKey, specAt } from './grid.ts';
import { needsOwnGains } from './linear-mmse.ts';

/** The fixed overhead of a run, and of each of its iterations, however small N is. */
const [SECONDS_A_RUN, SECONDS_AN_ITERATION] = [3e-4, 1e-5];
/** The time to weigh one entry against one level of a constellation. */
const SECONDS_A_LEVEL = 2e-7;

/** The estimated cost of one trial at every value. Equal runs are made once, and so are equal matrices. */
export function trialCost(grid: Grid): Cost {
  const specs = grid.lines.flatMap((line) =>
    grid.values.flatMap((value) => {
      const spec = specAt(grid, line, value);
      const reference = line.kind === 'solver' && !refusalOf(referenceOf(spec)) ? [referenceOf(spec)] : [];
      return line.kind === 'se' ? [] : [spec, ...reference];
    }),
  );
  const hasBaseline = grid.lines.some(({ kind }) => kind === 'lmmse');
  const drawn = new Set<string>();
  let [bytes, seconds] = [0, 0];
  for (const spec of new Map(specs.map((each) => [keyOf(each), each])).values()) {
    const [run, A] = [runCost(spec), matrixOf(spec).cost(spec.settings)];
    bytes = Math.max(bytes, run.bytes);
    const model = modelOf(spec.settings);
    const iteration = SECONDS_AN_ITERATION + SECONDS_A_LEVEL * model.n * (model.prior.levels?.re.length ?? 0);
    seconds += run.seconds + SECONDS_A_RUN + iteration * spec.settings.T;
    if (drawn.has(matrixKey(spec))) seconds -= A.spectrum + A.draw;
    else if (hasBaseline && needsOwnGains(model)) seconds += 2 * model.n * A.product;
    drawn.add(matrixKey(spec));
  }
  return { bytes, seconds };
}

/** How many threads fit in memory together. Each has its own copy of a user's matrix, as sent and as laid out. */
export function mostThreads({ experiment }: Grid, { bytes }: Cost): number {
  const { A, svd } = ownDataOf(experiment.file).matrix ?? {};
  const doubles = (A && 'entries' in A ? A.entries.length : 0) + (svd?.vectors.entries.length ?? 0);
  return Math.max(1, Math.floor(MAX_BYTES / (bytes + 16 * doubles)));
}
