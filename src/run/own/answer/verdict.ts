// Whether an answer can be relied on. A method's own error estimate flatters it, so the held-out rows correct it.
import { dot, squaredDistance, widthOf } from '../../../numerics/linalg/vectors.ts';
import { entriesAt, type Fit } from './fit.ts';
import { centre, meanSquare, squares } from '../columns.ts';
import { type Regression, sum, viewOf } from './regression.ts';

/** A column that matters to the answer, and another that could stand in for it: about `ratio` times the other is it. */
export interface Twin {
  readonly column: number;
  readonly other: number;
  readonly ratio: Float64Array;
}

export interface Assessment {
  readonly reliable: boolean;
  /** A cautious estimate of ‖x̂ − x‖²/‖x‖². */
  readonly error: number;
  readonly heldOutRows: number;
  /** The error in predicting them, as a share of the variance of y. */
  readonly unexplained: number;
  /** That error over what the fit expected of it. */
  readonly surprise: number;
  readonly twins: readonly Twin[];
  /** The share of the power of x's largest entries that lies in columns too like others to be sure of. */
  readonly ambiguous: number;
}

/** About −12 dB. */
const RELIABLE_ERROR = 0.06;
const CHECKED_COLUMNS = 50;
/** OAMP and the LASSO misplace entries among columns whose squared correlation is higher than this. */
const COHERENT = 0.75;
/** So does EP above this, if it has not settled. */
const VERY_COHERENT = 0.95;

/** The columns that are zero, or constant beside an offset. */
export const unmeasuredCount = ({ powers, intercept }: Regression): number =>
  powers.filter((power) => !power).length - (intercept ? 1 : 0);

/** Held-out rows cannot tell nearly parallel columns apart, so those of the largest entries are compared with all others. */
function ambiguity(
  data: Regression,
  { x, rows, noise, model, converged }: Fit,
): Pick<Assessment, 'ambiguous' | 'twins'> {
  const [width, { powers, n }] = [widthOf(data.field), data];
  const [view, sizes] = [viewOf(data, rows, new Float64Array(n).fill(1), model.offset), squares(x, width)];
  const [unit, image, products] = [n, view.m, n].map((length) => new Float64Array(width * length));
  const columnPower = (j: number): number => {
    unit.fill(0)[width * j] = 1;
    view.apply(image, unit);
    return dot(image, image);
  };
  const visible = [...sizes.keys()].filter((j) => sizes[j] * powers[j] > 100 * noise);
  const coherent = model.method !== 'ep' ? COHERENT : converged ? Infinity : VERY_COHERENT;
  const twins: Twin[] = [];
  let [doubtful, checked] = [0, 0];
  for (const column of visible.sort((i, j) => sizes[j] - sizes[i]).slice(0, CHECKED_COLUMNS)) {
    const power = columnPower(column);
    view.adjoint(products, image);
    const overlaps = squares(products, width);
    const likeness = (k: number): number => (k !== column && powers[k] ? overlaps[k] / powers[k] : 0);
    const other = overlaps.reduce((most, _, k) => (likeness(k) > likeness(most) ? k : most), column);
    checked += sizes[column];
    if (likeness(other) < 0.5 * power) continue;
    const otherPower = columnPower(other);
    // The part of this column that the other cannot imitate.
    const distinct = power - overlaps[other] / otherPower;
    const isTwin = sizes[column] * distinct < 2 * noise;
    const ratio = products.slice(width * other, width * (other + 1)).map((part) => part / otherPower);
    if (isTwin) twins.push({ column, other, ratio });
    if (isTwin || distinct < (1 - coherent) * power) doubtful += sizes[column];
  }
  const power = dot(x, x);
  return { twins, ambiguous: visible.length > CHECKED_COLUMNS ? doubtful / checked : doubtful / power || 0 };
}

/** The assessment, with a further estimate of the error. */
export function withErrorAtLeast(assessment: Assessment, error: number): Assessment {
  return error > assessment.error ? { ...assessment, error, reliable: error < RELIABLE_ERROR } : assessment;
}

/** `trial` was fitted without its held-out rows, and `final` is the fit to be judged. */
export function assess(data: Regression, trial: Fit, final: Fit): Assessment {
  const width = widthOf(data.field);
  const y = entriesAt(data.y, final.rows, width);
  if (final.model.offset) centre(y, width);
  const unexplained = trial.heldOutError / meanSquare(y, final.rows.length) || 1;
  const surprise = trial.heldOutError / (trial.noise + dot(trial.variances, data.powers) / data.m);
  const [before, after] = [trial, final].map(({ variances }) => sum(variances.filter((_, j) => data.powers[j])));
  const [power, blind] = [dot(final.x, final.x), unmeasuredCount(data) / data.n];
  const { ambiguous, twins } = ambiguity(data, final);
  // An x with many non-zero entries can predict a few rows well by luck.
  const luck = final.nonZeroShare * data.n > 0.3 * data.m ? 1 + 25 / trial.heldOut.length : 1;
  const error = Math.max(
    (Math.max(1, surprise) * after) / power,
    // The jackknife: how far a tenth of the rows moved x, beyond what the trial's own uncertainty allows.
    (9 * (squaredDistance(trial.x, final.x) - 3 * before)) / power,
    // With fewer rows than unknowns, what passes for noise may be a part of x that is spread over many entries.
    data.m < data.n ? (luck * unexplained) / 4 : 0,
    ambiguous / 2,
    blind > 0.1 ? blind : 0,
  );
  const heldOutRows = trial.heldOut.length;
  return { reliable: error < RELIABLE_ERROR, error, heldOutRows, unexplained, surprise, twins, ambiguous };
}
