// Cuts a run's vectors down to what fits on a wire.
import { greatest, range, sum } from 'd3-array';
import type { Measurements, Problem } from '../../../model/problem.ts';
import { widthOf } from '../../../numerics/linalg/vectors.ts';
import { pictureIn } from '../../../run/execution/problems.ts';
import type { RunSpec } from '../../../run/spec.ts';
import { type Bitmap, lettersPainter, picturePainter } from '../signal/painters.ts';

export const STEMS = 40;
export const MOST_SIDE = 128;
const STRETCHES = 12;
const Y_SIDE = 48;

/** A picture, or some entries as shares of the full height. */
export type Sample = Bitmap | Float32Array;

export interface Sampler {
  /** Samples x or one of its estimates, all on one scale. */
  signal(vector: Float64Array): Sample;
  /** The sample of y has δ times as many entries as a sample of x, as far as they fit. */
  readonly y: Sample;
}

/** The real parts of `count` entries, spread evenly over y, as shares of the largest. */
function spread({ y, m, field }: Measurements, count: number): Float32Array {
  const entries = new Float32Array(count).map((_, i) => y[widthOf(field) * Math.floor((i * m) / count)]);
  const largest = Math.max(...entries.map(Math.abs)) || 1;
  return entries.map((entry) => entry / largest);
}

function shrunk({ pixels, columns }: Bitmap): Bitmap {
  const stride = Math.max(1, columns / MOST_SIDE);
  const side = columns / stride;
  const kept = new Uint8ClampedArray(pixels.length / stride ** 2);
  return { pixels: kept.map((_, i) => pixels[stride * (Math.floor(i / side) * columns + (i % side))]), columns: side };
}

function pictures(problem: Measurements, paint: (vector: Float64Array) => Bitmap): Sampler {
  const rows = Math.max(1, Math.round(Y_SIDE * Math.min(2, problem.m / problem.n)));
  const pixels = Uint8ClampedArray.from(spread(problem, rows * Y_SIDE), (share) => 128 + 255 * share);
  return { signal: (vector) => shrunk(paint(vector)), y: { pixels, columns: Y_SIDE } };
}

function stems(problem: Measurements): Sampler {
  const { x, n, m, field } = problem;
  const width = widthOf(field);
  const count = Math.min(n, STEMS);
  const cutAt = (vector: Float64Array, start: number): Float32Array =>
    new Float32Array(count).map((_, i) => vector[width * (start + i)]);
  // Of the first few stretches, the one with the most large entries, so that even a very sparse signal shows some.
  const starts = range(0, Math.min(n, STRETCHES * count) - count + 1, count);
  const start = (x && greatest(starts, (at) => sum(cutAt(x, at), (entry) => Math.min(2, Math.abs(entry))))) ?? 0;
  const cut = (vector: Float64Array): Float32Array => cutAt(vector, start);
  const full = x ? 1.1 * Math.max(1.5, ...cut(x).map(Math.abs)) : 6;
  return {
    signal: (vector) => cut(vector).map((entry) => entry / full),
    y: spread(problem, Math.max(1, Math.round(count * Math.min(2, m / n)))).map((share) => 0.8 * share),
  };
}

export function samplerOf(spec: RunSpec, problem: Measurements): Sampler {
  const picture = pictureIn(spec);
  if (picture) return pictures(problem, picturePainter(picture, 'estimate'));
  return spec.settings.signal === 'picture' && problem.x
    ? pictures(problem, lettersPainter(problem as Problem))
    : stems(problem);
}
