// What a view can draw. Both painters (svg/ while a figure changes, and Plotly at rest) draw everything in this file.
// Colours are CSS colours. Text is markup (markup.ts), so a user's own text must pass through `escapeMarkup`.
import type { Theme } from './theme.ts';

export interface Figure {
  readonly theme: Theme;
  readonly axes: Axes;
  /** Heatmaps are drawn first, then bars, then lines, areas and points in this order, and rules and text last. */
  readonly marks: readonly Mark[];
  /** Names that are placed automatically beside a line or a point. The earlier ones get the better places. */
  readonly labels?: readonly Label[];
  /** The space round the plot area, in pixels at the ordinary size of type. */
  readonly margin?: Partial<Box>;
}

export type XAxisId = 'x' | 'x2' | 'x3' | 'x4';
export type YAxisId = 'y' | 'y2' | 'y3' | 'y4';
export type AxisId = XAxisId | YAxisId;
export type Axes = Readonly<Record<'x' | 'y', Axis> & Partial<Record<AxisId, Axis>>>;

/** The lower end of an interval, and then its upper end. */
export type Interval = readonly number[];

export interface Ticks {
  readonly values: readonly number[];
  readonly labels?: readonly string[];
}

export interface Axis {
  readonly title?: string;
  /** The range, the ticks and the marks of a logarithmic axis are given as ordinary values, not as exponents. */
  readonly log?: boolean;
  /** Without a range, the axis fits its marks. */
  readonly range?: Interval;
  /** Without these, round values are chosen: at most `maxTicks`, and `tickStep` apart (in decades, if `log`). */
  readonly ticks?: Ticks;
  readonly maxTicks?: number;
  readonly tickStep?: number;
  /** `integer` keeps the ticks to whole numbers, `exponent` writes the value v as 10^v, and `none` writes nothing. */
  readonly format?: 'integer' | 'exponent' | 'none';
  /** False leaves out the grid lines, or the axis's own line. */
  readonly grid?: boolean;
  readonly line?: boolean;
  /** False keeps the user from zooming along it. */
  readonly zoom?: boolean;
  /** For several plots in one figure: the share of the plot area that it spans, and the axis at whose start it stands. */
  readonly domain?: Interval;
  readonly anchor?: AxisId;
  /** A unit is then equally long on both axes. */
  readonly sameScaleAs?: AxisId;
}

export interface Stroke {
  readonly color: string;
  /** A multiple of the width of an ordinary curve. */
  readonly weight?: number;
  readonly dash?: 'solid' | 'dot' | 'dash' | 'dashdot';
}

export type MarkerSymbol = 'circle' | 'square' | 'diamond' | 'triangle-up' | 'triangle-down' | 'x' | 'x-thin';

/** One value for all the points, or one for each. */
export type Each<Value> = Value | readonly Value[];

export interface Marker {
  readonly symbol?: Each<MarkerSymbol>;
  /** The diameter, as a multiple of the width of an ordinary curve. */
  readonly size?: Each<number>;
  /** Without a colour the marker is open. `x-thin` has only an outline. */
  readonly color?: Each<string>;
  readonly outline?: Omit<Stroke, 'dash'>;
}

/** A null, or a number that is not finite, is a gap. */
export type Values = ArrayLike<number | null>;

export interface OnAxes {
  readonly xAxis?: XAxisId;
  readonly yAxis?: YAxisId;
}

export interface Series extends OnAxes {
  /** Without x, the points are at 0, 1, 2 and so on. */
  readonly x?: Values;
  readonly y: Values;
}

interface Named extends OnAxes {
  /** Tests find a mark by its name or its role. Lines of the role `curve` share their dashes where they coincide. */
  readonly name?: string;
  readonly role?: string;
  readonly opacity?: number;
}

interface Hoverable extends Series, Named {
  /** The tooltip of a point. Only a point that has one can be clicked. */
  hover?(index: number): string;
  /** Markers at the edge of the plot area are drawn whole. */
  readonly unclipped?: boolean;
}

export interface Line extends Hoverable, Stroke {
  readonly kind: 'line';
  readonly marker?: Marker;
}

export interface Points extends Hoverable, Marker {
  readonly kind: 'points';
}

/** A filled polygon, or several with a gap between them. `regionBetween` makes the one between two curves. */
export interface Area extends Series, Named {
  readonly kind: 'area';
  readonly color: string;
  readonly outline?: Stroke;
}

/** Evenly spaced upright bars that start from zero. */
export interface Bars extends Hoverable {
  readonly kind: 'bars';
  readonly color: Each<string>;
}

export interface ColorScale {
  /** Colours as #rrggbb, from the lowest value to the highest. They are evenly spaced unless `shares` places them. */
  readonly colors: readonly string[];
  readonly shares?: readonly number[];
  /** Without a range, the scale fits the values. */
  readonly range?: Interval;
}

/** Evenly spaced cells. `z` is indexed by row and then column, and `x` and `y` are the centres (0, 1, 2… by default). */
export interface Heatmap extends Omit<Named, 'opacity'> {
  readonly kind: 'heatmap';
  readonly x?: readonly number[];
  readonly y?: readonly number[];
  readonly z: readonly Values[];
  readonly scale: ColorScale;
  /** It stands in the right margin, which must be widened for it. */
  readonly colorBar?: { readonly title: string; readonly ticks?: Ticks };
  hover?(column: number, row: number): string;
}

interface Reference extends OnAxes {
  /** It is drawn under the data, and labels may cover it. */
  readonly behind?: boolean;
}

/** A reference line across the whole plot, at one value of x or of y. */
export type Rule = Reference & Stroke & { readonly kind: 'rule' } & ({ readonly x: number } | { readonly y: number });

/** It spans the whole of an axis for which it has no interval. */
export interface Rectangle extends Reference {
  readonly kind: 'rectangle';
  readonly x?: Interval;
  readonly y?: Interval;
  readonly color?: string;
  readonly outline?: Stroke;
}

/** A value on an axis, or a share of the whole plot area from its left or its bottom. */
export type Position = number | { readonly share: number };

/** Text at a fixed place. It is left out while that place is outside its axes. */
export interface Text extends OnAxes {
  readonly kind: 'text';
  readonly text: string;
  readonly x: Position;
  readonly y: Position;
  readonly color?: string;
  readonly background?: string;
  /** Which of its edges lie at that place. It is centred otherwise. */
  readonly align?: 'left' | 'right';
  readonly verticalAlign?: 'top' | 'bottom';
  /** A further shift in pixels, to the right and down. */
  readonly dx?: number;
  readonly dy?: number;
}

/** A point that the user can drag within its axes, or move with the arrow keys. */
export interface Handle extends OnAxes {
  readonly kind: 'handle';
  /** Its accessible name, which should say where it stands. */
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly color?: string;
  /** How far an arrow key moves it along x and along y. The default is a fiftieth of each axis. */
  readonly step?: readonly [number, number];
  onMove(x: number, y: number): void;
}

export type Mark = Line | Points | Area | Bars | Heatmap | Rule | Rectangle | Text | Handle;

export interface Label {
  readonly text: string;
  readonly color: string;
  /** The mark, or any other line or point, that it stands beside. */
  readonly on: Series & Partial<Pick<Stroke, 'dash' | 'weight'>>;
  /** Its preferred place along that line, from 0 to 1. */
  readonly along?: number;
  /** Identifies it while its text changes. */
  readonly id?: string;
  /** With no room in the plot, the legend shows this, or else the text on one line. Null leaves the label out. */
  readonly legend?: string | null;
  /** It always stands in the legend, as it must where clouds of dots mingle and no place is beside only one. */
  readonly inLegend?: boolean;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The region between two curves, or between a curve and a level. */
export function regionBetween(
  x: readonly number[],
  low: readonly number[] | number,
  high: readonly number[] | number,
): { kind: 'area'; x: number[]; y: number[] } {
  const [lower, upper] = [low, high].map((edge) => x.map((_, i) => (typeof edge === 'number' ? edge : edge[i])));
  return { kind: 'area', x: [...x, ...x.toReversed()], y: [...upper, ...lower.toReversed()] };
}
