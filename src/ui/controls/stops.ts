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

/** The values at which the slider of a number stops, within a span. */
function valuesWithin({ kind, logarithmic, step = 1, stops }: Range, [min, max]: Span): number[] {
  const series = (count: number, valueAt: (i: number) => number): number[] =>
    Array.from({ length: Math.round(count) + 1 }, (_, i) => valueAt(i));
  const isWithin = (value: number): boolean => value >= min && value <= max;
  if (stops) return stops.filter(isWithin);
  if (kind === 'power of two') return series(Math.log2(max / min), (i) => min * 2 ** i);
  if (!logarithmic) return series((max - min) / step, (i) => Math.min(max, Number((min + i * step).toFixed(6))));
  const round = (value: number): number => (kind === 'whole' ? Math.round(value) : Number(value.toPrecision(2)));
  const decades = series(Math.ceil(Math.log10(max)), (exponent) => 10 ** exponent);
  return [...new Set(decades.flatMap((decade) => IN_A_DECADE.map((value) => round(value * decade))))].filter(isWithin);
}

export function numberStops(range: Range, span: Span = [range.min, range.max]): Stops<number> {
  const isEven = !range.stops && !range.logarithmic && range.kind !== 'power of two';
  return stopsBy(valuesWithin(range, span), isEven ? Number : Math.log);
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
