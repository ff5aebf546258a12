// Finds the model that best predicts rows that it was not shown, and fits it to all the rows.
import { dot, squaredDistance, widthOf } from '../../../numerics/linalg/vectors.ts';
import { normalVector, permutation, seededRandom } from '../../../numerics/random.ts';
import { quantileOfSorted } from '../../../numerics/statistics.ts';
import type { Progress } from '../../progress.ts';
import { entriesAt, fit, type Fit, type Model, type Task } from './fit.ts';
import { centre, normSpread, squares } from '../columns.ts';
import { type Regression, sum } from './regression.ts';
import { assess, type Assessment, withErrorAtLeast } from './verdict.ts';

export interface Found {
  readonly final: Fit;
  /** The fit without the held-out rows, from which `final` went on. Absent when there were too few rows to hold out. */
  readonly trial?: Fit;
  readonly assessment?: Assessment;
  /** The rows that were left out of every fit. */
  readonly outliers: readonly number[];
  /** Fits of other models to average with `final`, each with its weight beside a weight of 1 for `final`. */
  readonly others?: readonly { readonly fit: Fit; readonly weight: number }[];
  /** Present if `final` solves y = Ax exactly. A square A leaves no row to confirm that y has no noise. */
  readonly direct?: 'confirmed' | 'assumed';
}

type Candidate = Found & Required<Pick<Found, 'trial' | 'assessment'>>;

export const FEWEST_ROWS = 20;
const [FEWEST_HELD_OUT, MOST_HELD_OUT] = [5, 1000];
/** Held-out errors within this factor of each other differ by chance. */
const CLEARLY = 1.3;
const OUTLIER_ROUNDS = 5;
/** An answer whose estimated error is below this, −20 dB, leaves other models nothing to gain. */
const SURE = 0.01;

const medianOf = (values: Float64Array): number => quantileOfSorted(values.slice().sort(), 0.5);

/** Rows whose residuals are five deviations out, or three for a poor fit, if they hold much of the residual's power. */
function outliersOf({ final, assessment }: Candidate, width: number): number[] {
  const errors = squares(final.residual, width);
  // Below the second bound they are rounding errors.
  const limit = Math.max((assessment.reliable ? 55 : 16) * medianOf(errors), 1e-12);
  const rows = [...errors.keys()].filter((i) => errors[i] > limit);
  return rows.length <= errors.length / 5 && sum(errors.filter((error) => error > limit)) > 0.2 * sum(errors)
    ? rows
    : [];
}

/** Whether adding a constant to x mostly adds a constant to Ax. With rows to spare, a small difference in their sums tells the two apart. */
function hasEvenRowSums({ field, m, n, apply }: Regression): boolean {
  const [width, sums] = [widthOf(field), new Float64Array(widthOf(field) * m)];
  apply(sums, new Float64Array(width * n).fill(1));
  const power = dot(sums, sums);
  centre(sums, width);
  return dot(sums, sums) < (m > 2 * n ? 1e-4 : 0.2) * power;
}

/**
 * The rows in the order in which they are held out. Where the distinct rows are too few to determine x, the repeats of
 * a row stay together, because any x that fits one of them predicts the others.
 */
function shuffledRows({ field, m, n, apply }: Regression): Uint32Array {
  const [random, image] = [seededRandom(0, 'held out'), new Float64Array(widthOf(field) * m)];
  const rows = permutation(random, m);
  apply(image, normalVector(random, n, field));
  const repeats = new Map<number, number[]>();
  for (const i of rows) {
    const fingerprint = Math.fround(image[widthOf(field) * i]);
    const alike = repeats.get(fingerprint) ?? [];
    alike.push(i);
    repeats.set(fingerprint, alike);
  }
  // Rows of zeros are alike, but are no repeats of a measurement.
  const zeros = repeats.get(0) ?? [];
  repeats.delete(0);
  return repeats.size >= FEWEST_ROWS && repeats.size < 0.9 * n
    ? Uint32Array.from([...repeats.values(), zeros].flat())
    : rows;
}

/** An offset takes up a row, so it is fitted only where rows are to spare and it stands well out of the noise. */
function* fitFewRows(task: Task, usual: Model): Generator<Progress, Fit> {
  const { m, n } = task.data;
  const fitWith = (offset: boolean): Generator<Progress, Fit> =>
    fit(
      task,
      { ...usual, offset, sparse: m <= n },
      new Uint32Array(m).map((_, i) => i),
      new Uint32Array(),
      'Fitting',
    );
  const free = m > n + 3 && (yield* fitWith(true));
  return free && m * dot(free.offset, free.offset) > 25 * free.noise ? free : yield* fitWith(false);
}

/** Where no model predicts well, the best of them is so by chance, and their average is nearer to x than most of them. */
function* averaged(best: Candidate, rivals: readonly Fit[]): Generator<Progress, Found> {
  const { trial, final, assessment } = best;
  // The held-out rows may have been just what the trial lacked.
  if (assessment.reliable || assessment.unexplained < 0.05 || sum(final.variances) < SURE * dot(final.x, final.x))
    return best;
  const others = [];
  for (const rival of rivals) {
    // The cube root of the ratio of the held-out rows' likelihoods, which itself would trust so few rows too far.
    const weight = (trial.heldOutError / rival.heldOutError) ** (trial.heldOut.length / 6);
    const superseded = rival.model.firstNoise < trial.model.firstNoise;
    if (rival !== trial && !superseded && weight > 0.1)
      others.push({ fit: yield* rival.extend('Averaging the models'), weight });
  }
  return { ...best, others };
}

export function* search(task: Task, method: Model['method']): Generator<Progress, Found> {
  const { data } = task;
  const width = widthOf(data.field);
  const usual: Model = {
    method,
    sparse: true,
    offset: data.powers.some(Boolean),
    standardised: false,
    firstNoise: 0.01,
  };
  if (data.m < FEWEST_ROWS) return { final: yield* fitFewRows(task, usual), outliers: [] };

  const shuffled = shuffledRows(data);
  const count = Math.min(MOST_HELD_OUT, Math.max(FEWEST_HELD_OUT, Math.round(data.m / 10)));
  function tryModel(
    model: Model,
    activity: string,
    outliers: readonly number[],
    held = shuffled.subarray(0, count),
  ): Generator<Progress, Fit> {
    const [dropped, absent] = [new Set(outliers), new Set([...outliers, ...held])];
    return fit(
      task,
      model,
      shuffled.filter((i) => !absent.has(i)).sort(),
      held.filter((i) => !dropped.has(i)),
      activity,
    );
  }
  function* complete(trial: Fit, outliers: readonly number[]): Generator<Progress, Candidate> {
    const extended = yield* trial.extend('Adding the held-out rows');
    // It goes on from the trial's last iterate, not its best, so it may have diverged from the start.
    const final = dot(extended.residual, extended.residual) > 2 * dot(data.y, data.y) ? trial : extended;
    return { trial, final, outliers, assessment: assess(data, trial, final) };
  }
  let best = yield* complete(yield* tryModel(usual, 'Fitting all but the held-out rows', []), []);
  let rivals = [best.trial];
  function* consider(change: Partial<Model>, activity: string, margin: number): Generator<Progress, void> {
    const rival = yield* tryModel({ ...best.trial.model, ...change }, activity, best.outliers);
    if (margin * rival.heldOutError < best.trial.heldOutError) best = yield* complete(rival, best.outliers);
    rivals.push(rival);
    // Models that predict equally well, and yet disagree on x, show that the rows do not determine it.
    const { x, variances, heldOutError } = best.trial;
    for (const equal of rivals.filter((each) => each.heldOutError < CLEARLY * heldOutError)) {
      const error = (squaredDistance(equal.x, x) - sum(variances)) / dot(x, x) / 2;
      best = { ...best, assessment: withErrorAtLeast(best.assessment, error) };
    }
  }

  if (normSpread(data.powers) > 3 && best.assessment.error > SURE)
    yield* consider({ standardised: true }, 'Trying columns of equal norm', CLEARLY);
  // A sparse EP fit that predicts closely, as it expected to, is in doubt only for what A does not measure. No model mends that.
  const explained = ({ final, assessment }: Candidate): boolean =>
    assessment.reliable ||
    (method === 'ep' && final.nonZeroShare < 0.2 && assessment.unexplained < 0.05 && assessment.surprise < 2);
  // EM lowers a guess of the noise that is too high much faster than it raises one that is too low.
  if (task.noise === undefined && (!explained(best) || best.assessment.surprise > 2)) {
    // A wide fit that began with little noise, and predicts little, has most likely fitted the noise.
    const overfitted = data.m < data.n && best.assessment.unexplained > 0.5;
    yield* consider(
      { firstNoise: 0.8 },
      'Trying more noise',
      best.assessment.reliable ? CLEARLY : overfitted ? 1 / 2 : 1,
    );
  }
  for (let round = 0, latest = best; round < OUTLIER_ROUNDS; round++) {
    const outliers = outliersOf(latest, width);
    if (outliers.length === 0 || outliers.join() === latest.outliers.join()) break;
    latest = yield* complete(yield* tryModel(best.trial.model, 'Fitting without outliers', outliers), outliers);
    const [now, before] = [latest, best].map(({ trial }) =>
      medianOf(squares(entriesAt(trial.residual, latest.trial.heldOut, width), width)),
    );
    // Dropping the rows that a poor fit predicts worst would only flatter it.
    if (now <= before && latest.assessment.reliable && latest.trial.heldOut.length >= 0.7 * count)
      [best, rivals] = [latest, [latest.trial]];
    else if (best.assessment.reliable) break;
  }
  // Only zeros in x can tell its mean from an offset, where the rows of A have equal sums.
  if (!data.intercept && hasEvenRowSums(data) && (best.final.nonZeroShare > 0.5 || !best.assessment.reliable))
    yield* consider({ offset: false }, 'Trying no offset', 1 / CLEARLY);
  if (explained(best)) return best;
  if (count >= 2 * FEWEST_HELD_OUT && count < MOST_HELD_OUT) {
    // Near the fewest rows that suffice, the tenth that was held out may have been needed.
    const held = shuffled.subarray(count, count + Math.max(FEWEST_HELD_OUT, Math.round(count / 3)));
    const second = yield* complete(
      yield* tryModel(best.trial.model, 'Holding out fewer rows', best.outliers, held),
      best.outliers,
    );
    if (second.assessment.error < SURE) return second;
  }
  yield* consider({ method: 'lasso' }, 'Trying the LASSO', method === 'ep' ? 2 : 1);
  if (!best.assessment.reliable) {
    // An x that predicts y closely, and yet is neither sparse nor sure, more likely has no zeros at all.
    const seemsDense = best.assessment.unexplained < 0.05 && best.final.nonZeroShare > 0.2;
    yield* consider({ method, sparse: false }, 'Trying a prior without zeros', seemsDense ? 1 / 4 : 1);
  }
  return yield* averaged(best, rivals);
}
