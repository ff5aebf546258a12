// What `compose` makes of a figure, and both painters draw: every range, tick and position is already decided.
import type { Area, Axis, AxisId, Bars, Box, Heatmap, Interval, Line, Points, Size, Stroke, Ticks } from './figure.ts';
import type { Theme } from './theme.ts';

/** A position in pixels from the chart's top left. A NaN is a gap in a line. */
export type Point = readonly [x: number, y: number];

export interface Font {
  readonly size: number;
  readonly family: string;
}

export interface FixedAxis extends Axis {
  readonly id: AxisId;
  readonly anchor: AxisId;
  /** The values at its ends; on a logarithmic axis, their exponents. */
  readonly range: Interval;
  /** The pixels at which it starts and ends. */
  readonly ends: Interval;
  readonly ticks: Required<Ticks>;
  /** The gap in pixels between the tick labels and the title. */
  readonly titleGap: number;
}

/** The part of a drawing that turns values into pixels. */
export interface Frame extends Size {
  readonly colors: Theme['colors'];
  readonly font: Font;
  /** The width of an ordinary curve, in pixels. */
  readonly stroke: number;
  /** The plot area, which all the axes share. */
  readonly area: Box;
  readonly axes: readonly FixedAxis[];
}

/** The marks that keep their values, so that Plotly can show a tooltip for them. */
export type Trace = Line | Points | Area | Bars;

/** A line between two pixels, or the rectangle that has them as corners. */
export interface Shape {
  readonly kind: 'line' | 'rect';
  readonly corners: readonly [Point, Point];
  readonly stroke?: Stroke;
  readonly fill?: string;
  readonly behind?: boolean;
}

export interface Annotation {
  readonly text: string;
  readonly center: Point;
  readonly size: number;
  readonly color: string;
  readonly background?: string;
}

/** RGBA bytes, row by row from the top, with one pixel for each pixel of the box. */
export interface Bitmap extends Size {
  readonly box: Box;
  readonly bytes: Uint8ClampedArray<ArrayBuffer>;
}

export interface Drawing extends Frame {
  readonly traces: readonly Trace[];
  /** The heatmaps serve only for tooltips and clicks. Their visible pixels are in `bitmaps`. */
  readonly heatmaps: readonly Heatmap[];
  readonly bitmaps: readonly Bitmap[];
  readonly shapes: readonly Shape[];
  readonly annotations: readonly Annotation[];
}
