import { kernelsFor } from '../../numerics/simd/dispatch.ts';
import type { Denoiser } from './denoiser.ts';

/** An active entry is estimated as gain·r, and the log-odds against its being active are offset − slope·|r|². */
interface Posterior {
  readonly gain: number;
  readonly offset: number;
  readonly slope: number;
}

/** Writes the posterior means, and returns the sum of the posterior variances. `width` doubles make an entry. */
function shrink(
  out: Float64Array,
  input: Float64Array,
  width: number,
  { gain, offset, slope }: Posterior,
  variance: number,
): number {
  // The kernels use `out` as scratch.
  const simd = input.length % 4 === 0 && out !== input ? kernelsFor(out, input) : undefined;
  const kernel = width === 2 ? simd?.shrinkComplex : simd?.shrinkReal;
  if (kernel) return kernel(out.byteOffset, input.byteOffset, input.byteLength, gain, offset, slope, variance);
  let total = 0;
  for (let i = 0; i < input.length; i += width) {
    const squared = input[i] * input[i] + (width === 2 ? input[i + 1] * input[i + 1] : 0);
    // Held to where the odds, and their products with a variance, are normal numbers.
    const odds = Math.exp(Math.min(Math.max(offset - slope * squared, -600), 709));
    const active = 1 / (1 + odds);
    for (let part = i; part < i + width; part++) out[part] = active * gain * input[part];
    total += active * (odds * active * gain * gain * squared + gain * variance);
  }
  return total;
}

function posteriorAt(width: number, mu: number, variance: number): Posterior {
  const gain = 1 / mu / (1 / mu + variance);
  const offset = Math.log((1 - mu) / mu) + (width / 2) * Math.log1p(1 / mu / variance);
  return { gain, offset, slope: ((width / 2) * gain) / variance };
}

export function bernoulliGaussianDenoiser(width: number, mu: number): Denoiser {
  return (out, input, variance) =>
    (width * shrink(out, input, width, posteriorAt(width, mu, variance), variance)) / input.length;
}

const LOG_RADIUS_STEP = 0.02;

/** The error with the support known, plus the cost of doubting it: a trapezoid rule in log|r|. */
export function bernoulliGaussianMmse(width: number, mu: number, variance: number): number {
  const { gain, offset, slope } = posteriorAt(width, mu, variance);
  const spread = 1 / mu + variance;
  const end = Math.min(12 * Math.sqrt(spread), Math.sqrt((Math.max(offset, 0) + 45) / slope));
  let doubt = 0;
  for (let radius = 1e-4 * Math.sqrt(variance); radius < end; radius *= Math.exp(LOG_RADIUS_STEP)) {
    const squared = radius * radius;
    const density =
      width === 2
        ? ((2 * radius) / spread) * Math.exp(-squared / spread)
        : Math.sqrt(2 / (Math.PI * spread)) * Math.exp(-squared / (2 * spread));
    doubt += (density * squared * radius) / (1 + Math.exp(slope * squared - offset));
  }
  return mu * gain * (variance + gain * doubt * LOG_RADIUS_STEP);
}
