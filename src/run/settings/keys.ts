import { numberText, readings } from './number-text.ts';
import { respell } from './spellings.ts';

/** A value, and what was wrong with the text if the value is only the nearest usable thing. */
export interface Reading<Value> {
  readonly value: Value;
  readonly fault?: string;
}

export interface Description {
  readonly name: string;
  readonly hint: string;
  readonly symbol?: string;
}

/** One key of a link. The controls, the command line and the documentation's table all read these. */
export interface Key<Value> extends Description {
  readonly default: Value;
  readonly allowed: string;
  /** `fallback` stands in for text that makes no sense. */
  read(text: string, fallback: Value): Reading<Value>;
  write(value: Value): string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly default: number;
  readonly kind?: 'whole' | 'power of two';
  readonly logarithmic?: boolean;
  /** The slider's step. A typed value may be finer. */
  readonly step?: number;
  /** The slider's stops, where they are not evenly spaced. */
  readonly stops?: readonly number[];
  readonly unit?: string;
}

export type NumberKey = Key<number> & Range;

export interface ChoiceKey<Value extends string> extends Key<Value> {
  readonly labels: Readonly<Record<Value, string>>;
}

export type Values<Keys> = { readonly [Name in keyof Keys]: Keys[Name] extends Key<infer Value> ? Value : never };

export function numberKey(definition: Description & Range): NumberKey {
  const { min, max, kind, unit } = definition;
  const span = `${numberText(min).replace('-', '−')} to ${max === 1e6 ? '1e6' : numberText(max)}${unit ? ` ${unit}` : ''}`;
  const nearest = (value: number): number => {
    const within = Math.min(max, Math.max(min, value));
    return kind === 'power of two'
      ? 2 ** Math.round(Math.log2(within))
      : kind === 'whole'
        ? Math.round(within)
        : within;
  };
  return {
    ...definition,
    allowed: kind ? `${kind === 'whole' ? 'a whole number' : 'a power of two'} from ${span}` : span,
    read(text, fallback) {
      const bare = unit && text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, -unit.length) : text;
      const candidates = readings(bare);
      const valid = candidates.filter((value) => nearest(value) === value);
      if (valid.length === 1) return { value: valid[0] };
      if (valid.length > 1) return { value: fallback, fault: `is ambiguous (${valid.join(' or ')}?)` };
      if (candidates.length === 0) return { value: fallback, fault: 'is not a number' };
      const [value] = candidates;
      const fault =
        value < min || value > max
          ? 'is out of range'
          : `is not ${kind === 'whole' ? 'a whole number' : 'a power of two'}`;
      return { value: candidates.length === 1 ? nearest(value) : fallback, fault };
    },
    write: numberText,
  };
}

/** A number, or `auto` for one that the program chooses. */
export function autoNumberKey(
  definition: Description & Omit<Range, 'default'>,
): Key<number | 'auto'> & Omit<Range, 'default'> {
  const key = numberKey({ ...definition, default: NaN });
  return {
    ...key,
    default: 'auto',
    allowed: `auto, or ${key.allowed}`,
    read(text, fallback) {
      if (/^auto(matic)?$/i.test(text)) return { value: 'auto' };
      const reading = key.read(text, NaN);
      return Number.isNaN(reading.value) ? { ...reading, value: fallback } : reading;
    },
    write: (value) => (value === 'auto' ? value : key.write(value)),
  };
}

export function choiceKey<const Value extends string>(
  definition: Description & { labels: Record<Value, string>; default: NoInfer<Value> },
): ChoiceKey<Value> {
  const options = Object.keys(definition.labels) as Value[];
  return {
    ...definition,
    allowed: options.join(', '),
    read(text, fallback) {
      // An option may go by its label, as 16-QAM does.
      const matches = (name: string): boolean =>
        respell(name).replaceAll('-', '') === respell(text).replaceAll('-', '');
      const value = options.find(matches) ?? options.find((option) => matches(definition.labels[option]));
      return value === undefined ? { value: fallback, fault: 'is not known' } : { value };
    },
    write: (value) => value,
  };
}

/** A key that is on or off. A link that names it without a value turns it on. */
export function switchKey(definition: Description & { default: boolean }): Key<boolean> {
  return {
    ...definition,
    allowed: 'on, off',
    read(text, fallback) {
      if (/^(on|1|true|yes|)$/i.test(text)) return { value: true };
      return /^(off|0|false|no)$/i.test(text) ? { value: false } : { value: fallback, fault: 'is not known' };
    },
    write: (value) => (value ? 'on' : 'off'),
  };
}

/** A comma-separated list of some of the options. */
export function subsetKey<const Value extends string>(
  definition: Description & { options: readonly Value[]; default: readonly NoInfer<Value>[] },
): Key<readonly Value[]> {
  return {
    ...definition,
    allowed: `none, or some of ${definition.options.join(', ')}`,
    read(text) {
      const words = text
        .toLowerCase()
        .split(/[\s,]+/)
        .filter((word) => word !== '' && word !== 'none');
      const found = words.map((word) => definition.options.find((option) => option.toLowerCase() === word));
      const value = [...new Set(found.filter((option) => option !== undefined))];
      return found.includes(undefined) ? { value, fault: 'has an unknown name' } : { value };
    },
    write: (value) => value.join(',') || 'none',
  };
}

export function labelsOf<Id extends string>(registry: Record<Id, { label: string }>): Record<Id, string> {
  return Object.fromEntries(
    Object.entries<{ label: string }>(registry).map(([id, { label }]) => [id, label]),
  ) as Record<Id, string>;
}

export function defaultsOf<Keys extends Record<string, Key<unknown>>>(keys: Keys): Values<Keys> {
  return Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, key.default])) as Values<Keys>;
}
