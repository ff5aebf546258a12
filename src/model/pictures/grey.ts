/** A square of grey levels, row by row from the top: 0 is black and 1 is white. */
export type Grey = Float32Array;

export const sideOf = (square: ArrayLike<number>): number => Math.sqrt(square.length);

/** Resamples each row of `length` entries to `to` entries, and writes the result transposed. */
function resampleRows(levels: Float32Array, length: number, to: number): Float32Array {
  const rows = levels.length / length;
  const out = new Float32Array(rows * to);
  const step = length / to;
  const radius = Math.max(1, step);
  for (let i = 0; i < to; i++) {
    const centre = (i + 0.5) * step - 0.5;
    const [first, last] = [Math.max(0, Math.ceil(centre - radius)), Math.min(length - 1, Math.floor(centre + radius))];
    const tent = Float64Array.from({ length: last - first + 1 }, (_, k) => radius - Math.abs(first + k - centre));
    const area = tent.reduce((sum, weight) => sum + weight);
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let k = 0, at = row * length + first; k < tent.length; k++) sum += tent[k] * levels[at + k];
      out[i * rows + row] = sum / area;
    }
  }
  return out;
}

/** Bilinear, with the filter widened against aliasing when the picture shrinks. */
export function resized(grey: Grey, side: number): Grey {
  const from = sideOf(grey);
  return resampleRows(resampleRows(grey, from, side), from, side);
}
