// The values that a sweep visits.
import { PRIORS } from '../../model/priors/registry.ts';
import { InputError, quote } from '../input-error.ts';
import type { Key, NumberKey } from '../settings/keys.ts';
import { numberText, readings } from '../settings/number-text.ts';
import { keysFor } from '../settings/ranges.ts';
import { SETTINGS, type Settings } from '../settings/settings.ts';
import { MAX_SWEEP_VALUES, type Parameter, SWEEP_KEYS } from './keys.ts';

export type Value = Settings[Parameter];

const MOST_USUAL_STEPS = 16;
/** The cost of a run grows with these, so their usual values stop at the present setting. */
const SIZES: readonly Parameter[] = ['n', 'T'];

/** The default values of a sweep over a setting whose whole range would make a poor axis. */
const USUAL_VALUES: Readonly<Record<string, string>> = {
  kappa: '1,3,10,30,100,300,1000',
  alpha: '0.75:0.25:3',
  lambda: '0.003,0.01,0.03,0.1,0.3,1',
  precision: 'bf16,fp16,fp32,fp64,dd',
  vectors: 'e4m3,bf16,fp16,fp32,fp64',
};

const rounded = (value: number): string => numberText(Number(value.toPrecision(12)));

function usualRange({ min, max, logarithmic, kind }: Omit<NumberKey, 'default' | 'read' | 'write'>, top = max): string {
  if (logarithmic) {
    return Array.from({ length: Math.floor(Math.log2(top / min)) + 1 }, (_, i) => min * 2 ** i).join(',');
  }
  const least = Math.max((top - min) / MOST_USUAL_STEPS, kind ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((each) => each * decade >= least) ?? 10);
  return [Math.ceil(min / step - 1e-9) * step, step, Math.floor(top / step + 1e-9) * step].map(rounded).join(':');
}

/** What an empty `sweepat` stands for. */
export function usualValues(parameter: Parameter, settings: Settings): string {
  const key = keysFor(settings.matrix)[parameter];
  if (parameter === 'snr') return PRIORS[settings.prior].create('complex', settings.mu).levels ? '0:2:30' : '0:5:50';
  if (parameter in USUAL_VALUES) return USUAL_VALUES[parameter];
  if ('min' in key) return usualRange(key, SIZES.includes(parameter) ? (settings[parameter] as number) : undefined);
  const options = 'labels' in key ? Object.keys(key.labels) : ['off', 'on'];
  return options.filter((option) => option !== 'custom' || settings.values.length > 0).join(',');
}

/** A swept value as the axis shows it, without its unit. */
export function tickLabel(parameter: Parameter, value: Value): string {
  const key = SETTINGS[parameter] as Key<Value> & { labels?: Record<string, string> };
  return key.labels?.[String(value)] ?? key.write(value).replace(/^-/, '−');
}

function refuse(text: string, fault: string, allowed = SWEEP_KEYS.sweepat.allowed): never {
  throw new InputError(`sweepat: ${quote(text)} ${fault}. Allowed: ${allowed}.`);
}

/** Lists the values of a range, which is written from:step:to, or from:to for steps of 1. */
function expand(text: string): string[] {
  if (!text.includes(':')) return [text];
  const parts = text.split(':').map((part) => readings(part)[0]);
  const [from, step, to] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (parts.length > 3 || !(count >= 1 && count < Infinity)) refuse(text, 'is not a range');
  if (count > MAX_SWEEP_VALUES) refuse(text, `has ${count} values`);
  // Values are first rounded to fixed places, since a sum that should be 0 has no significant digit.
  return Array.from({ length: count }, (_, i) => rounded(Number((from + i * step).toFixed(10))));
}

/** Each value once, and numbers in rising order. It throws an InputError for any that the parameter cannot take. */
export function valuesOf(parameter: Parameter, text: string, settings: Settings): Value[] {
  const key = keysFor(settings.matrix)[parameter] as Key<Value>;
  const words = (text || usualValues(parameter, settings)).replace(/\s*:\s*/g, ':').split(/[\s,;]+/);
  const read = words
    .filter(Boolean)
    .flatMap(expand)
    .map((word) => {
      const { value, fault } = key.read(word, key.default);
      if (value === 'custom' && settings.values.length === 0) refuse(word, 'needs singular values', key.allowed);
      return fault ? refuse(word, `${fault} for ${parameter}`, key.allowed) : value;
    });
  const values = [...new Set(read)];
  if (values.length === 0 || values.length > MAX_SWEEP_VALUES) refuse(text, `has ${values.length} values`);
  return 'min' in key ? values.sort((a, b) => Number(a) - Number(b)) : values;
}
