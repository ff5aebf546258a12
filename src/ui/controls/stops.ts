import { bitsOf } from '../../numerics/formats/names.ts';
import type { Range } from '../../run/settings/keys.ts';

/** The values that a slider stops at, and where between them a typed value lies. */
export interface Stops<Value> {
  readonly values: readonly Value[];
  positionOf(value: Value): number;
}

export type Span = readonly [min: number, max: number];

const IN_A_DECADE = [1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8];

function stopsBy<Value>(values: readonly Value[], measure: (value: Value) => number): Stops<Value> {
  return {
    values,
    positionOf(value) {
      const distances = values.map((stop) => Math.abs(measure(stop) - measure(value)));
      return distances.indexOf(Math.min(...distances));
    },
  };
}

export function numberStops(range: Range, [min, max]: Span = [range.min, range.max]): Stops<number> {
  const { kind, logarithmic, step = 1, stops } = range;
  if (stops)
    return stopsBy(
      stops.filter((value) => value >= min && value <= max),
      Math.log,
    );
  const series = (count: number, valueAt: (i: number) => number): number[] =>
    Array.from({ length: Math.round(count) + 1 }, (_, i) => valueAt(i));
  if (kind === 'power of two')
    return stopsBy(
      series(Math.log2(max / min), (i) => min * 2 ** i),
      Math.log,
    );
  if (!logarithmic)
    return stopsBy(
      series((max - min) / step, (i) => Math.min(max, Number((min + i * step).toFixed(6)))),
      Number,
    );
  const round = (value: number): number => (kind === 'whole' ? Math.round(value) : Number(value.toPrecision(2)));
  const all = series(Math.ceil(Math.log10(max)), (decade) => decade).flatMap((decade) =>
    IN_A_DECADE.map((value) => round(value * 10 ** decade)),
  );
  return stopsBy(
    [...new Set(all)].filter((value) => value >= min && value <= max),
    Math.log,
  );
}

const FORMATS = ['bf16', 'fp16', 'fp32', 'fp64', 'dd', 'mp160', 'mp256', 'mp512', 'mp1024', 'mp4096'];

export const VECTOR_FORMATS = ['e5m2', 'e4m3', 'bf16', 'fp16', 'fp32', 'fp64'];

/** The formats whose number of significand bits lies within the span. */
export function precisionStops([min, max]: Span = [0, Infinity], formats = FORMATS): Stops<string> {
  return stopsBy(
    formats.filter((id) => bitsOf(id) >= min && bitsOf(id) <= max),
    (id) => Math.log(bitsOf(id)),
  );
}
