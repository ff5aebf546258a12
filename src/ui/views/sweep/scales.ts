// Where a sweep's numbers go on its two axes.
import { extent, range } from 'd3-array';
import { toDecibels } from '../../../numerics/decibels.ts';
import { EXACT_MSE } from '../../../run/results.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { type Measure, MEASURES } from '../../../run/sweep/keys.ts';
import type { Sweep } from '../../../run/sweep/plan.ts';
import { type Value, tickLabel } from '../../../run/sweep/values.ts';
import type { Axis } from '../../charts/figure.ts';
import { escapeMarkup } from '../../charts/markup.ts';

export interface Scale<From> {
  readonly axis: Axis & { readonly range: readonly number[] };
  /** Where faint lines go between the ticks. */
  readonly minor?: readonly number[];
  /** It is null for a value that has no place on this axis. */
  place(value: From): number | null;
}

const MOST_TICKS = 9;

function padded(low: number, high: number): [number, number] {
  const margin = 0.03 * (high - low) || 1;
  return [low - margin, high + margin];
}

const fromExponents = (exponents: readonly number[]): number[] => exponents.map((exponent) => 10 ** exponent);

function thinned<Tick>(ticks: readonly Tick[]): Tick[] {
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

/** Numbers are spaced as on their slider, and choices evenly. */
export function parameterScale({ parameter, values }: Sweep): Scale<Value> {
  const key = SETTINGS[parameter];
  const title = [key.symbol === 'SNR' ? '' : key.name, key.symbol, 'unit' in key && `(${key.unit})`]
    .filter(Boolean)
    .join(' ');
  const ticks = (marked: readonly Value[], place: (value: Value) => number): Axis['ticks'] => ({
    values: marked.map(place),
    labels: marked.map((value) => escapeMarkup(tickLabel(parameter, value))),
  });
  if (!('min' in key) || values.some((value) => typeof value !== 'number')) {
    const place = (value: Value): number | null => (values.includes(value) ? values.indexOf(value) : null);
    return {
      place,
      axis: { title, range: [-0.5, values.length - 0.5], ticks: ticks(values, (value) => values.indexOf(value)) },
    };
  }
  const [first, last] = [values[0], values[values.length - 1]].map(Number);
  if (!key.logarithmic)
    return { place: Number, axis: { title, range: padded(first, last), format: key.kind && 'integer' } };
  const range = fromExponents(padded(Math.log10(first), Math.log10(last)));
  return {
    place: Number,
    axis: { title, log: true, range, ticks: last <= 1e4 * first ? ticks(thinned(values), Number) : undefined },
  };
}

function rateScale(title: string, rates: readonly number[]): Scale<number> {
  const [least = 1e-3] = extent(rates.filter((rate) => rate > 0));
  const bottom = Math.min(-2, Math.floor(Math.log10(least) - 0.1));
  const minor = range(Math.max(bottom, -MOST_TICKS), 0).flatMap((power) =>
    range(2, 10).map((digit) => digit * 10 ** power),
  );
  return {
    minor,
    place: (rate) => (rate > 0 ? rate : null),
    axis: { title, log: true, range: fromExponents([bottom, 0.05]), tickStep: 1 },
  };
}

function mseScale(mse: readonly number[]): Scale<number> {
  const place = (value: number): number => toDecibels(Math.max(value, EXACT_MSE));
  const [least = -20, most = 0] = extent(mse.map(place));
  const range = [5 * Math.floor((least - 1) / 5), 5 * Math.ceil((most + 1) / 5)];
  return { place, axis: { title: `${MEASURES.mse} (dB)`, range } };
}

/** A run that never reached its reference's MSE has a row of its own, above the rest. */
function matvecsScale(counts: readonly number[], reference: string): Scale<number> {
  const [least = 10, most = 100] = extent(counts.filter(Number.isFinite));
  const round = range(0, 7).flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
  const ticks = round.filter((_, i) => (round[i + 1] ?? Infinity) > least && (round[i - 1] ?? 0) < most);
  const [low, high] = [ticks[0], ticks[ticks.length - 1]].map(Math.log10);
  const never = high + 0.1 * (high - low || 1);
  const marked = thinned(ticks);
  return {
    place: (count) => Math.min(count, 10 ** never),
    axis: {
      title: `${MEASURES.matvecs} ${reference}`,
      log: true,
      range: fromExponents(padded(low, never)),
      ticks: { values: [...marked, 10 ** never], labels: [...marked.map(String), 'never'] },
    },
  };
}

/** A scale that fits the values, though not always their intervals. `reference` names what matvecs are counted to. */
export function measureScale(measure: Measure, values: readonly number[], reference: string): Scale<number> {
  if (measure === 'mse') return mseScale(values);
  return measure === 'matvecs' ? matvecsScale(values, reference) : rateScale(MEASURES[measure], values);
}
