// Each painter cuts a vector down to what the signal view draws of it.
import type { View } from '../../../io/links/view-keys.ts';
import { lettersShape } from '../../../model/pictures/letters.ts';
import { coefficientsOf, greyOf, type Picture } from '../../../model/pictures/picture.ts';
import type { Measurements } from '../../../model/problem.ts';
import { dot, widthOf } from '../../../numerics/linalg/vectors.ts';
import { waveletBands } from '../../../numerics/wavelets.ts';

/** An image's grey levels from 0 to 255, row by row. */
export interface Bitmap {
  readonly pixels: Uint8ClampedArray;
  readonly columns: number;
}

export const ERROR_GAIN = 8;
/** The powers of ten that are black and white among the wavelet coefficients. */
export const COEFFICIENT_DECADES = [-1.5, 1];
const LETTERS_SIDE = 256;
/** Noise of this many standard deviations is drawn in the darkest shade. */
const DARKEST_NOISE = 3.5;

function bitmap(levels: Float64Array, columns: number): Bitmap {
  const pixels = new Uint8ClampedArray(levels.length);
  for (let i = 0; i < levels.length; i++) pixels[i] = 255 * levels[i];
  return { pixels, columns };
}

/** Draws the wavelet coefficients with each band in its usual place, on a logarithmic scale. */
function pyramid(coefficients: Float64Array, columns: number): Bitmap {
  const [black, white] = COEFFICIENT_DECADES;
  const levels = new Float64Array(coefficients.length);
  for (const { start, side, column, row } of waveletBands(columns))
    for (let i = 0; i < side * side; i++)
      levels[(row + Math.floor(i / side)) * columns + column + (i % side)] =
        (Math.log10(Math.abs(coefficients[start + i])) - black) / (white - black);
  return bitmap(levels, columns);
}

export function picturePainter(picture: Picture, show: View['picture']): (vector: Float64Array) => Bitmap {
  const { coefficients, side, deviation } = picture;
  if (show === 'wavelets') return (vector) => pyramid(coefficientsOf(vector, picture), side);
  if (show === 'estimate') return (vector) => bitmap(greyOf(coefficientsOf(vector, picture), picture), side);
  const magnified = { ...picture, mean: 0.5, deviation: ERROR_GAIN * deviation };
  return (vector) => {
    const error = coefficientsOf(vector, picture).map((entry, k) => entry - coefficients[k]);
    return bitmap(greyOf(error, magnified), side);
  };
}

/** The size of each entry, against that of a typical one that is not zero; or of its noise, against the rest's. */
export function lettersPainter(
  { x, n, field, prior }: Required<Measurements>,
  show: View['picture'] = 'estimate',
): (vector: Float64Array) => Bitmap {
  const width = widthOf(field);
  const fullScale = prior.levels?.re.at(-1) ?? (Math.sqrt((width * dot(x, x)) / x.filter(Boolean).length) || 1);
  const shape = lettersShape(n);
  const stride = Math.max(1, shape.columns / LETTERS_SIDE);
  const columns = shape.columns / stride;
  return (shown) => {
    const isNoise = show === 'noise';
    const vector = isNoise ? shown.map((entry, i) => entry - x[i]) : shown;
    const darkest = isNoise ? DARKEST_NOISE * Math.sqrt(dot(vector, vector) / n) || 1 : fullScale;
    const levels = new Float64Array(columns * Math.ceil(shape.rows / stride)).map((_, i) => {
      const at = width * stride * (Math.floor(i / columns) * shape.columns + (i % columns));
      // The points of a constellation may all have one size, so show their real parts.
      if (prior.levels) return (vector[at] / darkest + 1) / 2;
      return Math.sqrt(vector[at] ** 2 + (width === 2 ? vector[at + 1] ** 2 : 0)) / darkest;
    });
    return bitmap(levels, columns);
  };
}

/** The first entries, as pairs of real and imaginary parts. */
export function entriesPainter({ n, field }: Measurements, count: number): (vector: Float64Array) => Float32Array {
  return (vector) =>
    new Float32Array(2 * Math.min(n, count)).map((_, i) =>
      field === 'complex' ? vector[i] : i % 2 ? 0 : vector[i / 2],
    );
}
