import type { Prior } from '../priors/prior.ts';
import { AdaptiveMixture, type Beliefs } from './adaptive-mixture.ts';
import type { Denoiser } from './denoiser.ts';

/**
 * A denoiser for an input whose entries have error variances of their own. It returns the mean square of the prior's
 * non-zero entries.
 */
export type EntryDenoiser = (beliefs: Beliefs) => number;

/** A known prior treats its entries alike, so its denoiser can take them one at a time. Any other prior is learned. */
export function entryDenoiser(prior: Prior, denoise: Denoiser, width: number): EntryDenoiser {
  const mixture = new AdaptiveMixture(width);
  const [input, output] = [new Float64Array(width), new Float64Array(width)];
  return (beliefs) => {
    const { r, v, xHat, vHat } = beliefs;
    if (!prior.mmse) {
      mixture.denoise(beliefs);
      return mixture.nonZero.power;
    }
    for (let j = 0; j < v.length; j++) {
      input.set(r.subarray(width * j, width * (j + 1)));
      vHat[j] = denoise(output, input, v[j]);
      xHat.set(output, width * j);
    }
    return 1 / (prior.nonZeroShare ?? 1);
  };
}
