// What `auto` means for α and λ. Both come from the state evolution of a Bernoulli-Gaussian signal of density μ.
import type { Sizes } from '../model/operators/operator.ts';
import { alphaFor, lambdaFor, minimax, type SparseModel } from '../theory/soft-thresholding.ts';
import type { Settings } from './settings/settings.ts';

type Problem = Sizes & { readonly noiseVariance: number };

/** With too few measurements the minimax α stands for no positive λ. Then λ is this multiple of σ. */
const LEAST_LAMBDA = 0.1;

function modelOf({ mu }: Settings, { n, m, field, noiseVariance }: Problem): SparseModel {
  return { delta: m / n, mu, noiseVariance, field };
}

/** The α that was set; else the one that belongs to the λ that was set; else the minimax one. */
export function alphaOf(settings: Settings, problem: Problem): number {
  const { alpha, lambda, mu } = settings;
  if (alpha !== 'auto') return alpha;
  return lambda === 'auto' ? minimax(mu, problem.field).alpha : alphaFor(lambda, modelOf(settings, problem));
}

/** The λ that was set, or else the one that belongs to α. */
export function lambdaOf(settings: Settings, problem: Problem): number {
  if (settings.lambda !== 'auto') return settings.lambda;
  const paired = lambdaFor(alphaOf(settings, problem), modelOf(settings, problem));
  return paired || LEAST_LAMBDA * Math.sqrt(problem.noiseVariance);
}
