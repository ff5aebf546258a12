// Fits a user's x, y and noise variance to their matrix, and brings them to the solvers' scale.
import { ownOperator } from '../../model/operators/own.ts';
import { entriesIn, type FieldVector, type OwnData, type OwnMatrix } from '../../model/own-data.ts';
import { type PriorId, PRIORS } from '../../model/priors/registry.ts';
import type { Shape } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import { emStepFor } from '../../solvers/noise-em.ts';
import { InputError } from '../input-error.ts';
import type { Progress } from '../progress.ts';
import { type Answer, answer } from './answer/answer.ts';
import { meanSquare } from './columns.ts';
import { dividedBy, rootMeanSquare, sizeText } from './checks.ts';
import { LEAST_NOISE } from './measurements.ts';
import { fieldOf, type Vectors } from './user-data.ts';
import { residualOfTruth } from './warnings.ts';

/** Of y's power, the least that is put down to the signal. */
const LEAST_SIGNAL = 1e-3;
const EM_STEPS = 100;

const lengthOf = ({ field, entries }: FieldVector): number => entries.length / widthOf(field);

/** Quick, so that it can come before the SVD. */
export function checkVectors(A: Shape, vectors: Vectors): void {
  const { noiseVariance = 0 } = vectors;
  if (!(noiseVariance >= 0 && noiseVariance < Infinity))
    throw new InputError(`The noise variance is ${noiseVariance}: it must be a finite number, and not negative.`);
  for (const [name, size, other, side] of [['x', A.n, A.m, 'column'] as const, ['y', A.m, A.n, 'row'] as const]) {
    const vector = vectors[name];
    if (vector) sizeOf(name, vector, size);
    if (!vector || lengthOf(vector) === size) continue;
    const hint = lengthOf(vector) === other ? ' Is the matrix transposed, or are x and y swapped?' : '';
    throw new InputError(
      `${name} has ${lengthOf(vector)} entries, but the matrix is ${sizeText(A)}: it needs ${size}, one for each ${side}.${hint}`,
    );
  }
}

const sizeOf = (name: string, { field, entries }: FieldVector, count: number): number =>
  rootMeanSquare(entries, count, name, (index) => `entry ${Math.floor(index / widthOf(field)) + 1}`);

const divided = (divisor: number, { field, entries }: FieldVector): FieldVector => ({
  field,
  entries: dividedBy(divisor, entries),
});

/** The power of the x behind a y with ‖y‖² = N. With the SVD, a few large singular values do not decide it alone. */
function signalPower(matrix: OwnMatrix, y: FieldVector, known: number | undefined): number {
  const { m, n } = matrix.A;
  let variances = { v: Math.max(LEAST_SIGNAL, 1 - ((known ?? 0) * m) / n), sigma2: known ?? 0.01 };
  if (!matrix.svd) return variances.v;
  const field = fieldOf({ matrix, y });
  const step = emStepFor(entriesIn(field, y), { operator: ownOperator(matrix, field), m });
  for (let i = 0; i < EM_STEPS; i++) {
    const { v, sigma2 } = step(variances);
    variances = { v, sigma2: known ?? sigma2 };
  }
  return Math.max(LEAST_SIGNAL, variances.v);
}

/** Where y comes with neither x nor its noise variance, `found` must be the answer to it. */
export function withVectors(matrix: OwnMatrix, given: Vectors, found?: Answer): OwnData {
  const { A, gain } = matrix;
  const { noiseVariance } = given;
  checkVectors(A, given);
  const sizeOfX = given.x && sizeOf('x', given.x, A.n);
  const x = given.x && divided(sizeOfX as number, given.x);
  if (!given.y) return { matrix, x, unit: sizeOfX ?? 1 };

  const noiseOver = (size: number): number | undefined =>
    noiseVariance === undefined ? undefined : Math.max(LEAST_NOISE, noiseVariance / size / size);
  const sizeOfY = sizeOf('y', given.y, A.n);
  const unit =
    sizeOfX ?? (sizeOfY / gain) * Math.sqrt(signalPower(matrix, divided(sizeOfY, given.y), noiseOver(sizeOfY)));
  const y = divided(gain * unit, given.y);
  const noise =
    noiseOver(gain * unit) ?? (x && Math.max(LEAST_NOISE, meanSquare(residualOfTruth({ matrix, x, y }), A.m)));
  const learned = found && {
    estimate: dividedBy(unit, found.estimate),
    variance: found.deviation.reduce((total, each) => total + (each / unit) ** 2, 0) / A.n,
    noiseVariance: Math.max(LEAST_NOISE, found.noiseVariance / (gain * unit) / (gain * unit)),
    offsetPower: (Math.hypot(...[found.offset].flat()) / (gain * unit)) ** 2,
    reliable: found.reliable,
  };
  return { matrix, x, y, unit, noiseVariance: noise, learned };
}

/** Answers the problem first if runs with these priors need what that learns: the noise, or a constellation's scale. */
export function* prepareVectors(
  matrix: OwnMatrix,
  given: Vectors,
  priors: readonly PriorId[],
): Generator<Progress, OwnData> {
  const { x, y, noiseVariance } = given;
  const needed = noiseVariance === undefined || priors.some((id) => PRIORS[id].create('complex', 1).levels);
  return withVectors(matrix, given, y && !x && needed ? yield* answer(matrix, { ...given, y }) : undefined);
}
