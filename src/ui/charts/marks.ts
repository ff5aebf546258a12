import { nth, type Note, type Shape, type SheetLayout, type Trace } from './figure.ts';
import { areaOf, axisKey, type Box, boxAround, contains, type Point, pointsOf, scaleOf } from './geometry.ts';
import { measure } from './markup.ts';

// Where Plotly puts each kind of mark: the sketch draws them there, and labels keep clear of them.

export const hasLine = ({ type = 'scatter', mode = 'lines' }: Trace): boolean =>
  type === 'scatter' && mode.includes('lines');

export function markersOf(layout: SheetLayout, trace: Trace): { index: number; at: Point; radius: number }[] {
  if (!trace.mode?.includes('markers')) return [];
  const area = areaOf(layout, trace);
  return pointsOf(layout, trace)
    .map((at, index) => ({ index, at, radius: nth(trace.marker?.size ?? 6, index) / 2 }))
    .filter(({ at, radius }) => contains(area, at, trace.cliponaxis === false ? 0.5 : radius));
}

export function barsOf(layout: SheetLayout, trace: Trace): Box[] {
  if (trace.type !== 'bar') return [];
  const tops = pointsOf(layout, trace);
  const across = scaleOf(layout, 'x', trace.xaxis);
  const pitch = tops.length > 1 ? tops[1][0] - tops[0][0] : across.pixel(1) - across.pixel(0);
  const half = (pitch * (1 - (layout.bargap ?? 0.2))) / 2;
  const base = scaleOf(layout, 'y', trace.yaxis).pixel(0);
  return tops.map(([x, y]) => ({ left: x - half, right: x + half, top: Math.min(y, base), bottom: Math.max(y, base) }));
}

export function cornersOf(layout: SheetLayout, { xref, yref, x0, x1, y0, y1 }: Shape): Point[] {
  return pointsOf(layout, { xaxis: xref, yaxis: yref, x: [x0, x1], y: [y0, y1] });
}

/** Plotly's border and its padding, on each side of a note. */
const NOTE_PADDING = 2;
const SIDES: Readonly<Record<string, number>> = { left: 1, top: 1, right: -1, bottom: -1 };

/** Null when its point lies outside its axes. */
export function noteBox(layout: SheetLayout, note: Note): Box | null {
  const { xref = 'x', yref = 'y', xanchor = '', yanchor = '', xshift = 0, yshift = 0 } = note;
  const [x, y] = (['x', 'y'] as const).map((letter) => {
    const ref = letter === 'x' ? xref : yref;
    const { pixel, ends } = scaleOf(layout, letter, ref);
    if (ref === 'paper') return pixel(note[letter]);
    const at = pixel(layout[axisKey(ref)].type === 'log' ? 10 ** note[letter] : note[letter]);
    return (at - ends[0]) * (at - ends[1]) <= 0.5 ? at : NaN;
  });
  if (Number.isNaN(x + y)) return null;
  const { width, height } = measure(note.text, { ...layout.font, ...note.font });
  const [across, up] = [width / 2 + NOTE_PADDING, height / 2 + NOTE_PADDING];
  return boxAround([x + xshift + across * (SIDES[xanchor] ?? 0), y - yshift + up * (SIDES[yanchor] ?? 0)], across, up);
}

/** A note whose middle is at a pixel. */
export function noteAt(layout: SheetLayout, [x, y]: Point, text: string, font: Note['font']): Note {
  return {
    ...{ text, font, showarrow: false, xref: 'paper', yref: 'paper', xanchor: 'center', yanchor: 'middle' },
    x: scaleOf(layout, 'x', 'paper').value(x),
    y: scaleOf(layout, 'y', 'paper').value(y),
  };
}

/** A line between two pixels. */
export function lineBetween(layout: SheetLayout, from: Point, to: Point, line: Shape['line']): Shape {
  const [x0, x1] = [from[0], to[0]].map(scaleOf(layout, 'x', 'paper').value);
  const [y0, y1] = [from[1], to[1]].map(scaleOf(layout, 'y', 'paper').value);
  return { type: 'line', xref: 'paper', yref: 'paper', x0, x1, y0, y1, line };
}
