// One polynomial, built by the solvers' own recursion in a basis and a format, beside its true values.
//
// It is p(λ) = λ·d(λ), where d is what Chebyshev iteration makes of 1/(λ + ρ) on [0, 1]. So p stays between 0 and 2,
// and nears 1 as its degree grows. A memory weight ω is the mean of such a polynomial over the eigenvalues.
import type { NumberFormat } from '../numerics/formats/format.ts';
import { precisionWithBits } from '../numerics/formats/names.ts';
import { getFormat } from '../numerics/formats/registry.ts';
import { type Basis, BASES } from '../solvers/gradient/bases.ts';
import { PolynomialPair } from '../solvers/gradient/polynomials.ts';
import type { InnerStep } from '../solvers/solver.ts';
import { log10Error } from './cancellation.ts';

export const RHO = 1 / 1024;
const INTERVALS = 240;

/** Closer together at the ends, where the polynomial turns fastest. */
export const LAMBDAS = Array.from({ length: INTERVALS + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / INTERVALS)) / 2);

export type PolynomialBasis = 'power' | 'chebyshev';

export interface BuiltPolynomial {
  /** At each of LAMBDAS, as the format computes it. */
  readonly computed: readonly number[];
  readonly truth: readonly number[];
  /** The true terms at λ = 1, where each is at its largest. */
  readonly terms: readonly number[];
  readonly largestTerm: number;
  /** Of the true polynomial. */
  readonly largestValue: number;
  /** The largest difference between `computed` and `truth`: Infinity after an overflow. */
  readonly error: number;
  /** Its logarithm, which a wide format's error does not underflow. */
  readonly log10Error: number;
}

/** Chebyshev iteration for W = ρ + λ, as steps of the general gradient method (60). */
function* steps(count: number): Generator<InnerStep, void> {
  const [middle, radius] = [RHO + 0.5, 0.5];
  let ratio = radius / middle;
  yield { eta: 0, beta: 0, theta: 0, alpha: 1 / middle, v: 1 };
  for (let i = 1; i < count; i++) {
    const next = 1 / ((2 * middle) / radius - ratio);
    yield { eta: 0, beta: 0, theta: next * ratio, alpha: (2 * next) / radius, v: 1 };
    ratio = next;
  }
}

/** On a spectrum of one eigenvalue, a basis's moments are λ times its elements at that λ. */
function basisAt<T>(lambda: number, basis: PolynomialBasis, format: NumberFormat<T>): Basis<T> {
  const spectrum = { eigenvalues: Float64Array.of(lambda), weights: Float64Array.of(1), min: 0, max: 1 };
  return BASES[basis](format, { min: 0, max: 1, w0: lambda, spectrum });
}

function pairOf<T>(degree: number, basis: PolynomialBasis, format: NumberFormat<T>): PolynomialPair<T> {
  const pair = new PolynomialPair(basisAt(1, basis, format), RHO, true);
  for (const step of steps(degree)) pair.advance(step, true);
  return pair;
}

function valuesOf<T>(degree: number, basis: PolynomialBasis, format: NumberFormat<T>): T[] {
  const { d } = pairOf(degree, basis, format);
  return LAMBDAS.map((lambda) => {
    const { moments } = basisAt(lambda, basis, format);
    moments.at(degree - 1);
    return format.dot(d, 0, moments.values, 0, degree);
  });
}

export function buildPolynomial(degree: number, basis: PolynomialBasis, format: NumberFormat): BuiltPolynomial {
  const bits = format.significandBits;
  const wide = getFormat(bits <= 53 ? 'dd' : precisionWithBits(bits + 64));
  const [computed, wideTruth] = [valuesOf(degree, basis, format), valuesOf(degree, 'chebyshev', wide)];
  const truth = wideTruth.map((value) => wide.toNumber(value));
  const fp64 = getFormat('fp64');
  const terms = Array.from(pairOf(degree, basis, fp64).terms(), (term) => fp64.toNumber(term));
  // The first is at λ = 0, where every term is zero.
  const errors = computed.map((value, i) =>
    truth[i] === 0 ? -Infinity : log10Error(format, value, wide, wideTruth[i]) + Math.log10(truth[i]),
  );
  return {
    computed: computed.map((value) => format.toNumber(value)),
    truth,
    terms,
    largestTerm: Math.max(...terms.map(Math.abs)),
    largestValue: Math.max(...truth),
    error: 10 ** Math.max(...errors),
    log10Error: Math.max(...errors),
  };
}
