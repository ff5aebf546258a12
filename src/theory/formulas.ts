// Classic computations, each done in several ways in one format, and their errors against multiple precision.
import { bigFloat } from '../numerics/formats/big-float.ts';
import { storeDyadic } from '../numerics/formats/decimal.ts';
import type { Dyadic, FormatInfo, NumberFormat } from '../numerics/formats/format.ts';
import { log10Digits } from '../numerics/formats/names.ts';
import { squareRoot } from '../numerics/formats/square-root.ts';
import { seededRandom } from '../numerics/random.ts';
import { type Summation, sumBy } from '../numerics/summation.ts';
import { log10Error } from './cancellation.ts';

type Method = <T>(format: NumberFormat<T>, data: T[]) => T;

export interface Formula {
  readonly description: string;
  /** What the one varying input is, and the log10 of its least and greatest value. */
  readonly input: string;
  range(format: FormatInfo): readonly [number, number];
  /** The data for that input, made in a wide format. */
  data<T>(wide: NumberFormat<T>, input: T, uniform: () => number): T[];
  /** They agree in exact arithmetic. The first, run in a far wider format, gives the true value. */
  readonly methods: Readonly<Record<string, Method>>;
  /** The true value is that of the data before they were rounded, so storing them counts as error. */
  readonly countsStorage?: true;
}

function sum(method: Summation): Method {
  return (format, terms) => sumBy(method, format, terms);
}

const total = sum('sequential');
const mean: Method = (f, x) => f.div(total(f, x), f.from(x.length));
const squares = <T>(f: NumberFormat<T>, x: T[]): T[] => x.map((value) => f.mul(value, value));
const norm: Method = (f, x) => squareRoot(f, total(f, squares(f, x)));
const discriminantRoot: Method = (f, [b]) => squareRoot(f, f.sub(f.mul(b, b), f.from(1)));
const list = <T>(length: number, entry: () => T): T[] => Array.from({ length }, entry);
/** An unbounded exponent is shown over the range of FP64. */
const decades = ({ log10Max }: FormatInfo): number => Math.min(log10Max, 308.25);

export const FORMULAS = {
  rounding: {
    description: 'A number x is rounded to the format.',
    input: 'Number x that is stored',
    range: (format) => [-1.2 * (decades(format) + Math.min(log10Digits(format), 16)), 1.4 * decades(format)],
    data: (_, x) => [x],
    methods: { 'fl(x)': (_, [x]) => x },
    countsStorage: true,
  },
  quadratic: {
    description: 'The small root of z² − 2bz + 1 is b − √(b² − 1), or 1/(b + √(b² − 1)).',
    input: 'Coefficient b',
    range: (format) => [0.3, 0.3 + 0.65 * log10Digits(format)],
    data: (_, b) => [b],
    methods: {
      'Usual formula': (f, [b]) => f.sub(b, discriminantRoot(f, [b])),
      'Stable formula': (f, [b]) => f.div(f.from(1), f.add(b, discriminantRoot(f, [b]))),
    },
  },
  variance: {
    description: 'The variance is taken of 16 numbers that are spread by about 1 around m.',
    input: 'Centre m of the data',
    range: (format) => [0, 0.6 * log10Digits(format)],
    data: ({ add, div, from }, m, uniform) => list(16, () => add(m, div(from(uniform() - 0.5), from(12 ** -0.5)))),
    methods: {
      'One pass': (f, x) => f.sub(mean(f, squares(f, x)), f.mul(mean(f, x), mean(f, x))),
      'Two passes'(f, x) {
        const centre = mean(f, x);
        const deviations = x.map((value) => f.sub(value, centre));
        return mean(f, squares(f, deviations));
      },
    },
  },
  norm: {
    description: 'The Euclidean norm is taken of four numbers between s/2 and s.',
    input: 'Size s of the entries',
    range: (format) => [0.8 - decades(format), decades(format) - 0.4],
    data: ({ mul, from }, s, uniform) => list(4, () => mul(s, from((1 + uniform()) / 2))),
    methods: {
      'Plain formula': norm,
      Rescaled(f, x) {
        const largest = x.reduce((a, b) => (f.sign(f.sub(a, b)) > 0 ? a : b));
        const scaled = x.map((value) => f.div(value, largest));
        return f.mul(largest, norm(f, scaled));
      },
    },
  },
  'long-sum': {
    description: 'The number 0.1 is added n times.',
    input: 'Number of terms n',
    range: () => [1, 4],
    data: ({ div, from, toNumber }, n) => Array(Math.round(toNumber(n))).fill(div(from(1), from(10))),
    methods: { Sequential: total, Pairwise: sum('pairwise'), Kahan: sum('kahan') },
  },
  'cancelling-sum': {
    description: 'Thirty-two terms of alternating sign are rounded and added.',
    input: 'Condition number C of the sum',
    range: (format) => [0.1, 1.25 * log10Digits(format)],
    // The sum is 2/3, which no format holds, and the sizes of the terms add up to C times that.
    data(wide, C, uniform) {
      const { add, mul, div, from } = wide;
      const [plus, minus] = [1, -1].map((sign) => {
        const sizes = list(16, () => from(uniform()));
        const factor = div(add(mul(from(sign), C), from(1)), mul(from(3), total(wide, sizes)));
        return sizes.map((size) => mul(size, factor));
      });
      return plus.flatMap((term, i) => [term, minus[i]]);
    },
    methods: { Sequential: total, 'Exact addition': sum('exact'), Kahan: sum('kahan') },
    countsStorage: true,
  },
} satisfies Record<string, Formula>;

export type FormulaId = keyof typeof FORMULAS;

const convert = <A, B>(from: NumberFormat<A>, to: NumberFormat<B>, value: A): B =>
  storeDyadic(to, from.exact(value) as Dyadic);

/** The data for the input 10^log10Input, before they are rounded, and the wide format that holds them. */
export function dataFor(id: FormulaId, format: FormatInfo, log10Input: number): [NumberFormat, unknown[]] {
  // The worst sum cancels 1.25 times the format's bits.
  const wide: NumberFormat = bigFloat(3 * format.significandBits + 64);
  const exponent = Math.floor(log10Input * Math.log2(10));
  const leading = wide.from(2 ** (log10Input * Math.log2(10) - exponent));
  // A division fills every bit, so that no format holds the input exactly.
  const scale = wide.div(storeDyadic(wide, { mantissa: 1n, exponent }), wide.from(1 - 2 ** -53));
  const { uniform } = seededRandom(1, `${id} ${log10Input}`);
  return [wide, (FORMULAS[id] as Formula).data(wide, wide.mul(leading, scale), uniform)];
}

/** log10 of each method's relative error: −Infinity if it is exact, and Infinity after an overflow. */
export function errorsAt(id: FormulaId, format: NumberFormat, log10Input: number): number[] {
  const formula: Formula = FORMULAS[id];
  const methods = Object.values(formula.methods);
  const [wide, data] = dataFor(id, format, log10Input);
  // A long sum repeats one term, which need be rounded only once.
  const rounded = new Map([...new Set(data)].map((value) => [value, convert(wide, format, value)]));
  const stored = data.map((value) => rounded.get(value));
  if (!stored.every((value) => format.isFinite(value))) return methods.map(() => Infinity);
  const widened = new Map([...rounded].map(([value, narrow]) => [value, convert(format, wide, narrow)]));
  const truth = methods[0](wide, formula.countsStorage ? data : data.map((value) => widened.get(value)));
  return methods.map((method) => log10Error(format, method(format, stored), wide, truth));
}

/** The log10 of inputs that are evenly spread over the formula's range. */
export function inputsOf(id: FormulaId, format: FormatInfo, count: number): number[] {
  const [low, high] = (FORMULAS[id] as Formula).range(format);
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
}
