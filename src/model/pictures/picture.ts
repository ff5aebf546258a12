// A picture as a signal: x is the wavelet transform of its grey levels, brought to zero mean and unit power.
import { BoundedCache } from '../../numerics/bounded-cache.ts';
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { permutation, seededRandom } from '../../numerics/random.ts';
import { inverseWaveletTransform, waveletBands, waveletTransform } from '../../numerics/wavelets.ts';
import type { Denoiser } from '../denoisers/denoiser.ts';
import { learningDenoiser } from '../denoisers/learned.ts';
import type { Prior } from '../priors/prior.ts';
import type { Recipe } from '../recipe.ts';
import { type Grey, resized } from './grey.ts';
import { phantom } from './phantom.ts';

export interface Picture {
  readonly side: number;
  /** A grey level is mean + deviation·(the inverse transform of the coefficients). */
  readonly mean: number;
  readonly deviation: number;
  /** Band by band. They are real in either field. */
  readonly coefficients: Float64Array;
  /**
   * Where in x each of them stands. They are scattered, because the largest are neighbours, and neighbouring columns of
   * a fast transform are far from generic: left in order, they make OAMP diverge on most seeds at κ = 150.
   */
  readonly places: Uint32Array;
}

/** The most pixels, up to n, in a square whose side is a power of two. */
export function pixelsWithin(n: number): number {
  return 4 ** Math.max(3, Math.floor(Math.log2(n) / 2));
}

function pictureFrom(grey: Grey, side: number): Picture {
  const mean = grey.reduce((sum, level) => sum + level, 0) / grey.length;
  const deviation = Math.sqrt(grey.reduce((sum, level) => sum + (level - mean) ** 2, 0) / grey.length) || 1;
  const coefficients = waveletTransform(Float64Array.from(grey).map((level) => (level - mean) / deviation));
  return { side, mean, deviation, coefficients, places: permutation(seededRandom(1, 'places'), grey.length) };
}

const [phantoms, photographs] = [{}, new WeakMap<object, BoundedCache<Picture>>()];

/** The picture that these settings recover, if they recover one. A photograph stands in for the phantom. */
export function pictureOf({ signal, n }: Pick<Recipe, 'signal' | 'n'>, photo?: Grey): Picture | undefined {
  if (signal !== 'phantom') return undefined;
  const sizes = photographs.get(photo ?? phantoms) ?? new BoundedCache<Picture>(4 * 2 ** 20);
  photographs.set(photo ?? phantoms, sizes);
  const side = Math.sqrt(n);
  return sizes.set(
    String(n),
    sizes.get(String(n)) ?? pictureFrom(photo ? resized(photo, side) : phantom(side), side),
    12 * n,
  );
}

/** The real parts of an estimate of x, band by band. */
export function coefficientsOf(
  vector: Float64Array,
  { places }: Picture,
  out = new Float64Array(places.length),
): Float64Array {
  const width = vector.length / places.length;
  for (let k = 0; k < places.length; k++) out[k] = vector[width * places[k]];
  return out;
}

function scatter(out: Float64Array, coefficients: Float64Array, { places }: Picture): Float64Array {
  const width = out.length / places.length;
  if (width === 2) out.fill(0);
  for (let k = 0; k < places.length; k++) out[width * places[k]] = coefficients[k];
  return out;
}

/** Its draw is always the picture. The denoiser knows only that x is real, and which band each entry is in. */
export function picturePrior(picture: Picture, field: Field): Prior {
  const { side, coefficients } = picture;
  const width = widthOf(field);
  const bands = waveletBands(side).map((band) => band.side ** 2);
  return {
    draw: () => scatter(new Float64Array(width * coefficients.length), coefficients, picture),
    denoiser() {
      const [byBands, work] = [learningDenoiser(1, bands), new Float64Array(coefficients.length)];
      const denoise: Denoiser = (out, r, v) => {
        // Only half of a complex noise is in the real parts.
        const variance = byBands(work, coefficientsOf(r, picture, work), v / width);
        scatter(out, work, picture);
        return variance;
      };
      return Object.assign(denoise, { weights: byBands.weights });
    },
  };
}

/** The grey levels that these coefficients stand for, which may stray outside 0 to 1. */
export function greyOf(coefficients: Float64Array, { mean, deviation }: Picture): Float64Array {
  const levels = inverseWaveletTransform(coefficients);
  for (let i = 0; i < levels.length; i++) levels[i] = mean + deviation * levels[i];
  return levels;
}

/** The peak signal-to-noise ratio in dB, with white as the peak. The transform keeps the MSE. */
export function psnr(mse: number, { deviation }: Pick<Picture, 'deviation'>): number {
  return -10 * Math.log10(mse * deviation ** 2);
}
