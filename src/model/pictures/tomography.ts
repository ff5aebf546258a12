// An example of a problem that a user might bring: a small picture, seen by parallel rays from too few directions.
import type { DenseMatrix } from '../../numerics/linalg/matrix.ts';
import { dot } from '../../numerics/linalg/vectors.ts';
import { normalVector, seededRandom } from '../../numerics/random.ts';
import type { FieldVector } from '../own-data.ts';

const [SIDE, DIRECTIONS, NOISE_VARIANCE] = [32, 16, 0.0025];

/** The density at a point, measured in pixels from the centre: a ring with three discs in it. */
function density(u: number, v: number): number {
  if (Math.abs(Math.hypot(u / 0.85, v) - 13) < 0.6) return 1;
  if (Math.hypot(u + 4, v + 3) < 3.2) return 0.6;
  return Math.hypot(u - 4, v + 4) < 1.8 ? 1 : Math.hypot(u - 2, v - 6) < 2.4 ? 0.4 : 0;
}

export function tomographyScan(): { A: DenseMatrix; x: FieldVector; y: FieldVector } {
  const [m, n, middle] = [DIRECTIONS * SIDE, SIDE * SIDE, (SIDE - 1) / 2];
  const pixels = Array.from({ length: n }, (_, j) => [(j % SIDE) - middle, Math.floor(j / SIDE) - middle] as const);
  const x = Float64Array.from(pixels, ([u, v]) => density(u, v));
  const [entries, y] = [new Float64Array(m * n), normalVector(seededRandom(1, 'scan'), m, 'real', NOISE_VARIANCE)];
  for (let i = 0; i < m; i++) {
    const [angle, ray] = [(Math.PI * Math.floor(i / SIDE)) / DIRECTIONS, (i % SIDE) - middle];
    // A pixel counts towards the two rays on either side of its centre.
    const row = Float64Array.from(pixels, ([u, v]) =>
      Math.max(0, 1 - Math.abs(u * Math.cos(angle) + v * Math.sin(angle) - ray)),
    );
    entries.set(row, i * n);
    y[i] += dot(row, x);
  }
  return { A: { field: 'real', m, n, entries }, x: { field: 'real', entries: x }, y: { field: 'real', entries: y } };
}
