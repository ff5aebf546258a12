import { type Grey, resized } from './grey.ts';

/** Shepp and Logan's head, with Toft's higher contrast: the grey that each ellipse adds, its half-axes, centre and tilt. */
// prettier-ignore
const ELLIPSES = [
  [ 1,   0.69,   0.92,   0,     0,       0],
  [-0.8, 0.6624, 0.874,  0,    -0.0184,  0],
  [-0.2, 0.11,   0.31,   0.22,  0,     -18],
  [-0.2, 0.16,   0.41,  -0.22,  0,      18],
  [ 0.1, 0.21,   0.25,   0,     0.35,    0],
  [ 0.1, 0.046,  0.046,  0,     0.1,     0],
  [ 0.1, 0.046,  0.046,  0,    -0.1,     0],
  [ 0.1, 0.046,  0.023, -0.08, -0.605,   0],
  [ 0.1, 0.023,  0.023,  0,    -0.606,   0],
  [ 0.1, 0.023,  0.046,  0.06, -0.605,   0],
];
const OVERSAMPLING = 4;

export function phantom(side: number): Grey {
  const fine = OVERSAMPLING * side;
  const levels = new Float32Array(fine * fine);
  const coordinate = (index: number): number => (2 * index + 1) / fine - 1;
  const within = (centre: number, reach: number): number[] =>
    [centre - reach, centre + reach].map((edge) => Math.round(((edge + 1) * fine) / 2));
  for (const [level, a, b, x0, y0, degrees] of ELLIPSES) {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [[left, right], [top, bottom]] = [within(x0, Math.max(a, b)), within(-y0, Math.max(a, b))];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const x = coordinate(column) - x0;
        const y = -coordinate(row) - y0;
        const u = (x * cos + y * sin) / a;
        const v = (y * cos - x * sin) / b;
        if (u * u + v * v <= 1) levels[row * fine + column] += level;
      }
    }
  }
  return resized(levels, side);
}
