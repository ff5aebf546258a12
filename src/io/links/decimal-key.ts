import { decimalText } from '../../numerics/formats/decimal.ts';
import { MAX_DIGITS, readDecimal } from '../../numerics/formats/read-decimal.ts';
import type { Description, Key } from '../../run/settings/keys.ts';

/** A number that is kept as its digits, since a double would round it. */
export function decimalKey(definition: Description & { default: string }): Key<string> {
  return {
    ...definition,
    allowed: `up to ${MAX_DIGITS} digits, as in 0.1 or 2.5e-8`,
    read(text, fallback) {
      const value = readDecimal(text);
      return typeof value === 'string' ? { value: fallback, fault: value } : { value: decimalText(value) };
    },
    write: (value) => value,
  };
}
