// Answers a user's A and y with no options: an estimate of x in their units, and whether it can be relied on.
import { entriesIn, type FieldVector, type OwnMatrix } from '../../../model/own-data.ts';
import { conjugate, type Matrix } from '../../../numerics/linalg/matrix.ts';
import { dot, type Field, mix, squaredDistance, widthOf } from '../../../numerics/linalg/vectors.ts';
import { exactStageCost } from '../../../solvers/ep/linear.ts';
import type { Progress } from '../../progress.ts';
import { dividedBy } from '../checks.ts';
import { fieldOf, type Vectors } from '../user-data.ts';
import { entriesAt, type Model } from './fit.ts';
import { checkedByLeastSquares } from './least-squares.ts';
import { centre } from '../columns.ts';
import { type Regression, regressionOf, residualOf } from './regression.ts';
import { type Found, search } from './search.ts';
import { type Explanation, explain } from './wording.ts';

export interface Answer extends Explanation {
  readonly field: Field;
  readonly estimate: Float64Array;
  /** The standard deviation of each entry's error, as the method believes it. It is often too low. */
  readonly deviation: Float64Array;
  /** A·estimate + offset */
  readonly fitted: Float64Array;
  /** The constant in y = Ax + offset + noise: its real and imaginary parts in the complex field. */
  readonly offset: number | readonly number[];
  readonly noiseVariance: number;
  readonly method: Model['method'];
  readonly reliable: boolean;
  /** ‖x̂ − x‖²/‖x‖², if x was given. */
  readonly trueError?: number;
  /** The rows of y that were left out, counted from 0. */
  readonly outliers: readonly number[];
  /** For each iteration that led to the estimate. */
  readonly mse: readonly number[];
  readonly matvecs: readonly number[];
  readonly seconds: readonly number[];
}

/** EP is chosen when an iteration takes less than this. */
const AFFORDABLE = { seconds: 1.2, bytes: 5e8 };
export const ITERATIONS = 100;

/** An operator's entries, from as many products as its shorter side. */
function formed({ A }: OwnMatrix): Matrix {
  if ('entries' in A) return A;
  const { field, m, n } = A;
  const [width, wide] = [widthOf(field), m < n];
  const entries = new Float64Array(width * m * n);
  const [unit, image] = (wide ? [m, n] : [n, m]).map((length) => new Float64Array(width * length));
  for (let i = 0; i < Math.min(m, n); i++) {
    unit.fill(0)[width * i] = 1;
    A[wide ? 'adjoint' : 'apply'](image.fill(0), unit);
    if (wide) conjugate(image, field);
    image.forEach(
      (part, k) => (entries[wide ? width * n * i + k : n * (k - (k % width)) + width * i + (k % width)] = part),
    );
  }
  return { field, m, n, entries };
}

/** Hedges what the data leave open: rival models are averaged, and twins share their entry. */
function hedged(
  data: Regression,
  { final, assessment, others = [] }: Found,
): { x: Float64Array; variances: Float64Array } {
  const width = widthOf(data.field);
  const [x, variances] = [
    final.x.slice(),
    final.variances.map((each) => each * Math.max(1, assessment?.surprise ?? 1)),
  ];
  let total = 1;
  for (const { fit, weight } of others) {
    total += weight;
    mix(x, 1 - weight / total, x, weight / total, fit.x);
  }
  const unshared = x.slice();
  for (const { column, other, ratio } of assessment?.twins ?? []) {
    const half = unshared.slice(width * column, width * (column + 1)).map((part) => part / 2);
    const [[re, im = 0], [c, d = 0]] = [half, ratio];
    [re * c - im * d, re * d + im * c].slice(0, width).forEach((part, k) => (x[width * other + k] += part));
    half.forEach((part, k) => (x[width * column + k] -= part));
    variances[column] += dot(half, half);
    variances[other] += dot(half, half) * dot(ratio, ratio);
  }
  return { x, variances };
}

/** The vectors must have passed `checkVectors`. x serves only to measure the error. */
export function* answer(
  matrix: OwnMatrix,
  given: Vectors & { y: FieldVector },
  iterations = ITERATIONS,
): Generator<Progress, Answer> {
  const start = performance.now();
  const field = fieldOf({ matrix, y: given.y });
  const cost = exactStageCost({ field, m: matrix.A.m, n: matrix.A.n });
  const exact = cost.seconds < AFFORDABLE.seconds && cost.bytes < AFFORDABLE.bytes;
  const data = regressionOf(exact ? { ...matrix, A: formed(matrix) } : matrix, given.y);
  const [{ unitOfX, unitOfY }, width] = [data, widthOf(field)];
  const truth = given.x && { ...given.x, entries: dividedBy(unitOfX, given.x.entries) };
  const common = fieldOf({ matrix, ...given });
  const errorOf =
    truth &&
    ((entries: Float64Array) => squaredDistance(entriesIn(common, { field, entries }), entriesIn(common, truth)));
  const noise = given.noiseVariance === undefined ? undefined : given.noiseVariance / unitOfY / unitOfY;
  const task = { data, noise, errorOf, iterations };
  const found = yield* checkedByLeastSquares(task, yield* search(task, exact ? 'ep' : 'oamp'));

  const { final, assessment, outliers } = found;
  const { x, variances } = hedged(data, found);
  const z = residualOf(data, x);
  const offset =
    final.model.offset && !data.intercept ? centre(entriesAt(z, final.rows, width), width) : new Float64Array(width);
  return {
    ...explain(data, found, exact ? undefined : cost, noise),
    field,
    estimate: x.map((each) => each * unitOfX),
    deviation: variances.map((each) => Math.sqrt(each) * unitOfX),
    fitted: z.map((each, k) => (data.y[k] - each + offset[k % width]) * unitOfY),
    offset: width === 1 ? offset[0] * unitOfY : [offset[0] * unitOfY, offset[1] * unitOfY],
    noiseVariance: given.noiseVariance ?? final.noise * unitOfY ** 2,
    method: final.model.method,
    reliable: assessment?.reliable ?? false,
    trueError: truth && errorOf && errorOf(x) / dot(truth.entries, truth.entries),
    outliers,
    mse: final.history.map(({ mse }) => mse * unitOfX ** 2),
    matvecs: final.history.map(({ matvecs }) => matvecs),
    seconds: final.history.map(({ clock }) => (clock - start) / 1000),
  };
}
