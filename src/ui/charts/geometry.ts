import { type Axis, type Series, type SheetLayout, valuesOf } from './figure.ts';

/** In pixels from the chart's top left. NaN is a gap in a line. */
export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Browsers draw nothing, or dash for ever, when a line goes much further than this. */
const FAR = 1e5;

// These run for every point of every frame of a drag, where taking a point apart as [x, y] is slow.
export const isGap = (point: Point): boolean => Number.isNaN(point[0] + point[1]);

export function boxAround([x, y]: Point, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

export function contains({ left, right, top, bottom }: Box, at: Point, slack = 0): boolean {
  return at[0] >= left - slack && at[0] <= right + slack && at[1] >= top - slack && at[1] <= bottom + slack;
}

export function between(from: Point, to: Point, share: number): Point {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** The segments of a line, cut to a box (Liang and Barsky). A point between two gaps is a segment of no length. */
export function segmentsIn(box: Box, line: readonly Point[]): [Point, Point][] {
  const segments: [Point, Point][] = [];
  line.forEach((to, i) => {
    if (isGap(to)) return;
    const from = i > 0 && !isGap(line[i - 1]) ? line[i - 1] : to;
    if (contains(box, from) && contains(box, to)) return void segments.push([from, to]);
    let [enters, leaves] = [0, 1];
    for (const part of [0, 1]) {
      const [low, high] = part === 0 ? [box.left, box.right] : [box.top, box.bottom];
      const step = to[part] - from[part];
      if (step === 0 && (from[part] < low || from[part] > high)) return;
      if (step === 0) continue;
      const [a, b] = [(low - from[part]) / step, (high - from[part]) / step];
      enters = Math.max(enters, Math.min(a, b));
      leaves = Math.min(leaves, Math.max(a, b));
    }
    if (enters <= leaves) segments.push([between(from, to, enters), between(from, to, leaves)]);
  });
  return segments;
}

/** The short names, such as `x` and `y2`. */
export function axisIds(layout: object): string[] {
  return Object.keys(layout).flatMap((key) => (/^[xy]axis\d*$/.test(key) ? key.replace('axis', '') : []));
}

export function axisKey(id: string): `${'x' | 'y'}axis${string}` {
  return `${id[0] as 'x' | 'y'}axis${id.slice(1)}`;
}

export function paperOf({ width, height, margin }: SheetLayout): Box {
  return { left: margin.l, right: width - margin.r, top: margin.t, bottom: height - margin.b };
}

export interface Scale {
  /** The pixels at which the axis starts and ends. */
  readonly ends: readonly [number, number];
  pixel(value: number): number;
  value(pixel: number): number;
}

/** `ref` is an axis's id, or `paper`. */
export function scaleOf(layout: SheetLayout, letter: 'x' | 'y', ref: string = letter): Scale {
  const { left, right, top, bottom } = paperOf(layout);
  const axis: Axis = ref === 'paper' ? {} : layout[axisKey(ref)];
  const { domain = [0, 1], range: [low, high] = [0, 1], type } = axis;
  const [start, end] = domain.map((share) =>
    letter === 'x' ? left + share * (right - left) : bottom + share * (top - bottom),
  );
  const slope = (end - start) / (high - low);
  const log = type === 'log';
  return {
    ends: [start, end],
    pixel: (value) => Math.max(-FAR, Math.min(FAR, start + slope * ((log ? Math.log10(value) : value) - low))),
    value: (pixel) => (log ? 10 ** (low + (pixel - start) / slope) : low + (pixel - start) / slope),
  };
}

/** The plot area of a series' axes. */
export function areaOf(layout: SheetLayout, { xaxis, yaxis }: Series): Box {
  const [[left, right], [bottom, top]] = [scaleOf(layout, 'x', xaxis).ends, scaleOf(layout, 'y', yaxis).ends];
  return { left, right, top, bottom };
}

export function pointsOf(layout: SheetLayout, series: Series): Point[] {
  const [across, up] = [scaleOf(layout, 'x', series.xaxis), scaleOf(layout, 'y', series.yaxis)];
  const xs = valuesOf(series, 'x');
  return valuesOf(series, 'y').map((y, i) => [across.pixel(xs[i]), up.pixel(y)]);
}
