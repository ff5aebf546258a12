import { dot, mix } from '../linalg/vectors.ts';
import type { FormatInfo } from './format.ts';
import { createGrid } from './narrow-grid.ts';

/** Writes the rounded vector to `out`, which may be the vector itself. It returns false if an entry overflowed. */
export type VectorRounding = (out: Float64Array, vector: Float64Array) => boolean;

/** The power of two nearest the root mean square of the doubles, on a logarithmic scale. */
function scaleOf(vector: Float64Array): number {
  const squares = dot(vector, vector);
  // Where the squares overflow or underflow, the norm is taken again by a slow method that forms none.
  const norm = squares > 1e-290 && squares < Infinity ? Math.sqrt(squares) : vector.reduce((a, b) => Math.hypot(a, b));
  const power = Math.round(Math.log2(norm / Math.sqrt(vector.length)));
  return Number.isFinite(power) ? 2 ** Math.min(Math.max(power, -1022), 1023) : 1;
}

/**
 * Stores vectors as hardware with narrow words does, with one shared scale: it divides a vector by the power of two
 * nearest its root mean square, rounds each double to the format (to nearest, ties to even), and scales back.
 */
export function vectorRounding({ exponentBits, significandBits }: FormatInfo): VectorRounding {
  const { shifters, largest } = createGrid(exponentBits ?? 11, significandBits);
  return (out, vector) => {
    const scale = scaleOf(vector);
    mix(out, 1 / scale, vector, 0, vector);
    // This is `roundToGrid`, made fast by reading each sign and exponent in place, from the double's upper word.
    const words = new Uint32Array(out.buffer, out.byteOffset, 2 * out.length);
    let fits = true;
    for (let i = 0; i < out.length; i++) {
      const shifter = shifters[words[2 * i + 1] >>> 20];
      const rounded = out[i] + shifter - shifter;
      if (Math.abs(rounded) > largest) fits = false;
      out[i] = rounded * scale;
    }
    return fits;
  };
}
