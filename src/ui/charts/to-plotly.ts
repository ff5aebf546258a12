// The painter at rest: a drawing in Plotly's terms. No other module writes Plotly's attributes.
import type { Data, Layout, LayoutAxis, PlotMarker, ShapeLine } from 'plotly.js';
import { TICK_STANDOFF } from './axes.ts';
import type { Drawing, FixedAxis, Point, Trace } from './drawing.ts';
import type { AxisId, Each, Heatmap, Marker, Stroke } from './figure.ts';
import { scaleOf, valuesOf } from './geometry.ts';
import { BAR_GAP, isUnclipped, MARKER_SIZE, markerOf, strokeOf } from './marks.ts';
import { pngAddress } from './png.ts';

const CLEAR = 'rgba(0,0,0,0)';
const TOOLTIP = '%{customdata}<extra></extra>';
/** Plotly's published types lack this attribute. */
const STANDOFF = { ticklabelstandoff: TICK_STANDOFF };
const PAPER = { xref: 'paper', yref: 'paper' } as const;

/** Plotly's name for an axis's entry in the layout. */
const axisKey = (id: string): string => `${id[0]}axis${id.slice(1)}`;

const mutable = <Value extends string>(each: Each<Value>): Value | Value[] =>
  typeof each === 'object' ? [...each] : each;

function lineOf({ stroke: unit }: Drawing, stroke?: Stroke): Partial<ShapeLine> {
  return stroke ? { color: stroke.color, width: unit * (stroke.weight ?? 1), dash: stroke.dash } : { width: 0 };
}

function markerStyle(drawing: Drawing, marker: Marker): Partial<PlotMarker> {
  const { symbol = 'circle', size = MARKER_SIZE, color = CLEAR, outline } = marker;
  return {
    symbol: mutable(symbol),
    size: typeof size === 'number' ? drawing.stroke * size : size.map((each) => drawing.stroke * each),
    color: mutable(color),
    opacity: 1,
    line: lineOf(drawing, outline),
  };
}

function traceData(drawing: Drawing, trace: Trace): Data {
  const { name, role, opacity, xAxis = 'x', yAxis = 'y' } = trace;
  const along = (letter: 'x' | 'y', id: AxisId): (number | null)[] => {
    const { pixel } = scaleOf(drawing, id);
    return valuesOf(trace, letter).map((value) => (Number.isNaN(pixel(value)) ? null : value));
  };
  const [x, y] = [along('x', xAxis), along('y', yAxis)];
  const hover = trace.kind === 'area' ? undefined : trace.hover;
  const tooltips = hover
    ? { hovertemplate: TOOLTIP, customdata: y.map((value, i) => (value === null ? '' : hover(i))) }
    : { hoverinfo: 'skip' as const };
  const shared = { name, meta: role, opacity, x, y, xaxis: xAxis, yaxis: yAxis, ...tooltips };
  if (trace.kind === 'bars')
    return { ...shared, type: 'bar', marker: { color: mutable(trace.color), line: { width: 0 } } };
  const marker = markerOf(trace);
  return {
    ...shared,
    type: 'scatter',
    mode: trace.kind === 'points' ? 'markers' : marker ? 'lines+markers' : 'lines',
    cliponaxis: !isUnclipped(trace),
    // Plotly would otherwise drop points, and smooth away a zigzag that the SVG painter shows.
    line: { ...lineOf(drawing, strokeOf(trace)), simplify: false },
    ...(marker && { marker: markerStyle(drawing, marker) }),
    ...(trace.kind === 'area' && { fill: 'toself', fillcolor: trace.color }),
  };
}

/** Plotly reads its own heatmap back from a canvas, so that one is invisible and only gives tooltips and clicks. */
function heatmapData({ name, role, x, y, z, xAxis, yAxis, hover }: Heatmap): Data {
  const cells = z.map((row) => Array.from(row));
  const text = hover && cells.map((row, r) => row.map((value, c) => (value === null ? '' : hover(c, r))));
  const tooltips = text
    ? { hovertemplate: TOOLTIP, customdata: text, hoverongaps: false }
    : { hoverinfo: 'skip' as const };
  const series = { name, meta: role, x: x && [...x], y: y && [...y], z: cells, xaxis: xAxis, yaxis: yAxis };
  return { ...series, ...tooltips, type: 'heatmap', opacity: 0, showscale: false };
}

function axisLayout({ colors, font }: Drawing, axis: FixedAxis, domain: number[]): Partial<LayoutAxis> {
  return {
    type: axis.log ? 'log' : 'linear',
    // Plotly writes a zoom into the range that it is given, so it gets a copy.
    range: [...axis.range],
    fixedrange: axis.zoom === false,
    domain,
    anchor: axis.anchor,
    title: { text: axis.title ?? '', font: { size: font.size }, standoff: axis.titleGap },
    tickmode: 'array',
    tickvals: [...axis.ticks.values],
    ticktext: [...axis.ticks.labels],
    ticks: '',
    ...STANDOFF,
    showticklabels: axis.format !== 'none',
    showgrid: axis.grid !== false,
    gridcolor: colors.grid,
    showline: axis.line !== false,
    linecolor: colors.line,
    zeroline: false,
    // Without these two Plotly measures every label, which is a third of a redraw.
    ticklabeloverflow: 'allow',
    tickangle: 0,
  };
}

export function toPlotly(drawing: Drawing): { data: Data[]; layout: Partial<Layout> } {
  const { width, height, area, font, colors } = drawing;
  // Plotly's "paper" coordinates are shares of the plot area.
  const across = (x: number): number => (x - area.left) / (area.right - area.left);
  const up = (y: number): number => (area.bottom - y) / (area.bottom - area.top);
  const paper = ([x, y]: Point): { x: number; y: number } => ({ x: across(x), y: up(y) });
  const axes = drawing.axes.map((axis) => {
    const domain = axis.ends.map(axis.id[0] === 'x' ? across : up).map((share) => Math.max(0, Math.min(1, share)));
    return [axisKey(axis.id), axisLayout(drawing, axis, domain)] as const;
  });
  const margin = { l: area.left, r: width - area.right, t: area.top, b: height - area.bottom, autoexpand: false };
  const layout: Partial<Layout> = {
    ...Object.fromEntries(axes),
    width,
    height,
    margin,
    font: { ...font, color: colors.soft },
    paper_bgcolor: colors.card,
    plot_bgcolor: CLEAR,
    showlegend: false,
    bargap: BAR_GAP,
    barmode: 'overlay',
    hovermode: 'closest',
    hoverlabel: { bgcolor: colors.card, bordercolor: colors.line, font: { color: colors.ink, size: font.size } },
    // On a touch screen a drag has to scroll the page.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
    images: drawing.bitmaps.map((bitmap) => ({
      ...PAPER,
      ...paper([bitmap.box.left, bitmap.box.top]),
      sizex: bitmap.width / (area.right - area.left),
      sizey: bitmap.height / (area.bottom - area.top),
      sizing: 'stretch',
      layer: 'below',
      source: pngAddress(bitmap),
    })),
    shapes: drawing.shapes.map(({ kind, corners, stroke, fill, behind }) => {
      const [{ x: x0, y: y0 }, { x: x1, y: y1 }] = corners.map(paper);
      const line = lineOf(drawing, stroke);
      return { ...PAPER, type: kind, x0, x1, y0, y1, line, fillcolor: fill, layer: behind ? 'below' : 'above' };
    }),
    annotations: drawing.annotations.map(({ text, center, size, color, background }) => ({
      ...PAPER,
      ...paper(center),
      text,
      xanchor: 'center',
      yanchor: 'middle',
      showarrow: false,
      font: { size, color },
      bgcolor: background,
    })),
  };
  return {
    data: [...drawing.heatmaps.map(heatmapData), ...drawing.traces.map((trace) => traceData(drawing, trace))],
    layout,
  };
}
