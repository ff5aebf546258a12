import type { Point } from '../drawing.ts';
import type { Box } from '../figure.ts';
import { between, distance, segmentsIn } from '../geometry.ts';

/** The side of a cell, in pixels. */
const CELL = 3;

export interface Obstacles {
  readonly lines: readonly (readonly Point[])[];
  readonly boxes: readonly Box[];
}

/** Counts the cells in a box that an obstacle touches, in constant time, from a table of summed areas. */
export function occupancy(bounds: Box, { lines, boxes }: Obstacles): (box: Box) => number {
  const [columns, rows] = [bounds.right - bounds.left, bounds.bottom - bounds.top].map(
    (side) => Math.floor(Math.max(0, side) / CELL) + 1,
  );
  const column = (x: number): number => Math.max(0, Math.min(columns - 1, Math.floor((x - bounds.left) / CELL)));
  const row = (y: number): number => Math.max(0, Math.min(rows - 1, Math.floor((y - bounds.top) / CELL)));
  // The first row and column stay zero.
  const stride = columns + 1;
  const sums = new Int32Array(stride * (rows + 1));

  for (const line of lines) {
    for (const { 0: from, 1: to } of segmentsIn(bounds, line)) {
      const steps = Math.ceil(distance(from, to) / (CELL / 2)) || 1;
      for (let step = 0; step <= steps; step++) {
        const at = between(from, to, step / steps);
        sums[(row(at[1]) + 1) * stride + column(at[0]) + 1] = 1;
      }
    }
  }
  for (const { left, right, top, bottom } of boxes) {
    if (right < bounds.left || left > bounds.right || bottom < bounds.top || top > bounds.bottom) continue;
    for (let r = row(top) + 1; r <= row(bottom) + 1; r++)
      sums.fill(1, r * stride + column(left) + 1, r * stride + column(right) + 2);
  }
  for (let r = 1; r <= rows; r++) {
    for (let at = r * stride + 1, run = 0; at < (r + 1) * stride; at++) {
      run += sums[at];
      sums[at] = run + sums[at - stride];
    }
  }

  return ({ left, right, top, bottom }) => {
    const first = column(left);
    const last = column(right) + 1;
    const above = row(top) * stride;
    const below = (row(bottom) + 1) * stride;
    return sums[below + last] - sums[below + first] - sums[above + last] + sums[above + first];
  };
}
