import { normalVector } from '../../numerics/random.ts';
import { scale } from '../../numerics/linalg/vectors.ts';
import type { PriorFamily } from './prior.ts';

const mmse = (variance: number): number => variance / (1 + variance);

export const gaussian: PriorFamily = {
  label: 'Gaussian',
  needsComplex: false,
  readsMu: false,
  create: (field) => ({
    draw: (random, entries) => normalVector(random, entries, field),
    denoiser: () => (out, input, variance) => {
      scale(out, 1 / (1 + variance), input);
      return mmse(variance);
    },
    mmse,
  }),
};
