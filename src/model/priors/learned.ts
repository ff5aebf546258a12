import { widthOf } from '../../numerics/linalg/vectors.ts';
import { learningDenoiser } from '../denoisers/learned.ts';
import { bernoulliGaussian } from './bernoulli-gaussian.ts';
import type { PriorFamily } from './prior.ts';

/** The signal is the one that `bg` draws from the same seed, but the denoiser is told nothing of it. */
export const learned: PriorFamily = {
  label: 'Learned',
  needsComplex: false,
  readsMu: true,
  learns: true,
  create: (field, mu) => ({
    draw: bernoulliGaussian.create(field, mu).draw,
    denoiser: () => learningDenoiser(widthOf(field)),
  }),
};
