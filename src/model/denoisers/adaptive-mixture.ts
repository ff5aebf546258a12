// A prior that is learned as it is used: a mixture of Gaussians whose weights, means and variances follow EM.

/** The denoiser's input r, with an error variance v for each entry, and room for the posterior means and variances. */
export type Beliefs = Readonly<Record<'r' | 'v' | 'xHat' | 'vHat', Float64Array>>;

interface Component {
  weight: number;
  re: number;
  im: number;
  variance: number;
}

const component = (weight: number, variance: number, re = 0, im = 0): Component => ({ weight, re, im, variance });

export const USUAL_SHARE = 0.3;

export class AdaptiveMixture {
  private readonly components: Component[];

  /**
   * It starts from a signal of about unit power, with this share of non-zero entries. A component of variance zero stays
   * the entries that are exactly zero. With a share of 1 the prior is one Gaussian.
   */
  constructor(
    private readonly width: number,
    share = USUAL_SHARE,
  ) {
    const corners = width === 1 ? [[-2], [2]] : [1.4, -1.4].flatMap((re) => [1.4, -1.4].map((im) => [re, im]));
    const size = Math.sqrt(USUAL_SHARE / share);
    const sides = corners.map(([re, im = 0]) =>
      component((2 * share) / 3 / corners.length, size ** 2, size * re, size * im),
    );
    const middle = component(share / 3, 4 * size ** 2);
    this.components = share < 1 ? [component(1 - share, 0), middle, ...sides] : [component(1, 1)];
  }

  /** The share of the entries that are not zero, and their mean square. */
  get nonZero(): { share: number; power: number } {
    let [share, power] = [0, 0];
    for (const { weight, re, im, variance } of this.components.slice(this.components.length > 1 ? 1 : 0))
      [share, power] = [share + weight, power + weight * (variance + re * re + im * im)];
    return { share, power: power / share };
  }

  /** Writes the posterior of each entry, and then takes one EM step. */
  denoise({ r, v, xHat, vHat }: Beliefs): void {
    const { components, width } = this;
    const K = components.length;
    const [p, gains, moveRe, moveIm] = [0, 1, 2, 3].map(() => new Float64Array(K));
    const sums = components.map(() => component(1e-12, 0));
    const logWeights = components.map(({ weight }) => Math.log(weight));
    for (let j = 0; j < v.length; j++) {
      let [largest, total, re, im, spread] = [-Infinity, 0, 0, 0, 0];
      for (let k = 0; k < K; k++) {
        const c = components[k];
        const variance = c.variance + v[j];
        const gapRe = r[width * j] - c.re;
        const gapIm = width === 2 ? r[2 * j + 1] - c.im : 0;
        p[k] = logWeights[k] - (width / 2) * (Math.log(variance) + (gapRe * gapRe + gapIm * gapIm) / variance);
        largest = Math.max(largest, p[k]);
        gains[k] = c.variance / variance;
        moveRe[k] = gains[k] * gapRe;
        moveIm[k] = gains[k] * gapIm;
      }
      for (let k = 0; k < K; k++) total += p[k] = Math.exp(p[k] - largest);
      for (let k = 0; k < K; k++) {
        p[k] /= total;
        re += p[k] * (components[k].re + moveRe[k]);
        im += p[k] * (components[k].im + moveIm[k]);
      }
      for (let k = 0; k < K; k++) {
        const within = gains[k] * v[j];
        spread += p[k] * (within + (components[k].re + moveRe[k] - re) ** 2 + (components[k].im + moveIm[k] - im) ** 2);
        sums[k].weight += p[k];
        sums[k].re += p[k] * moveRe[k];
        sums[k].im += p[k] * moveIm[k];
        sums[k].variance += p[k] * (within + moveRe[k] ** 2 + moveIm[k] ** 2);
      }
      xHat[width * j] = re;
      if (width === 2) xHat[2 * j + 1] = im;
      vHat[j] = spread;
    }
    components.forEach((c, k) => {
      const { weight: count } = sums[k];
      const [re, im] = [sums[k].re / count, sums[k].im / count];
      // A component that holds only an entry or two would shrink onto them, and then be sure of their errors too.
      const narrowest = ((c.re + re) ** 2 + (c.im + im) ** 2) * Math.exp(-count);
      const variance = Math.max(narrowest, sums[k].variance / count - re * re - im * im);
      Object.assign(c, component(count / v.length, variance, c.re + re, c.im + im));
    });
  }
}
