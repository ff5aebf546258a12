// One fit of a model to some rows of a user's problem, and its errors on the rest.
import { dot, widthOf } from '../../../numerics/linalg/vectors.ts';
import { Progress } from '../../progress.ts';
import { lassoPath } from './lasso.ts';
import { type Iterate, type Method, propagation } from './propagation.ts';
import { centre, meanSquare } from '../columns.ts';
import { type Regression, residualOf, sum, viewOf } from './regression.ts';

export interface Model {
  readonly method: 'ep' | 'oamp' | 'lasso';
  /** Whether the prior is the mixture with zeros, or one Gaussian. */
  readonly sparse: boolean;
  readonly offset: boolean;
  /** The share of y's power that is first put down to noise. */
  readonly firstNoise: number;
  /** Whether the prior is that of each entry times its column's norm, as suits features in different units. */
  readonly standardised: boolean;
}

/** What holds for every fit of one problem. Variances and x are on the regression's scale. */
export interface Task {
  readonly data: Regression;
  readonly noise?: number;
  /** ‖x̂ − x‖², where x is known. It goes only into the history. */
  readonly errorOf?: (estimate: Float64Array) => number;
  readonly iterations: number;
}

export interface Fit extends Iterate {
  readonly model: Model;
  /** The rows that were fitted, and those that were held out. */
  readonly rows: Uint32Array;
  readonly heldOut: Uint32Array;
  readonly offset: Float64Array;
  /** y − Ax − offset, in every row. */
  readonly residual: Float64Array;
  /** Its mean square in the rows that were held out. */
  readonly heldOutError: number;
  readonly converged: boolean;
  /** For each iteration up to this one: the MSE, true or believed, the matvecs so far, and the clock in milliseconds. */
  readonly history: readonly { mse: number; matvecs: number; clock: number }[];
  /** Goes on from here, with the held-out rows too. */
  extend(activity: string): Generator<Progress, Fit>;
}

/** About as many iterations as a fit takes, by which its progress is guessed. */
const USUAL_ITERATIONS = 20;
/** A fit that has not bettered its best iterate for this long is going round in circles. */
const PATIENCE = 15;

export function entriesAt(vector: Float64Array, rows: Uint32Array, width: number): Float64Array {
  return new Float64Array(width * rows.length).map((_, k) => vector[width * rows[Math.floor(k / width)] + (k % width)]);
}

/** Scales for the columns, under which x has about unit power. */
function scalesFor(data: Regression, rows: Uint32Array, { standardised }: Model): Float64Array {
  const typical = sum(data.powers) / data.n;
  const scales = data.powers.map((power) => (standardised && power ? Math.sqrt(typical / power) : 1));
  const y = entriesAt(data.y, rows, widthOf(data.field));
  centre(y, widthOf(data.field));
  const power = (meanSquare(y, rows.length) * data.m) / (typical * data.n);
  const unit = Math.sqrt(power > 1e-28 && power < Infinity ? power : data.m / data.n);
  return scales.map((scale) => unit * scale);
}

/** Sets the intercept's entry of x to offset / value, and gives 1/|value|². */
function carryOffset(
  x: Float64Array,
  offset: Float64Array,
  { column, value }: NonNullable<Regression['intercept']>,
): number {
  const [[re, im = 0], [c, d = 0], gain] = [offset, value, 1 / dot(value, value)];
  x.set([gain * (re * c + im * d), gain * (im * c - re * d)].slice(0, value.length), value.length * column);
  return gain;
}

export function fit(
  { data, noise, errorOf, iterations }: Task,
  model: Model,
  rows: Uint32Array,
  heldOut: Uint32Array,
  activity: string,
): Generator<Progress, Fit> {
  const [width, scales] = [widthOf(data.field), scalesFor(data, rows, model)];
  const unscaled = (x: Float64Array): Float64Array => x.map((each, k) => each * scales[Math.floor(k / width)]);
  function errorsOf(x: Float64Array, fitted: Uint32Array): Pick<Fit, 'offset' | 'residual' | 'heldOutError'> {
    const z = residualOf(data, x);
    const offset = model.offset ? centre(entriesAt(z, fitted, width), width) : new Float64Array(width);
    const residual = z.map((each, k) => each - offset[k % width]);
    return { offset, residual, heldOutError: meanSquare(entriesAt(residual, heldOut, width), heldOut.length) };
  }
  const intercept = model.offset ? data.intercept : undefined;
  const unmeasured = model.offset ? [...data.powers.keys()].filter((j) => !data.powers[j]) : [];
  const first = viewOf(data, rows, scales, model.offset);
  const method: Method =
    model.method === 'lasso'
      ? lassoPath()
      : propagation(first, model.method === 'ep', model.sparse, model.firstNoise, noise);

  function* run(fitted: Uint32Array, before: Fit['history'], label: string): Generator<Progress, Fit> {
    const history = [...before];
    const zeros = new Float64Array(width * data.n);
    let best = {
      x: zeros,
      variances: scales.map((each) => each ** 2),
      noise: 1,
      nonZeroShare: 0,
      score: Infinity,
    } as Iterate;
    let [length, converged] = [history.length, true];
    for (const iterate of method(fitted === rows ? first : viewOf(data, fitted, scales, model.offset))) {
      const [x, variances] = [unscaled(iterate.x), iterate.variances.map((each, j) => each * scales[j] ** 2)];
      for (const j of unmeasured) x.fill(0, width * j, width * (j + 1));
      if (intercept)
        variances[intercept.column] =
          carryOffset(x, errorsOf(x, fitted).offset, intercept) * (iterate.noise / fitted.length);
      const mse = (errorOf?.(x) ?? sum(variances)) / data.n;
      const count = history.push({ mse, matvecs: data.matvecs, clock: performance.now() }) - before.length;
      const finite = Number.isFinite(dot(x, x) + mse + iterate.noise);
      if (finite && iterate.score < best.score) [best, length] = [{ ...iterate, x, variances }, history.length];
      converged = finite && count < iterations && history.length < length + PATIENCE;
      if (!converged) break;
      yield new Progress(label, 1 - Math.exp(-count / USUAL_ITERATIONS));
    }
    const kept = history.slice(0, length);
    const extend = (next: string): Generator<Progress, Fit> =>
      run(Uint32Array.from([...rows, ...heldOut]).sort(), kept, next);
    return { ...best, ...errorsOf(best.x, fitted), model, rows: fitted, heldOut, converged, history: kept, extend };
  }
  return run(rows, [], activity);
}
