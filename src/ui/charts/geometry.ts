import type { FixedAxis, Frame, Point } from './drawing.ts';
import type { AxisId, Box, Heatmap, OnAxes, Series } from './figure.ts';

/** Coordinates are clamped to this many pixels. Browsers drop a much longer line, or take very long to dash it. */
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

/** A series' coordinates along one direction, with NaN for a gap. */
export function valuesOf({ x, y }: Series, letter: 'x' | 'y'): number[] {
  const given = letter === 'x' ? x : y;
  return given ? Array.from(given).map((value) => value ?? NaN) : Array.from(y).map((_, i) => i);
}

/** The outer edges of a heatmap's cells. */
export function edgesOf(heatmap: Heatmap, letter: 'x' | 'y'): [number, number] {
  const centers =
    heatmap[letter] ?? Array.from(letter === 'x' ? (heatmap.z[0] ?? []) : [...heatmap.z.keys()], (_, i) => i);
  const half = (centers[1] - centers[0] || 1) / 2;
  return [centers[0] - half, centers[centers.length - 1] + half];
}

export interface Scale extends Pick<FixedAxis, 'ends' | 'log'> {
  /** It is NaN for a value that has no place on the axis, such as zero on a logarithmic one. */
  pixel(value: number): number;
  value(pixel: number): number;
}

export function scaleOf({ axes }: Frame, id: AxisId): Scale {
  const axis = axes.find((each) => each.id === id);
  if (!axis) throw new Error(`A mark refers to the axis ${id}, which its figure does not have.`);
  const { ends, log, range } = axis;
  const slope = (ends[1] - ends[0]) / (range[1] - range[0]);
  return {
    ends,
    log,
    pixel(value) {
      const at = log ? Math.log10(value) : value;
      return Number.isFinite(at) ? Math.max(-FAR, Math.min(FAR, ends[0] + slope * (at - range[0]))) : NaN;
    },
    value(pixel) {
      const at = range[0] + (pixel - ends[0]) / slope;
      return log ? 10 ** at : at;
    },
  };
}

/** The part of the plot area that a mark's two axes span. */
export function areaOf(frame: Frame, { xAxis = 'x', yAxis = 'y' }: OnAxes): Box {
  const [[left, right], [bottom, top]] = [scaleOf(frame, xAxis).ends, scaleOf(frame, yAxis).ends];
  return { left, right, top, bottom };
}

export function pointsOf(frame: Frame, series: Series): Point[] {
  const [across, up] = [scaleOf(frame, series.xAxis ?? 'x'), scaleOf(frame, series.yAxis ?? 'y')];
  const xs = valuesOf(series, 'x');
  return valuesOf(series, 'y').map((y, i) => [across.pixel(xs[i]), up.pixel(y)]);
}
