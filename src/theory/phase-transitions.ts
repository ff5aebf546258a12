// The least δ that recovers a Bernoulli-Gaussian signal through a large IID Gaussian matrix.
import { PRIORS, type PriorId } from '../model/priors/registry.ts';
import { BoundedCache } from '../numerics/bounded-cache.ts';
import type { Field } from '../numerics/linalg/vectors.ts';
import { type BayesThresholds, bayesThresholds, type ScalarChannel, scalarChannel } from './potential.ts';
import { minimax } from './soft-thresholding.ts';

export interface Thresholds {
  /** Donoho and Tanner's, for the LASSO without noise. */
  readonly lasso: number;
  /** Null where noise has made the transition gradual. */
  readonly bayes: BayesThresholds | null;
}

export type Phase = 'easy' | 'hard' | 'impossible';

const channels = new BoundedCache<ScalarChannel>(2 ** 21);

/** Null for a prior that is learned, whose MMSE is not known beforehand. */
export function channelOf(prior: PriorId, field: Field, mu: number): ScalarChannel | null {
  const key = [prior, field, mu].join();
  const { mmse } = PRIORS[prior].create(field, mu);
  return mmse ? (channels.get(key) ?? channels.set(key, scalarChannel(mmse), 4096)) : null;
}

export function thresholdsAt(mu: number, field: Field, noise: number): Thresholds {
  const channel = channelOf('bg', field, mu) as ScalarChannel;
  return { lasso: minimax(mu, field).risk, bayes: bayesThresholds(channel, noise) };
}

/** Null where there is no sharp transition. AMP is then as good as any estimator at every δ. */
export function phaseOf({ bayes }: Thresholds, delta: number): Phase | null {
  return bayes && (delta > bayes.amp ? 'easy' : delta > bayes.optimal ? 'hard' : 'impossible');
}
