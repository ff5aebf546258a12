// Where a sweep's numbers go on its two axes.
import { extent, range } from 'd3-array';
import type { LayoutAxis } from 'plotly.js';
import { toDecibels } from '../../../numerics/decibels.ts';
import { EXACT_MSE } from '../../../run/results.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { type Measure, MEASURES } from '../../../run/sweep/keys.ts';
import type { Sweep } from '../../../run/sweep/plan.ts';
import { type Value, valueLabel } from '../../../run/sweep/values.ts';
import { escapeMarkup } from '../../charts/markup.ts';

export interface Scale<From> {
  readonly title: string;
  readonly axis: Partial<LayoutAxis>;
  /** Where faint lines go between the ticks. */
  readonly minor?: readonly number[];
  /** Null for what has no place on it. */
  place(value: From): number | null;
}

const MOST_TICKS = 9;

function padded(low: number, high: number): [number, number] {
  const margin = 0.03 * (high - low) || 1;
  return [low - margin, high + margin];
}

function thinned<Tick>(ticks: readonly Tick[]): Tick[] {
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

/** Numbers are spaced as on their slider, and choices evenly. */
export function parameterScale({ parameter, values }: Sweep): Scale<Value> {
  const key = SETTINGS[parameter];
  const title = [key.symbol === 'SNR' ? '' : key.name, key.symbol, 'unit' in key && `(${key.unit})`]
    .filter(Boolean)
    .join(' ');
  const ticks = (marked: readonly Value[], place: (value: Value) => number): Partial<LayoutAxis> => ({
    tickvals: marked.map(place),
    ticktext: marked.map((value) => escapeMarkup(valueLabel(parameter, value))),
  });
  if (!('min' in key)) {
    const place = (value: Value): number | null => (values.includes(value) ? values.indexOf(value) : null);
    const axis = { range: [-0.5, values.length - 0.5], ...ticks(values, (value) => values.indexOf(value)) };
    return { title, place, axis };
  }
  const ends = [values[0], values[values.length - 1]]
    .map(Number)
    .map((end) => (key.logarithmic ? Math.log10(end) : end));
  const marked = ends[1] - ends[0] <= 4 && ticks(thinned(values), Number);
  const spacing = key.logarithmic && { type: 'log' as const, ...marked };
  const whole = key.kind && !key.logarithmic && { tickformat: 'd' };
  return { title, place: Number, axis: { range: padded(ends[0], ends[1]), ...spacing, ...whole } };
}

function rateScale(title: string, rates: readonly number[]): Scale<number> {
  const [least = 1e-3] = extent(rates.filter((rate) => rate > 0));
  const bottom = Math.min(-2, Math.floor(Math.log10(least) - 0.1));
  const minor = range(Math.max(bottom, -MOST_TICKS), 0).flatMap((power) =>
    range(2, 10).map((digit) => digit * 10 ** power),
  );
  return {
    title,
    minor,
    place: (rate) => (rate > 0 ? rate : null),
    axis: { type: 'log', range: [bottom, 0.05], dtick: 1 },
  };
}

function mseScale(mse: readonly number[]): Scale<number> {
  const place = (value: number): number => toDecibels(Math.max(value, EXACT_MSE));
  const [least = -20, most = 0] = extent(mse.map(place));
  const axis = { range: [5 * Math.floor((least - 1) / 5), 5 * Math.ceil((most + 1) / 5)] };
  return { title: `${MEASURES.mse} (dB)`, place, axis };
}

/** A run that never reached has a row of its own, above the rest. */
function matvecsScale(counts: readonly number[]): Scale<number> {
  const [least = 10, most = 100] = extent(counts.filter(Number.isFinite));
  const round = range(0, 7).flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
  const ticks = round.filter((_, i) => (round[i + 1] ?? Infinity) > least && (round[i - 1] ?? 0) < most);
  const [low, high] = [ticks[0], ticks[ticks.length - 1]].map(Math.log10);
  const never = high + 0.1 * (high - low || 1);
  const marked = thinned(ticks);
  return {
    title: `${MEASURES.matvecs} OAMP`,
    place: (count) => Math.min(count, 10 ** never),
    axis: {
      ...{ type: 'log', range: padded(low, never) },
      ...{ tickvals: [...marked, 10 ** never], ticktext: [...marked.map(String), 'never'] },
    },
  };
}

/** It fits those values. The intervals may run off it. */
export function measureScale(measure: Measure, values: readonly number[]): Scale<number> {
  if (measure === 'mse') return mseScale(values);
  return measure === 'matvecs' ? matvecsScale(values) : rateScale(MEASURES[measure], values);
}
