import type { Data, Layout } from 'plotly.js';

/** What a view draws: Plotly's data and layout, within what sketch/ can draw too, and labels that are placed for it. */
export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
  /** The earlier ones get the better places. */
  readonly labels?: readonly Label[];
}

export interface Label {
  /** In Plotly's markup. */
  readonly text: string;
  readonly color: string;
  /** The trace, or any other line or point, that it stands beside. */
  readonly on: Data | Series;
  /** How far along that line it would rather be, from 0 to 1. */
  readonly along?: number;
  /** Tells it from the others while its text changes. */
  readonly id?: string;
  /** What the legend says instead if there is no room. Null leaves it out. */
  readonly legend?: string | null;
}

type Values = ArrayLike<number | null | undefined>;

export interface Series {
  readonly x?: Values;
  readonly y?: Values;
  readonly x0?: number;
  readonly dx?: number;
  readonly y0?: number;
  readonly dy?: number;
  readonly xaxis?: string;
  readonly yaxis?: string;
}

export interface Pen {
  readonly color?: string;
  readonly width?: number;
  readonly dash?: string;
}

export interface Font {
  readonly color?: string;
  readonly size?: number;
  readonly family?: string;
}

type Each<Value> = Value | readonly Value[];

export interface Marker {
  readonly symbol?: Each<string>;
  readonly size?: Each<number>;
  readonly color?: Each<string>;
  readonly opacity?: number;
  readonly line?: { readonly color?: Each<string>; readonly width?: number };
}

export interface Ticks {
  readonly tickvals?: readonly number[];
  readonly ticktext?: readonly string[];
}

export type ColourStops = readonly (readonly [share: number, color: string])[];

export interface Colouring {
  readonly colorscale: ColourStops;
  readonly reversescale?: boolean;
  readonly showscale?: boolean;
  readonly colorbar?: Ticks & { readonly title?: { readonly text?: string } };
}

export interface Trace extends Series, Partial<Colouring> {
  readonly type?: string;
  readonly mode?: string;
  /** Its role. Where two of the role `curve` coincide, they are dashed in turn. */
  readonly meta?: string;
  readonly line?: Pen;
  readonly marker?: Marker;
  readonly fill?: string;
  readonly fillcolor?: string;
  readonly opacity?: number;
  readonly cliponaxis?: boolean;
  readonly z?: readonly Values[];
  readonly zmin?: number;
  readonly zmax?: number;
  readonly zsmooth?: string | false;
  readonly coloraxis?: string;
}

export interface Axis extends Ticks {
  readonly title?: { readonly text?: string; readonly font?: Font; readonly standoff?: number };
  readonly type?: string;
  /** On a logarithmic axis, the exponents. */
  readonly range?: readonly number[];
  readonly rangemode?: string;
  readonly domain?: readonly number[];
  readonly anchor?: string;
  readonly scaleanchor?: string;
  readonly dtick?: number;
  readonly nticks?: number;
  /** 'd' keeps the ticks to whole numbers. */
  readonly tickformat?: string;
  /** The values are exponents of ten, and the ticks are written as powers. */
  readonly exponents?: boolean;
  readonly showticklabels?: boolean;
  readonly showgrid?: boolean;
  readonly showline?: boolean;
  readonly gridcolor?: string;
  readonly linecolor?: string;
}

export interface Shape {
  readonly type: 'line' | 'rect';
  readonly xref?: string;
  readonly yref?: string;
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
  readonly line?: Pen;
  readonly fillcolor?: string;
  readonly layer?: string;
}

export interface Note {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly xref?: string;
  readonly yref?: string;
  readonly xanchor?: string;
  readonly yanchor?: string;
  readonly xshift?: number;
  readonly yshift?: number;
  readonly font?: Font;
  readonly bgcolor?: string;
  readonly showarrow?: false;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface SheetLayout extends Size {
  readonly margin: { readonly l: number; readonly r: number; readonly t: number; readonly b: number };
  readonly font: Required<Font>;
  readonly paper_bgcolor: string;
  readonly bargap?: number;
  readonly shapes?: readonly Shape[];
  readonly annotations?: readonly Note[];
  readonly coloraxis?: Colouring & { readonly cmin: number; readonly cmax: number };
  readonly [axis: `${'x' | 'y'}axis${string}`]: Axis;
}

/** A figure, read as the part of Plotly's vocabulary that the project uses. Once composed, it leaves Plotly no choice. */
export interface Sheet {
  readonly data: readonly Trace[];
  readonly layout: SheetLayout;
}

/** NaN stands for a gap. */
export function valuesOf(series: Series, letter: 'x' | 'y', count = (series.y ?? series.x)?.length ?? 0): number[] {
  const given = series[letter];
  if (given) return Array.from(given).map((value) => value ?? NaN);
  const [first = 0, step = 1] = letter === 'x' ? [series.x0, series.dx] : [series.y0, series.dy];
  return new Array<number>(count).fill(first).map((value, i) => value + i * step);
}

/** The outer edges of a heatmap's cells, which are evenly spaced. */
export function edgesOf(trace: Trace, letter: 'x' | 'y'): [number, number] {
  const centres = valuesOf(trace, letter, (letter === 'x' ? trace.z?.[0] : trace.z)?.length ?? 0);
  const half = (centres[1] - centres[0] || 1) / 2;
  return [centres[0] - half, centres[centres.length - 1] + half];
}

export function nth<Value>(each: Each<Value>, index: number): Value {
  return (Array.isArray(each) ? each[index] : each) as Value;
}
