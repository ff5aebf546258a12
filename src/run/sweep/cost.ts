import { modelOf } from '../../model/problem.ts';
import { keyOf } from '../key.ts';
import { type Cost, refusalOf, runCost } from '../limits.ts';
import { matrixOf, referenceOf } from '../spec.ts';
import { type Grid, matrixKey, specAt } from './grid.ts';
import { needsOwnGains } from './linear-mmse.ts';

/** To start a run, and for each of its iterations, however small N is. */
const [SECONDS_A_RUN, SECONDS_AN_ITERATION] = [3e-4, 1e-5];

/** Of one trial at every value. Equal runs are made once, and so are equal matrices. */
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
    seconds += run.seconds + SECONDS_A_RUN + SECONDS_AN_ITERATION * spec.settings.T;
    if (drawn.has(matrixKey(spec))) seconds -= A.spectrum + A.draw;
    else if (hasBaseline && needsOwnGains(modelOf(spec.settings))) seconds += 2 * spec.settings.n * A.product;
    drawn.add(matrixKey(spec));
  }
  return { bytes, seconds };
}
