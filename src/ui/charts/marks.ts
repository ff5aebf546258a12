// Where each kind of mark lies, in pixels. The painters draw it there, and labels keep clear of it.
import type { Annotation, Frame, Point, Shape, Trace } from './drawing.ts';
import type { Box, Each, Handle, Marker, Points, Position, Rectangle, Rule, Stroke, Text } from './figure.ts';
import { areaOf, boxAround, contains, pointsOf, scaleOf, segmentsIn } from './geometry.ts';
import { measure } from './markup.ts';

export const MARKER_SIZE = 3;
/** The share of the distance between two bars that is left empty. */
export const BAR_GAP = 0.1;
/** Plotly's border and padding on each side of an annotation, in pixels. */
const TEXT_PADDING = 2;
/** Labels and text are this much larger than tick labels. */
export const TEXT_SIZE = 1.05;

export function nth<Value extends string | number | undefined>(each: Each<Value>, index: number): Value {
  return typeof each === 'object' ? each[index] : each;
}

export function strokeOf(trace: Trace): Stroke | undefined {
  return trace.kind === 'line' ? trace : trace.kind === 'area' ? trace.outline : undefined;
}

export function markerOf(trace: Trace): Marker | undefined {
  return trace.kind === 'points' ? trace : trace.kind === 'line' ? trace.marker : undefined;
}

export const isUnclipped = (trace: Trace): boolean => trace.kind !== 'area' && Boolean(trace.unclipped);

/** The markers of a trace that are in sight. */
export function markersOf(frame: Frame, trace: Trace): { index: number; at: Point; radius: number }[] {
  const marker = markerOf(trace);
  if (!marker) return [];
  const area = areaOf(frame, trace);
  return pointsOf(frame, trace)
    .map((at, index) => ({ index, at, radius: (frame.stroke * nth(marker.size ?? MARKER_SIZE, index)) / 2 }))
    .filter(({ at, radius }) => contains(area, at, isUnclipped(trace) ? 0.5 : radius));
}

export function barsOf(frame: Frame, trace: Trace): Box[] {
  if (trace.kind !== 'bars') return [];
  const tops = pointsOf(frame, trace);
  const [across, up] = [scaleOf(frame, trace.xAxis ?? 'x'), scaleOf(frame, trace.yAxis ?? 'y')];
  const pitch = tops.length > 1 ? tops[1][0] - tops[0][0] : across.pixel(1) - across.pixel(0);
  const half = (pitch * (1 - BAR_GAP)) / 2;
  const base = up.log ? up.ends[0] : up.pixel(0);
  return tops.map(([x, y]) => ({ left: x - half, right: x + half, top: Math.min(y, base), bottom: Math.max(y, base) }));
}

/** The part of a rule or a rectangle that lies within its axes, if any does. */
export function shapesOf(frame: Frame, mark: Rule | Rectangle): Shape[] {
  const { behind, xAxis = 'x', yAxis = 'y' } = mark;
  const spans = mark.kind === 'rectangle' ? mark : 'x' in mark ? { x: [mark.x, mark.x] } : { y: [mark.y, mark.y] };
  const [across, up] = [scaleOf(frame, xAxis), scaleOf(frame, yAxis)];
  const [[x0, x1], [y0, y1]] = [spans.x?.map(across.pixel) ?? across.ends, spans.y?.map(up.pixel) ?? up.ends];
  const area = areaOf(frame, mark);
  const ends: Point[] = [
    [x0, y0],
    [x1, y1],
  ];
  if (mark.kind === 'rule')
    return segmentsIn(area, ends)
      .slice(1)
      .map((corners) => ({ kind: 'line', corners, stroke: mark, behind }));
  const [left, right] = [Math.max(x0, area.left), Math.min(x1, area.right)];
  const [top, bottom] = [Math.max(y1, area.top), Math.min(y0, area.bottom)];
  if (!(left < right && top < bottom)) return [];
  return [
    {
      kind: 'rect',
      corners: [
        [left, top],
        [right, bottom],
      ],
      stroke: mark.outline,
      fill: mark.color,
      behind,
    },
  ];
}

export function annotationBox({ font }: Frame, { text, center, size }: Annotation): Box {
  const { width, height } = measure(text, { ...font, size });
  return boxAround(center, width / 2 + TEXT_PADDING, height / 2 + TEXT_PADDING);
}

/** Places a text mark. The list is empty when the text's position is outside its axes. */
export function annotationsOf(frame: Frame, mark: Text): Annotation[] {
  const { text, color = frame.colors.soft, background, align, verticalAlign, dx = 0, dy = 0 } = mark;
  const pixelOf = (position: Position, id: Text['xAxis' | 'yAxis'] & string, from: number, to: number): number => {
    if (typeof position === 'object') return from + position.share * (to - from);
    const { pixel, ends } = scaleOf(frame, id);
    return (pixel(position) - ends[0]) * (pixel(position) - ends[1]) <= 0.5 ? pixel(position) : NaN;
  };
  const x = pixelOf(mark.x, mark.xAxis ?? 'x', frame.area.left, frame.area.right) + dx;
  const y = pixelOf(mark.y, mark.yAxis ?? 'y', frame.area.bottom, frame.area.top) + dy;
  if (Number.isNaN(x + y)) return [];
  const centered: Annotation = { text, color, background, size: TEXT_SIZE * frame.font.size, center: [x, y] };
  const box = annotationBox(frame, centered);
  const opposite = { left: box.right, right: box.left, top: box.bottom, bottom: box.top };
  return [{ ...centered, center: [align ? opposite[align] : x, verticalAlign ? opposite[verticalAlign] : y] }];
}

/** The visible dot of a handle. Handle.tsx lays the element that takes the pointer over it. */
export function handlePoint({ colors }: Frame, { x, y, xAxis, yAxis, color = colors.ink }: Handle): Points {
  const outline = { color, weight: 1.4 };
  return {
    kind: 'points',
    role: 'handle',
    x: [x],
    y: [y],
    xAxis,
    yAxis,
    size: 6,
    color: colors.card,
    outline,
    unclipped: true,
  };
}
