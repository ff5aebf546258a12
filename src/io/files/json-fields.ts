import { InputError, quote } from '../../run/input-error.ts';

export type JsonObject = Record<string, unknown>;

/** A condition on a number, and the words that complete "must be …". */
export interface NumberRule {
  allows: (value: number) => boolean;
  description: string;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A fault in one value of a JSON file. Whoever has the text can add the line. */
export class FieldError extends InputError {
  constructor(
    /** As in `y.re[1]`. */
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export function fieldError(name: string, requirement: string, value: unknown): FieldError {
  return new FieldError(name, `${name} must be ${requirement}, but it is ${describe(value)}.`);
}

export function readNumber(name: string, value: unknown, rule: NumberRule): number {
  if (typeof value !== 'number' || !rule.allows(value)) throw fieldError(name, rule.description, value);
  return value;
}

export function readChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw fieldError(name, `one of ${choices.join(', ')}`, value);
  return choice;
}

export function readNumbers(
  name: string,
  value: unknown,
  length: { name: string; value: number },
  rule: NumberRule,
): number[] {
  // MATLAB's jsonencode writes a list of one as a bare number.
  const list = typeof value === 'number' && length.value === 1 ? [value] : value;
  if (!Array.isArray(list) || list.length !== length.value) {
    throw fieldError(name, `a list of ${length.name} = ${length.value} numbers`, value);
  }
  const index = list.findIndex((entry) => typeof entry !== 'number' || !rule.allows(entry));
  if (index >= 0) throw fieldError(`${name}[${index}]`, rule.description, list[index]);
  return list;
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return isJsonObject(value) ? 'an object' : String(value);
}
