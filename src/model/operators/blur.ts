import { hartley, hartleyCost } from '../../numerics/fft/hartley.ts';
import { dot, widthOf } from '../../numerics/linalg/vectors.ts';
import { sizesOf } from '../recipe.ts';
import { spectrumOf } from '../spectra/spectrum.ts';
import type { MatrixKind } from './matrix-kind.ts';
import type { Operator, Sizes } from './operator.ts';

/** Further images of the Gaussian's transform are below rounding error, from a width of 0.25 up. */
const IMAGES = 6;

/** Of a sampled Gaussian, at a frequency in cycles a sample. Poisson's sum keeps the digits of a tiny response. */
function response(deviation: number, frequency: number): number {
  let total = 0;
  for (let r = -IMAGES; r <= IMAGES; r++) total += Math.exp(-2 * (Math.PI * deviation * (frequency + r)) ** 2);
  return total;
}

/**
 * A circular Gaussian blur, read at M evenly spaced places, and scaled to tr AAᴴ = N. Between samples it reads the
 * band-limited interpolant. So A = H_M·F·H_N, where H is the Hartley transform and F weighs the frequency f and folds
 * it onto f mod M. F's rows are orthogonal, which gives the SVD: their lengths, and U = H_M.
 */
export function blurOperator({ n, m, field }: Sizes, deviation: number): Operator {
  const width = widthOf(field);
  const frequencies = Int32Array.from({ length: n }, (_, k) => (2 * k > n ? k - n : k));
  const aliases = frequencies.map((f) => ((f % m) + m) % m);
  const responses = Float64Array.from(frequencies, (f) => response(deviation, f / n));
  const norm = Math.sqrt(n / dot(responses, responses));
  const gains = responses.map((value) => norm * value);

  const powers = new Float64Array(m);
  aliases.forEach((alias, k) => (powers[alias] += gains[k] ** 2));
  const ranked = Int32Array.from(powers.keys())
    .sort((a, b) => powers[b] - powers[a])
    .subarray(0, Math.min(n, m));
  const singularValues = Float64Array.from(ranked, (alias) => Math.sqrt(powers[alias]));

  const [fine, coarse, folded] = [hartley(n, field), hartley(m, field), new Float64Array(width * m)];
  /** H_M times the matrix whose k-th column has weights[k] in the row rows[k]. */
  const folding = (rows: Int32Array, weights: Float64Array): Operator => ({
    inputLength: width * rows.length,
    outputLength: width * m,
    apply(out, x) {
      folded.fill(0);
      for (let k = 0; k < rows.length; k++)
        for (let part = 0; part < width; part++) folded[width * rows[k] + part] += weights[k] * x[width * k + part];
      coarse(out, folded);
    },
    adjoint(out, u) {
      coarse(folded, u);
      for (let k = 0; k < rows.length; k++)
        for (let part = 0; part < width; part++) out[width * k + part] = weights[k] * folded[width * rows[k] + part];
    },
  });

  const [sample, transformed] = [folding(aliases, gains), new Float64Array(width * n)];
  return {
    ...sample,
    apply(out, x) {
      fine(transformed, x);
      sample.apply(out, transformed);
    },
    adjoint(out, u) {
      sample.adjoint(transformed, u);
      fine(out, transformed);
    },
    spectrum: spectrumOf(singularValues, n, m),
    svd: { singularValues, U: folding(ranked, new Float64Array(ranked.length).fill(1)) },
  };
}

export const blur: MatrixKind = {
  label: 'Blur, subsampled',
  reads: ['blur'],
  offers: ['spectrum', 'svd'],
  cost(recipe) {
    const [fine, coarse] = [hartleyCost(recipe.n), hartleyCost(sizesOf(recipe).m)];
    return {
      bytes: fine.bytes + coarse.bytes,
      spectrum: 5e-7 * recipe.n,
      draw: 0,
      product: fine.seconds + coarse.seconds,
    };
  },
  draw: (recipe) => blurOperator(sizesOf(recipe), recipe.blur),
};
