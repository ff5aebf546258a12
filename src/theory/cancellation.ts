import type { Spectrum } from '../model/spectra/spectrum.ts';
import { log10RelativeError } from '../numerics/formats/digits.ts';
import type { FormatInfo, NumberFormat, Row } from '../numerics/formats/format.ts';
import { bigFloat } from '../numerics/formats/big-float.ts';
import { log10Digits } from '../numerics/formats/names.ts';
import { getFormat } from '../numerics/formats/registry.ts';
import { BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import type { Expansion } from '../solvers/gradient/polynomials.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep, Method } from '../solvers/solver.ts';

/** What fixes a run's polynomials, apart from its steps. */
export interface Recursion extends Method {
  readonly spectrum: Spectrum;
  readonly noiseVariance: number;
}

/** One iteration t in one basis. Each array has a log10 for each remembered k, oldest first. */
export interface BasisRow {
  /** C_{t,k} = Σ|terms| / |ω| */
  readonly factor: Float64Array;
  /** The relative error of ω as the format computes it. −Infinity when exact, and Infinity after an overflow. */
  readonly error: Float64Array;
  /** The roundoff lemma's bound on the error of the sum alone. Infinity where the lemma says nothing. */
  readonly bound: Float64Array;
}

export type CancellationRow = Readonly<Record<BasisId, BasisRow>> & { readonly omega: Float64Array };

/** The true ω keeps at least this many bits more than the chosen format could. */
const SPARE_BITS = 24;

/** log10 of n·u/(1 − n·u)·C, for a sum of n terms. */
export function log10RoundoffBound(format: FormatInfo, terms: number, log10Factor: number): number {
  const log10Share = Math.log10(terms) - log10Digits(format);
  return log10Share >= 0 ? Infinity : log10Share - Math.log10(1 - 10 ** log10Share) + log10Factor;
}

export function log10AbsoluteSum<T>(format: NumberFormat<T>, terms: Row<T>): number {
  let total = format.from(0);
  for (let j = 0; j < terms.length; j++)
    total = format.sign(terms[j]) < 0 ? format.sub(total, terms[j]) : format.add(total, terms[j]);
  return format.log10Abs(total);
}

export function log10Error<A, B>(format: NumberFormat<A>, computed: A, wide: NumberFormat<B>, truth: B): number {
  const [got, wanted] = [format.exact(computed), wide.exact(truth)];
  return got && wanted ? log10RelativeError(got, wanted) : Infinity;
}

/** The run's polynomials again, in another basis or format. */
class Replay {
  readonly format: NumberFormat;
  readonly expansion: Expansion<unknown>;

  constructor(recursion: Recursion, basis: BasisId, format: NumberFormat) {
    this.format = format;
    const held = BASES[basis](format, knownSpectrum(recursion.spectrum));
    this.expansion = expansionIn(held, recursion.noiseVariance, recursion);
  }

  iterate(steps: readonly InnerStep[]): void {
    this.expansion.begin();
    for (const step of steps) this.expansion.advance(step);
  }
}

/**
 * Follows a run's steps, and measures the cancellation in every basis. A factor computed in the format itself would
 * saturate at 1/u, so the true ω comes from the Chebyshev form in a wider format, which is widened again whenever
 * its own cancellation eats into the spare bits.
 */
export class CancellationAnalysis {
  private readonly recursion: Recursion;
  private readonly format: NumberFormat;
  private readonly computed: Record<BasisId, Replay>;
  /** Σ|terms| has no cancellation, but needs an unbounded exponent. */
  private readonly powerTerms: Replay;
  private truth: Replay;
  private readonly history: (readonly InnerStep[])[] = [];

  constructor(recursion: Recursion, format: NumberFormat) {
    this.recursion = recursion;
    this.format = format;
    this.computed = {
      power: new Replay(recursion, 'power', format),
      chebyshev: new Replay(recursion, 'chebyshev', format),
      lanczos: new Replay(recursion, 'lanczos', format),
    };
    this.powerTerms = new Replay(recursion, 'power', bigFloat(64));
    const bits = format.significandBits;
    this.truth = new Replay(recursion, 'chebyshev', bits <= 53 ? getFormat('dd') : bigFloat(bits + 64));
  }

  /** Yields while it replays earlier iterations in a wider format, so that it can be stopped. */
  *next(steps: readonly InnerStep[]): Generator<void, CancellationRow> {
    this.history.push(steps);
    for (const replay of [...Object.values(this.computed), this.powerTerms, this.truth]) replay.iterate(steps);
    for (let attempt = 0; ; attempt++) {
      const wide = this.truth.format;
      const omega = Array.from(this.truth.expansion.sums());
      const factorsOf = ({ format, expansion }: Replay): Float64Array =>
        Float64Array.from(omega, (value, k) => {
          const size = log10AbsoluteSum(format, expansion.terms(k));
          return size === -Infinity ? 0 : Math.max(0, size - wide.log10Abs(value));
        });
      const own = factorsOf(this.truth);
      const lostBits = Math.max(...own) / Math.log10(2);
      // An ω that is exactly 0 stays so however many bits there are.
      if (
        wide.significandBits - lostBits >= this.format.significandBits + SPARE_BITS ||
        attempt === 1 ||
        wide.significandBits > 8192
      ) {
        return {
          omega: Float64Array.from(omega, (value) => wide.toNumber(value)),
          chebyshev: this.measure('chebyshev', own, omega),
          power: this.measure('power', factorsOf(this.powerTerms), omega),
          // Its sum has one term. That proves nothing of the coefficients behind it: only the error does.
          lanczos: this.measure('lanczos', new Float64Array(omega.length), omega, () => 1),
        };
      }
      this.truth = new Replay(this.recursion, 'chebyshev', bigFloat(2 * wide.significandBits));
      for (const earlier of this.history) yield this.truth.iterate(earlier);
    }
  }

  private measure(
    basis: BasisId,
    factor: Float64Array,
    omega: readonly unknown[],
    termsOf = (k: number): number => (omega.length - k) * this.history[0].length,
  ): BasisRow {
    const { format } = this;
    const sums = this.computed[basis].expansion.sums();
    return {
      factor,
      error: factor.map((_, k) => log10Error(format, sums[k], this.truth.format, omega[k])),
      bound: factor.map((value, k) => log10RoundoffBound(format, termsOf(k), value)),
    };
  }
}
