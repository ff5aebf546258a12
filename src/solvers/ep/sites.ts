// Expectation propagation (EP) stands a Gaussian, called a site, in for the prior of each unknown.
import type { Shape } from '../../numerics/linalg/matrix.ts';
import { widthOf } from '../../numerics/linalg/vectors.ts';
import type { LinearPosterior } from './linear.ts';

/** A column of zeros removes none of the variance, and rounding must not remove all of it. */
const LEAST_SHARE = 1e-14;
/** A site is at most this many times as precise as the denoiser's input. */
const MOST_CERTAIN = 1e8;

export class Sites {
  /** Their means and variances. */
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** The denoiser's input, and the variance of each entry's error. */
  readonly r: Float64Array;
  readonly v: Float64Array;
  /** For the denoiser to write: the posterior means and variances. */
  readonly xHat: Float64Array;
  readonly vHat: Float64Array;
  private readonly width: number;

  constructor({ field, n }: Shape) {
    this.width = widthOf(field);
    [this.a, this.r, this.xHat] = [0, 1, 2].map(() => new Float64Array(this.width * n));
    [this.b, this.v, this.vHat] = [0, 1, 2].map(() => new Float64Array(n).fill(1));
  }

  /** Divides each site out of the linear stage's posterior, which leaves what the rest of the problem says of its unknown. */
  setInput({ shift, shares }: LinearPosterior): void {
    const { a, b, r, v, width } = this;
    for (let j = 0; j < b.length; j++) {
      const share = Math.min(Math.max(shares[j], LEAST_SHARE), 1 - LEAST_SHARE);
      v[j] = (b[j] * (1 - share)) / share;
      for (let k = width * j; k < width * (j + 1); k++) r[k] = a[k] + shift[k] / share;
    }
  }

  /** Moves each site by `step` towards what the denoiser added. Damping a and b themselves, not 1/b and a/b, diverges on a blur. */
  update(step: number, widest: number): void {
    const { a, b, r, v, xHat, vHat, width } = this;
    for (let j = 0; j < b.length; j++) {
      const precision = Math.max(1 / widest, Math.min(1 / vHat[j] - 1 / v[j], MOST_CERTAIN / v[j]));
      const mixed = step * precision + (1 - step) / b[j];
      for (let k = width * j; k < width * (j + 1); k++)
        a[k] = (step * (precision * xHat[k] + (xHat[k] - r[k]) / v[j]) + ((1 - step) * a[k]) / b[j]) / mixed;
      b[j] = 1 / mixed;
    }
  }

  /** OAMP's update: all the unknowns share the denoiser's mean slope, so the variances keep their proportions. */
  updateTogether(step: number): void {
    const { a, b, r, v, xHat, vHat } = this;
    const meanSlope = vHat.reduce((total, each, j) => total + each / v[j], 0) / v.length;
    const slope = Math.min(Math.max(meanSlope, 1 / MOST_CERTAIN), 0.99);
    for (let k = 0; k < a.length; k++) a[k] += step * ((xHat[k] - slope * r[k]) / (1 - slope) - a[k]);
    for (let j = 0; j < b.length; j++)
      b[j] = (step * Math.sqrt((v[j] * slope) / (1 - slope)) + (1 - step) * Math.sqrt(b[j])) ** 2;
  }
}
