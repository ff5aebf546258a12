// The orthonormal wavelet transform of a square: Daubechies' filter of 8 taps, periodic at the edges.
// The coefficients are stored band by band, coarsest first, and each band row by row.

const LOW = [
  0.2303778133088965, 0.7148465705529157, 0.6308807679298589, -0.027983769416859854, -0.18703481171909309,
  0.030841381835560764, 0.0328830116668852, -0.010597401785069032,
];
/** g_k = (−1)^k h_{7−k} */
const HIGH = LOW.map((_, k) => (k % 2 ? -1 : 1) * LOW[LOW.length - 1 - k]);
const COARSEST_SIDE = 8;

/** A square of coefficients. In the usual picture of the transform, its corner is at (column, row). */
export interface Band {
  readonly start: number;
  readonly side: number;
  readonly column: number;
  readonly row: number;
}

/** The sides that are split, largest first. */
function levelsOf(side: number): number[] {
  return side > COARSEST_SIDE && side % 2 === 0 ? [side, ...levelsOf(side / 2)] : [];
}

/** The approximation, and then three bands of detail for each level. */
export function waveletBands(side: number): Band[] {
  const halves = levelsOf(side)
    .map((level) => level / 2)
    .reverse();
  const details = halves.flatMap((half) =>
    [1, 2, 3].map((i) => ({ start: i * half * half, side: half, column: (i & 1) * half, row: (i >> 1) * half })),
  );
  return [{ start: 0, side: halves[0] ?? side, column: 0, row: 0 }, ...details];
}

/**
 * One level on the columns of a square, written transposed, so that doing it twice is a level in two dimensions.
 * `synthesise` is its transpose, and so its inverse.
 */
function analyse(out: Float64Array, square: Float64Array, side: number): void {
  const half = side / 2;
  for (let column = 0; column < side; column++) {
    for (let i = 0; i < half; i++) {
      let [low, high] = [0, 0];
      for (let k = 0; k < LOW.length; k++) {
        const value = square[((2 * i + k + side - 3) % side) * side + column];
        low += LOW[k] * value;
        high += HIGH[k] * value;
      }
      out[column * side + i] = low;
      out[column * side + half + i] = high;
    }
  }
}

function synthesise(out: Float64Array, square: Float64Array, side: number): void {
  const half = side / 2;
  out.fill(0, 0, side * side);
  for (let i = 0; i < half; i++) {
    for (let k = 0; k < LOW.length; k++) {
      const row = ((2 * i + k + side - 3) % side) * side;
      const low = LOW[k];
      const high = HIGH[k];
      for (let column = 0, at = i; column < side; column++, at += side)
        out[row + column] += low * square[at] + high * square[at + half];
    }
  }
}

/** Calls `move` with each index of a square, and that entry's index when the square is stored quarter by quarter. */
function byQuarters(side: number, move: (inSquare: number, inBands: number) => void): void {
  const half = side / 2;
  for (let quarter = 0, at = 0; quarter < 4; quarter++)
    for (let row = 0; row < half; row++)
      for (let column = 0; column < half; column++)
        move(((quarter >> 1) * half + row) * side + (quarter & 1) * half + column, at++);
}

export function waveletTransform(pixels: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(pixels);
  const [between, square] = [x.slice(), x.slice()];
  for (const side of levelsOf(Math.sqrt(x.length))) {
    analyse(between, x, side);
    analyse(square, between, side);
    byQuarters(side, (inSquare, inBands) => (x[inBands] = square[inSquare]));
  }
  return x;
}

export function inverseWaveletTransform(coefficients: Float64Array): Float64Array {
  const [x, between, square] = [coefficients.slice(), coefficients.slice(), coefficients.slice()];
  for (const side of levelsOf(Math.sqrt(x.length)).reverse()) {
    byQuarters(side, (inSquare, inBands) => (square[inSquare] = x[inBands]));
    synthesise(between, square, side);
    synthesise(x, between, side);
  }
  return x;
}
