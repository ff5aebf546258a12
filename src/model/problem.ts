import { fromDecibels } from '../numerics/decibels.ts';
import { awaited } from '../numerics/generators.ts';
import { addScaled } from '../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../numerics/random.ts';
import type { MatrixKind } from './operators/matrix-kind.ts';
import { mixed } from './operators/mix.ts';
import type { Operator, Sizes } from './operators/operator.ts';
import { ownKind } from './operators/own.ts';
import { MATRICES } from './operators/registry.ts';
import { entriesIn, NO_DATA, type OwnData } from './own-data.ts';
import { arrangeAsLetters } from './pictures/letters.ts';
import { pictureOf, picturePrior } from './pictures/picture.ts';
import { fittedToSignal } from './priors/constellation.ts';
import type { Prior } from './priors/prior.ts';
import { PRIORS } from './priors/registry.ts';
import { type Recipe, remembered, sizesOf } from './recipe.ts';
import type { Spectrum } from './spectra/spectrum.ts';

/** What is assumed of y = Ax + noise, apart from A. */
export interface Model extends Sizes {
  /** σ² */
  readonly noiseVariance: number;
  readonly prior: Prior;
}

/** What theory needs of a problem: its sizes and distributions, and none of its vectors. */
export interface Ensemble extends Model {
  readonly spectrum: Spectrum;
  /** The denoiser's expected error, for an input of that variance. */
  mmse(variance: number): number;
}

/** A problem whose signal may be unknown. */
export interface Measurements extends Model {
  readonly operator: Operator;
  readonly x?: Float64Array;
  readonly y: Float64Array;
}

export interface Problem extends Measurements {
  readonly x: Float64Array;
}

export function modelOf(recipe: Recipe, { denoiser, photograph, x, learned }: OwnData = NO_DATA): Model {
  const picture = pictureOf(recipe, photograph);
  const named = picture ? picturePrior(picture, recipe.field) : PRIORS[recipe.prior].create(recipe.field, recipe.mu);
  const signal = x ? { estimate: entriesIn(recipe.field, x), variance: 0 } : learned?.reliable && learned;
  const prior = signal ? fittedToSignal(named, recipe.field, signal) : named;
  return {
    ...sizesOf(recipe),
    noiseVariance: fromDecibels(-recipe.snr),
    prior: denoiser ? { draw: prior.draw, denoiser } : prior,
  };
}

export function kindOf(recipe: Pick<Recipe, 'matrix'>, own: OwnData = NO_DATA): MatrixKind {
  return own.matrix ? ownKind(own.matrix) : MATRICES[recipe.matrix];
}

function drawnSignal({ seed, n, field, mu, prior, signal }: Recipe, model: Model): Float64Array {
  const draw = (): Float64Array => model.prior.draw(seededRandom(seed, 'signal'), n);
  // The settings do not say which photograph it is.
  if (signal === 'phantom') return draw();
  return remembered([signal, seed, n, field, prior, mu], () =>
    signal === 'picture' ? arrangeAsLetters(draw(), field) : draw(),
  );
}

/**
 * Measures the user's signal, or a drawn one, through the user's matrix, or a drawn one. Yields the fraction done while
 * it builds a dense matrix. The problem's vectors are shared: do not write to them.
 */
export function* buildProblem(recipe: Recipe, own: OwnData = NO_DATA): Generator<number, Problem> {
  const { seed, field } = recipe;
  const model = modelOf(recipe, own);
  const A = yield* awaited(kindOf(recipe, own).draw(recipe));
  const operator = recipe.mix ? mixed(A, field, seed) : A;
  const x = own.x ? entriesIn(field, own.x) : drawnSignal(recipe, model);
  const noise = remembered(['noise', seed, model.m, field], () =>
    normalVector(seededRandom(seed, 'noise'), model.m, field),
  );
  const y = new Float64Array(operator.outputLength);
  operator.apply(y, x);
  addScaled(y, Math.sqrt(model.noiseVariance), noise);
  return { ...model, operator, x, y };
}
