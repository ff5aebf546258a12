import { bernoulliGaussian } from './bernoulli-gaussian.ts';
import { bpsk, qam16, qam64, qpsk } from './constellation.ts';
import { gaussian } from './gaussian.ts';
import { learned } from './learned.ts';
import type { PriorFamily } from './prior.ts';

export const PRIORS = { bg: bernoulliGaussian, gaussian, bpsk, qpsk, qam16, qam64, learned } satisfies Record<
  string,
  PriorFamily
>;

export type PriorId = keyof typeof PRIORS;
