import { extent, nice, range as sequence, ticks, tickStep } from 'd3-array';
import { type Axis, edgesOf, type Figure, type SheetLayout, type Ticks, type Trace, valuesOf } from './figure.ts';
import { axisIds, axisKey, scaleOf } from './geometry.ts';
import { measure } from './markup.ts';

/** By the axis's id. */
export type Ranges = Readonly<Record<string, readonly number[]>>;

// In ems of the chart's type.
const TICK_SPACING = { x: 6.5, y: 4.6 };
/** From an axis to the baseline of its title. */
const TITLE_DEPTH = { x: 3, y: 3.4 };
/** In pixels, beyond Plotly's own gap. */
const TICK_STANDOFF = 2;

/** From an axis to its tick labels. */
export const tickGap = (em: number): number => TICK_STANDOFF + 1 + 0.2 * em;

function fittedRange(data: readonly Trace[], id: string, { type, rangemode }: Axis): number[] {
  const letter = id[0] as 'x' | 'y';
  const values = data
    .filter((trace) => (trace[`${letter}axis`] ?? letter) === id)
    .flatMap((trace) => {
      if (trace.z) return edgesOf(trace, letter);
      const own = valuesOf(trace, letter);
      return trace.type !== 'bar' ? own : letter === 'y' ? [0, ...own] : [own[0] - 0.5, own[own.length - 1] + 0.5];
    })
    .map((value) => (type === 'log' ? Math.log10(value) : value))
    .filter(Number.isFinite);
  const [low = 0, high = 1] = extent(rangemode === 'tozero' ? [0, ...values] : values);
  if (low === high) return [low - 1, high + 1];
  return letter === 'x' ? [low, high] : nice(low, high + 0.03 * (high - low), 5);
}

/** Each axis's own range if it has a usable one, or else one that fits its data. */
export function rangesOf({ data, layout }: Figure): Ranges {
  return Object.fromEntries(
    axisIds(layout).map((id) => {
      const axis = (layout as SheetLayout)[axisKey(id)];
      const [low = 0, high = 0] = axis.range ?? [];
      return [id, Number.isFinite(high - low) && high !== low ? [low, high] : fittedRange(data as Trace[], id, axis)];
    }),
  );
}

function numberText(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(10));
  const text = size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace('+', '').replaceAll('-', '−');
}

export function powerOfTen(exponent: number): string {
  return ['1', '10'][exponent] ?? `10<sup>${numberText(exponent)}</sup>`;
}

/** About `count` round values in a range, unless the axis brings its own. */
export function ticksOf(axis: Axis, range: readonly number[], count: number): Required<Ticks> {
  const [low, high] = range.toSorted((a, b) => a - b);
  const log = axis.type === 'log';
  if (axis.tickvals) {
    const { tickvals, ticktext = tickvals.map(numberText) } = axis;
    const shown = (_: unknown, i: number): boolean => {
      const at = log ? Math.log10(tickvals[i]) : tickvals[i];
      return at >= low - 1e-9 && at <= high + 1e-9;
    };
    return { tickvals: tickvals.filter(shown), ticktext: ticktext.filter(shown) };
  }
  if (log && high - low < 1.5) {
    const tickvals = ticks(10 ** low, 10 ** high, count);
    return { tickvals, ticktext: tickvals.map(numberText) };
  }
  const powers = log || axis.exponents;
  const round = Math.max(tickStep(low, high, count), powers || axis.tickformat === 'd' ? 1 : 0);
  // An axis's own step yields to a zoom that would leave it too few ticks, or too many.
  const step = axis.dtick && axis.dtick < 4 * round && axis.dtick > round / 4 ? axis.dtick : round;
  const values = sequence(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9) + 1).map((i) => i * step);
  return {
    tickvals: log ? values.map((value) => 10 ** value) : values,
    ticktext: values.map(powers ? powerOfTen : numberText),
  };
}

function lengthOf(layout: SheetLayout, id: string): number {
  const [start, end] = scaleOf(layout, id[0] as 'x' | 'y', id).ends;
  return Math.abs(end - start);
}

/** Shortens the longer of two axes that share a scale. */
function domainOf(layout: SheetLayout, id: string): readonly number[] {
  const { domain: [from, to] = [0, 1], scaleanchor } = layout[axisKey(id)];
  const twin = scaleanchor ?? axisIds(layout).find((other) => layout[axisKey(other)].scaleanchor === id);
  if (!twin) return [from, to];
  const unit = (of: string): number => {
    const [low, high] = layout[axisKey(of)].range as number[];
    return lengthOf(layout, of) / Math.abs(high - low);
  };
  const cut = ((to - from) * (1 - Math.min(1, unit(twin) / unit(id)))) / 2;
  return [from + cut, to - cut];
}

function mapAxes(layout: SheetLayout, change: (id: string, axis: Axis) => Axis): SheetLayout {
  const axes = axisIds(layout).map((id) => [
    axisKey(id),
    { ...layout[axisKey(id)], ...change(id, layout[axisKey(id)]) },
  ]);
  return { ...layout, ...Object.fromEntries(axes) };
}

/** Plotly sets a title off from the tick labels, so without a standoff to make up for it, it would move with them. */
export function leastTitleDepth({ font }: SheetLayout, id: string, { ticktext = [], showticklabels }: Axis): number {
  if (showticklabels === false) return (id[0] === 'x' ? 0.7 : 0.35) * font.size;
  const widest = (): number => Math.max(0, ...ticktext.map((text) => measure(text, font).width));
  return tickGap(font.size) + (id[0] === 'x' ? 1.91 * font.size : 0.35 * font.size + widest());
}

/** Fixes every axis's range, length, ticks and the place of its title. */
export function withAxes(open: SheetLayout, ranges: Ranges): SheetLayout {
  // Plotly writes into the ranges that it is given, so it gets copies.
  const ranged = mapAxes(open, (id) => ({ range: [...ranges[id]] }));
  const layout = mapAxes(ranged, (id) => ({ domain: domainOf(ranged, id), scaleanchor: undefined }));
  const { font } = layout;
  return mapAxes(layout, (id, axis) => {
    const letter = id[0] as 'x' | 'y';
    const room = lengthOf(layout, id) / (TICK_SPACING[letter] * font.size);
    // A short axis has its ticks closer, down to half their spacing.
    const count = Math.max(1, Math.min(letter === 'x' ? 3 : 2, 2 * room), Math.min(axis.nticks ?? 8, room));
    const marks = ticksOf(axis, ranges[id], count);
    const standoff = Math.max(0, TITLE_DEPTH[letter] * font.size - leastTitleDepth(layout, id, { ...axis, ...marks }));
    const fixed = { tickmode: 'array', dtick: undefined, ticks: '', ticklabelstandoff: TICK_STANDOFF };
    return { ...marks, ...fixed, title: { ...axis.title, standoff } };
  });
}
