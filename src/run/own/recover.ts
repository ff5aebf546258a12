// The library's way in for a user's own matrix or operator, and own denoiser. Everything is in the user's units.
import type { Denoiser } from '../../model/denoisers/denoiser.ts';
import { adjointError } from '../../model/operators/adjoint-check.ts';
import type { FieldVector, OwnMatrix } from '../../model/own-data.ts';
import { finish } from '../../numerics/generators.ts';
import { isSparse, type Matrix, type Products } from '../../numerics/linalg/matrix.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import { InputError, quote } from '../input-error.ts';
import { noiseInUse } from '../jobs/noise.ts';
import type { CurveResult } from '../results.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings/settings.ts';
import { solveExperiment } from '../execution/solve.ts';
import { type Answer, answer, ITERATIONS } from './answer/answer.ts';
import { checkShape, dividedBy, sizeText } from './checks.ts';
import { prepareMatrix } from './prepare-matrix.ts';
import { checkVectors, prepareVectors } from './prepare-vectors.ts';
import { lacksTruth } from './user-data.ts';
import { misfitWarnings, ownWarnings } from './warnings.ts';

/** Its products write into `out`, which holds zeros. It is real unless it says otherwise. */
export interface LinearOperator extends Products {
  readonly m: number;
  readonly n: number;
  readonly field?: Field;
}

/** Bare numbers are in A's field. */
type Vector = ArrayLike<number> | FieldVector;

export interface RecoveryInput {
  readonly A: Matrix | LinearOperator;
  readonly y: Vector;
  /** Left out, it is measured from x, or else learned. With no solver named it is always learned. */
  readonly noiseVariance?: number;
  /** To measure the MSE against. */
  readonly x?: Vector;
  /** In place of the prior's. */
  readonly denoiser?: Denoiser;
  /** With no solver, denoiser, prior or μ named, the method is chosen as `amp-lab solve` does. Otherwise `cd` unless given. */
  readonly solver?: SolverId;
  readonly settings?: Partial<Settings>;
  /** Whether to compute the SVD. Unless given, a matrix gets it where that is affordable, and an operator where it is needed. */
  readonly svd?: boolean;
}

/** The further fields of an `Answer`, such as `reliable`, are there when the method was left to be chosen. */
export interface Recovery
  extends
    Pick<CurveResult, 'mse' | 'matvecs' | 'seconds' | 'status' | 'failure'>,
    Partial<Omit<Answer, 'mse' | 'matvecs' | 'seconds'>> {
  /** Of a named solver, that of the last finished iteration; zeros if there was none. */
  readonly estimate: Float64Array;
  /** There was no x, so `mse` is the solver's own estimate. */
  readonly mseIsEstimated: boolean;
  readonly noiseVariance: number;
  readonly warnings: readonly string[];
}

/** Leaves room for an operator that works in FP32. */
const ADJOINT_TOLERANCE = 1e-4;

function checked(A: RecoveryInput['A']): OwnMatrix['A'] {
  const shape = { field: A.field ?? 'real', m: A.m, n: A.n };
  checkShape(shape);
  if ('entries' in A) {
    const count = widthOf(shape.field) * (isSparse(A) ? A.columns.length : A.m * A.n);
    if (A.entries.length !== count)
      throw new InputError(
        `The ${sizeText(A)} matrix has ${A.entries.length} numbers in its entries, and needs ${count}.`,
      );
    return { ...A, ...shape };
  }
  const error = adjointError(A);
  if (error > ADJOINT_TOLERANCE) {
    throw new InputError(
      `adjoint is not the adjoint of apply: ⟨u, Ax⟩ and ⟨Aᴴu, x⟩ differ by ${error.toPrecision(2)} of their size. ` +
        'Check its scale, its edges and, in the complex field, the conjugate.',
    );
  }
  return { ...shape, apply: (out, x) => A.apply(out, x), adjoint: (out, u) => A.adjoint(out, u) };
}

/** The user's denoiser, for vectors on the solvers' scale. */
function rescaled(denoise: Denoiser, unit: number): Denoiser {
  return (out, input, variance) => {
    const posterior = denoise(out, dividedBy(1 / unit, input), variance * unit ** 2);
    if (typeof posterior !== 'number')
      throw new InputError('The denoiser must return its posterior variance, a number.');
    out.set(dividedBy(unit, out));
    return posterior / unit ** 2;
  };
}

/** Estimates x from y = Ax + noise. A solver's failure is returned, and bad input throws an InputError. */
export function recover(input: RecoveryInput): Recovery {
  const { solver = 'cd', denoiser, noiseVariance } = input;
  if (!Object.hasOwn(SOLVERS, solver))
    throw new InputError(`${quote(solver)} is not a solver. Known: ${Object.keys(SOLVERS).join(', ')}.`);
  if (!input.y) throw new InputError('recover needs y, the measurements.');
  const A = checked(input.A);
  const vectorOf = (vector: Vector | undefined): FieldVector | undefined =>
    vector && ('field' in vector ? vector : { field: A.field, entries: Float64Array.from(vector) });
  const vectors = { x: vectorOf(input.x), y: vectorOf(input.y), noiseVariance };
  checkVectors(A, vectors);
  const { prior, mu, T } = input.settings ?? {};
  if (!input.solver && !denoiser && prior === undefined && mu === undefined) {
    const found = finish(answer(finish(prepareMatrix(A, false)), { ...vectors, y: vectors.y as FieldVector }, T));
    return { ...found, status: 'completed', mseIsEstimated: !input.x };
  }
  if (denoiser && SOLVERS[solver].factorisation)
    throw new InputError(
      `${solver} gives each entry a variance of its own, which a denoiser cannot take. Name another solver.`,
    );
  const needsSvd = SOLVERS[solver].needs || (noiseVariance === undefined && !input.x);
  const matrix = finish(prepareMatrix(A, input.svd ?? (needsSvd ? true : undefined)));
  const own = finish(prepareVectors(matrix, vectors, prior ? [prior] : []));
  const file = { ...own, denoiser: denoiser && (() => rescaled(denoiser, own.unit)) };

  // A denoiser that is not the posterior mean misjudges its own error, and a residual does not.
  const defaults: Partial<Settings> = { T: ITERATIONS, ...(denoiser && { variance: 'residual' }) };
  const settings = { ...DEFAULT_SETTINGS, ...defaults, ...input.settings };
  let estimate: Float64Array | undefined;
  const results = solveExperiment(
    { settings, curves: [{ solver, overrides: {} }], file },
    { reference: false, onEstimate: (latest) => (estimate = latest) },
  );
  const [{ spec, mse, matvecs, seconds, status, failure }] = results;
  return {
    matvecs,
    seconds,
    status,
    failure,
    mseIsEstimated: lacksTruth(file),
    estimate: estimate ?? new Float64Array(widthOf(spec.settings.field) * A.n),
    mse: mse.map((value) => value * own.unit ** 2),
    noiseVariance: finish(noiseInUse.work(spec)),
    warnings: [...ownWarnings(own), ...misfitWarnings(results)],
  };
}
