import { extent, nice, range as sequence, ticks, tickStep } from 'd3-array';
import type { FixedAxis, Font } from './drawing.ts';
import type { Axes, Axis, AxisId, Box, Figure, Interval, Mark, Ticks } from './figure.ts';
import { edgesOf, valuesOf } from './geometry.ts';
import { measure } from './markup.ts';

/** The ends of each axis, by its id. Those of a logarithmic axis are exponents. */
export type Ranges = Readonly<Record<string, readonly number[]>>;

// In ems of the chart's type.
const TICK_SPACING = { x: 6.5, y: 4.6 };
/** The distance from an axis to the baseline of its title, in ems. */
const TITLE_DEPTH = { x: 3, y: 3.4 };
/** Tick labels stand this many pixels further from their axis than Plotly would put them. */
export const TICK_STANDOFF = 2;

/** The distance in pixels from an axis to its tick labels, for type of that size. */
export const tickGap = (em: number): number => TICK_STANDOFF + 1 + 0.2 * em;

const letterOf = (id: AxisId): 'x' | 'y' => (id[0] === 'x' ? 'x' : 'y');

/** The values along one direction that an axis must span to show a mark. */
function extentOf(mark: Mark, letter: 'x' | 'y'): number[] {
  if (mark.kind === 'heatmap') return edgesOf(mark, letter);
  if (mark.kind === 'rule' || mark.kind === 'rectangle' || mark.kind === 'text' || mark.kind === 'handle') return [];
  const own = valuesOf(mark, letter);
  return mark.kind !== 'bars' ? own : letter === 'y' ? [0, ...own] : [own[0] - 0.5, own[own.length - 1] + 0.5];
}

/** Each axis's own range if it has a usable one, or else one that fits its marks. */
export function rangesOf({ axes, marks }: Pick<Figure, 'axes' | 'marks'>): Ranges {
  const entries = (Object.entries(axes) as [AxisId, Axis][]).map(([id, { log, range = [] }]) => {
    const placed = (values: Interval): number[] =>
      values.map((value) => (log ? Math.log10(value) : value)).filter(Number.isFinite);
    const own = placed(range);
    if (own.length === 2 && own[0] !== own[1]) return [id, own];
    const letter = letterOf(id);
    const values = marks.flatMap((mark) => ((mark[`${letter}Axis`] ?? letter) === id ? extentOf(mark, letter) : []));
    const [low = 0, high = 1] = extent(placed(values));
    if (low === high) return [id, [low - 1, high + 1]];
    return [id, letter === 'x' ? [low, high] : nice(low, high + 0.03 * (high - low), 5)];
  });
  return Object.fromEntries(entries);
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
  const { log, format, tickStep: own } = axis;
  if (axis.ticks) {
    const { values, labels = values.map(numberText) } = axis.ticks;
    const shown = (_: unknown, i: number): boolean => {
      const at = log ? Math.log10(values[i]) : values[i];
      return at >= low - 1e-9 && at <= high + 1e-9;
    };
    return { values: values.filter(shown), labels: labels.filter(shown) };
  }
  if (log && high - low < 1.5) {
    const values = ticks(10 ** low, 10 ** high, count);
    return { values, labels: values.map(numberText) };
  }
  const powers = log || format === 'exponent';
  const round = Math.max(tickStep(low, high, count), powers || format === 'integer' ? 1 : 0);
  // An axis's own step yields to a zoom that would leave it too few ticks, or too many.
  const step = own && own < 4 * round && own > round / 4 ? own : round;
  const steps = sequence(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9) + 1).map((i) => i * step);
  return {
    values: log ? steps.map((value) => 10 ** value) : steps,
    labels: steps.map(powers ? powerOfTen : numberText),
  };
}

/** The distance from an axis to a title that is set directly against the tick labels, as Plotly sets it. */
export function leastTitleDepth(font: Font, { id, ticks, format }: Pick<FixedAxis, 'id' | 'ticks' | 'format'>): number {
  if (format === 'none') return (id[0] === 'x' ? 0.7 : 0.35) * font.size;
  const widest = (): number => Math.max(0, ...ticks.labels.map((text) => measure(text, font).width));
  return tickGap(font.size) + (id[0] === 'x' ? 1.91 * font.size : 0.35 * font.size + widest());
}

/** Fixes every axis's range, length and ticks, and the place of its title. */
export function fixedAxes(axes: Axes, ranges: Ranges, area: Box, font: Font): FixedAxis[] {
  const spanned = (Object.entries(axes) as [AxisId, Axis][]).map(([id, axis]) => {
    const [from, to] = id[0] === 'x' ? [area.left, area.right] : [area.bottom, area.top];
    const ends = (axis.domain ?? [0, 1]).map((share) => from + share * (to - from));
    return {
      ...axis,
      id,
      range: ranges[id],
      ends,
      unit: Math.abs((ends[1] - ends[0]) / (ranges[id][1] - ranges[id][0])),
    };
  });
  return spanned.map(({ unit, ends: [start, end], ...axis }) => {
    // Of two axes that share a scale, the one with the longer unit is shortened.
    const twin = spanned.find(({ id, sameScaleAs }) => id === axis.sameScaleAs || sameScaleAs === axis.id);
    const cut = twin ? ((end - start) * (1 - Math.min(1, twin.unit / unit))) / 2 : 0;
    const letter = letterOf(axis.id);
    const room = Math.abs(end - start - 2 * cut) / (TICK_SPACING[letter] * font.size);
    // A short axis has its ticks closer, down to half their spacing.
    const count = Math.max(1, Math.min(letter === 'x' ? 3 : 2, 2 * room), Math.min(axis.maxTicks ?? 8, room));
    const anchor = axis.anchor ?? (letter === 'x' ? 'y' : 'x');
    const ticked = { ...axis, anchor, ends: [start + cut, end - cut], ticks: ticksOf(axis, axis.range, count) };
    // The gap keeps the title still when the tick labels change in width.
    return { ...ticked, titleGap: Math.max(0, TITLE_DEPTH[letter] * font.size - leastTitleDepth(font, ticked)) };
  });
}
