import { widthOf } from '../../numerics/linalg/vectors.ts';
import { normalVector } from '../../numerics/random.ts';
import { bernoulliGaussianDenoiser, bernoulliGaussianMmse } from '../denoisers/bernoulli-gaussian.ts';
import type { PriorFamily } from './prior.ts';

export const bernoulliGaussian: PriorFamily = {
  label: 'Bernoulli-Gaussian',
  needsComplex: false,
  readsMu: true,
  create: (field, mu) => ({
    // Every entry draws an amplitude, so raising μ adds to the support and moves nothing.
    draw(random, entries) {
      const [x, width] = [normalVector(random, entries, field, 1 / mu), widthOf(field)];
      for (let i = 0; i < entries; i++) if (random.uniform() >= mu) x.fill(0, width * i, width * (i + 1));
      return x;
    },
    nonZeroShare: mu,
    denoiser: () => bernoulliGaussianDenoiser(widthOf(field), mu),
    mmse: (variance) => bernoulliGaussianMmse(widthOf(field), mu, variance),
  }),
};
