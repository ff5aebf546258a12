import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';

type Point = readonly [x: number, y: number];

const arc = (x: number, y: number, radius: number): Point[] =>
  Array.from({ length: 9 }, (_, i) => [
    x + radius * Math.sin((Math.PI * i) / 8),
    y - radius * Math.cos((Math.PI * i) / 8),
  ]);

/** The letters AMP above a dying wave, as polylines in the unit square. */
// prettier-ignore
const STROKES: readonly (readonly Point[])[] = [
  [[0.08, 0.52], [0.2, 0.14], [0.32, 0.52]],
  [[0.125, 0.4], [0.275, 0.4]],
  [[0.39, 0.52], [0.39, 0.14], [0.52, 0.42], [0.65, 0.14], [0.65, 0.52]],
  [[0.75, 0.52], [0.75, 0.14], ...arc(0.82, 0.245, 0.105), [0.75, 0.35]],
  Array.from({ length: 37 }, (_, i) => [0.08 + (0.84 * i) / 36, 0.76 - 0.14 * Math.exp(-i / 18) * Math.sin(i / 1.9)]),
];

function squaredDistanceToStrokes(x: number, y: number): number {
  let least = Infinity;
  for (const stroke of STROKES) {
    for (let i = 1; i < stroke.length; i++) {
      const fromX = x - stroke[i - 1][0];
      const fromY = y - stroke[i - 1][1];
      const alongX = stroke[i][0] - stroke[i - 1][0];
      const alongY = stroke[i][1] - stroke[i - 1][1];
      const share = Math.min(1, Math.max(0, (fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY)));
      least = Math.min(least, (fromX - share * alongX) ** 2 + (fromY - share * alongY) ** 2);
    }
  }
  // Whole numbers, so that every engine ranks the pixels alike.
  return Math.round(least * 1e9);
}

/** How N entries are laid out row by row. */
export function lettersShape(n: number): { columns: number; rows: number } {
  const columns = 2 ** Math.ceil(Math.log2(n) / 2);
  return { columns, rows: n / columns };
}

/**
 * The same entries in another order: the largest go to the pixels nearest the strokes. The values still follow
 * the prior exactly, so the denoiser knows nothing of the picture.
 */
export function arrangeAsLetters(x: Float64Array, field: Field): Float64Array {
  const width = widthOf(field);
  const n = x.length / width;
  const { columns, rows } = lettersShape(n);
  const ranked = (key: (index: number) => number): Uint32Array => {
    const keys = Float64Array.from({ length: n }, (_, i) => key(i));
    return Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
  };
  const pixels = ranked((i) =>
    squaredDistanceToStrokes(((i % columns) + 0.5) / columns, (Math.floor(i / columns) + 0.5) / rows),
  );
  const entries = ranked((i) => -(x[width * i] ** 2 + (width === 2 ? x[2 * i + 1] ** 2 : 0)));
  const picture = new Float64Array(x.length);
  pixels.forEach((pixel, rank) =>
    picture.set(x.subarray(width * entries[rank], width * (entries[rank] + 1)), width * pixel),
  );
  return picture;
}
