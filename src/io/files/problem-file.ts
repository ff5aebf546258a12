import { PRIORS, type PriorId } from '../../model/priors/registry.ts';
import type { ProblemData } from '../../model/problem-data.ts';
import { decodeText } from './decode-text.ts';
import { InputError } from '../../run/input-error.ts';
import {
  FieldError,
  fieldError,
  isJsonObject,
  readChoice,
  readNumber,
  readNumbers,
  type JsonObject,
  type NumberRule,
} from './json-fields.ts';
import { checkFileSize, MAX_MAGNITUDE } from './limits.ts';
import { lineOfField, parseJson } from './parse-json.ts';

export type { ProblemData };

type Field = ProblemData['field'];

const FORMAT = 'amp-lab-problem';
const VERSION = 1;
const DEFAULT_PRIOR = 'bg';
const SNIFFED_BYTES = 4096;

const SIGNAL_LENGTH: NumberRule = {
  allows: (n) => Number.isInteger(n) && n >= 64 && n <= 262144 && (n & (n - 1)) === 0,
  description: 'a power of two from 64 to 262144',
};
const DENSITY: NumberRule = { allows: (mu) => mu > 0 && mu < 1, description: 'a number above 0 and below 1' };
const VARIANCE: NumberRule = {
  allows: (value) => value > 0 && value <= MAX_MAGNITUDE,
  description: `a number above 0 and at most ${MAX_MAGNITUDE}`,
};
const SINGULAR_VALUE: NumberRule = {
  allows: (value) => value >= 0 && value <= MAX_MAGNITUDE,
  description: `a number from 0 to ${MAX_MAGNITUDE}`,
};
const SIGN: NumberRule = { allows: (value) => Math.abs(value) === 1, description: '1 or -1' };
const COMPONENT: NumberRule = {
  allows: (value) => Math.abs(value) <= MAX_MAGNITUDE,
  description: `a finite number of magnitude at most ${MAX_MAGNITUDE}`,
};

export function readProblem(input: Uint8Array | string): ProblemData {
  checkFileSize(input.length);
  const text = decodeText(input);
  try {
    return readFields(readEnvelope(text));
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const line = lineOfField(text, error.field);
    throw new InputError(`In the problem file, ${line ? `at line ${line}, ` : ''}${error.message}`);
  }
}

function readFields(file: JsonObject): ProblemData {
  const field = readChoice('field', file.field, ['real', 'complex']);
  const n = readNumber('n', file.n, SIGNAL_LENGTH);
  const m = readNumber('m', file.m, wholeNumber(1, 2 * n));
  const rank = { name: 'min(m, n)', value: Math.min(m, n) };
  return {
    field,
    n,
    m,
    mu: readNumber('mu', file.mu, DENSITY),
    noiseVariance: readNumber('noiseVariance', file.noiseVariance, VARIANCE),
    singularValues: checkScale(readNumbers('singularValues', file.singularValues, rank, SINGULAR_VALUE)),
    rows: checkDistinct(readNumbers('rows', file.rows, rank, rowIndex(n))),
    signs: Int8Array.from(readNumbers('signs', file.signs, { name: 'n', value: n }, SIGN)),
    x: readVector('x', file.x, field, { name: 'n', value: n }),
    y: readVector('y', file.y, field, { name: 'm', value: m }),
    prior: readPrior(file.prior, field),
  };
}

export function writeProblem(data: ProblemData): string {
  const { field, n, m, mu, noiseVariance, prior } = data;
  const file = {
    format: FORMAT,
    version: VERSION,
    field,
    n,
    m,
    mu,
    noiseVariance,
    ...(prior === DEFAULT_PRIOR ? {} : { prior }),
    singularValues: Array.from(data.singularValues),
    rows: Array.from(data.rows),
    signs: Array.from(data.signs),
    x: splitParts(data.x, field),
    y: splitParts(data.y, field),
  };
  const lines = Object.entries(file).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** True for any JSON object, valid or not, so that `readProblem` gets to say what is wrong with it. */
export function looksLikeProblem(bytes: Uint8Array): boolean {
  // Dropping zeros and byte-order marks leaves the ASCII of any Unicode encoding.
  const ascii = bytes.subarray(0, SNIFFED_BYTES).filter((byte) => byte > 0 && byte < 0x80);
  const head = String.fromCharCode(...ascii);
  return /^\s*\{\s*(?:["'}a-z]|$)/i.test(head) || head.includes(`"${FORMAT}"`);
}

function readEnvelope(text: string): JsonObject {
  const content = text.trimStart();
  if (content === '') throw new InputError('The problem file is empty.');
  const file = content.startsWith('{') || content.includes(`"${FORMAT}"`) ? parseJson(text) : undefined;
  if (!isJsonObject(file) || file.format !== FORMAT) {
    throw new InputError(`This is not a problem file: those are JSON objects with "format": "${FORMAT}".`);
  }
  if (typeof file.version === 'number' && file.version > VERSION) {
    throw new InputError(
      `The problem file has version ${file.version}, newer than this app reads (${VERSION}): update Memory AMP Lab.`,
    );
  }
  if (file.version !== VERSION) throw fieldError('version', `the number ${VERSION}`, file.version);
  return file;
}

function wholeNumber(least: number, most: number): NumberRule {
  return {
    allows: (value) => Number.isInteger(value) && value >= least && value <= most,
    description: `a whole number from ${least} to ${most}`,
  };
}

function rowIndex(n: number): NumberRule {
  const { allows, description } = wholeNumber(0, n - 1);
  return { allows, description: `${description} (rows count from 0)` };
}

function checkScale(singularValues: number[]): Float64Array {
  const largest = singularValues.reduce((a, b) => Math.max(a, b));
  if (largest === 0) throw new FieldError('singularValues', 'singularValues must not all be zero.');
  if (largest < 1 / MAX_MAGNITUDE) {
    throw new FieldError(
      `singularValues[${singularValues.indexOf(largest)}]`,
      `the largest of singularValues must be at least ${1 / MAX_MAGNITUDE}, but it is ${largest}.`,
    );
  }
  return Float64Array.from(singularValues);
}

function checkDistinct(rows: number[]): Uint32Array {
  const seen = new Set<number>();
  rows.forEach((row, index) => {
    if (seen.has(row)) {
      throw new FieldError(
        `rows[${index}]`,
        `rows must be distinct, but rows[${rows.indexOf(row)}] and rows[${index}] are both ${row}.`,
      );
    }
    seen.add(row);
  });
  return Uint32Array.from(rows);
}

function readPrior(value: unknown, field: Field): string {
  const prior = readChoice('prior', value ?? DEFAULT_PRIOR, Object.keys(PRIORS) as PriorId[]);
  if (field === 'real' && PRIORS[prior].needsComplex) {
    throw new FieldError('prior', `prior ${prior} needs the complex field, but field is real.`);
  }
  return prior;
}

function readVector(name: string, value: unknown, field: Field, length: { name: string; value: number }): Float64Array {
  if (!isJsonObject(value)) {
    throw fieldError(name, field === 'real' ? '{ "re": […] }' : '{ "re": […], "im": […] }', value);
  }
  const re = readNumbers(`${name}.re`, value.re, length, COMPONENT);
  if (field === 'real') {
    const dropsNothing = [value.im ?? []].flat().every((entry) => entry === 0);
    if (!dropsNothing) throw fieldError(`${name}.im`, 'left out when field is real', value.im);
    return Float64Array.from(re);
  }
  const im = readNumbers(`${name}.im`, value.im, length, COMPONENT);
  return new Float64Array(2 * re.length).map((_, index) => (index % 2 ? im : re)[index >> 1]);
}

function splitParts(vector: Float64Array, field: Field): { re: number[]; im?: number[] } {
  if (field === 'real') return { re: Array.from(vector) };
  const part = (offset: number): number[] =>
    Array.from({ length: vector.length / 2 }, (_, i) => vector[2 * i + offset]);
  return { re: part(0), im: part(1) };
}
