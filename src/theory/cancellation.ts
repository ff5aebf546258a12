// How much each weight ω_{t,k} of a gradient solver cancels, and how wrong it comes out in a given format.
//
// ω is a sum of terms, and its cancellation factor C = Σ|terms|/|ω| is that sum's condition number: relative errors of
// size u in the terms can change ω by a relative C·u, however the terms are then added.
import type { Spectrum } from '../model/spectra/spectrum.ts';
import { log10RelativeError } from '../numerics/formats/digits.ts';
import type { NumberFormat, Row } from '../numerics/formats/format.ts';
import { bigFloat } from '../numerics/formats/big-float.ts';
import { getFormat } from '../numerics/formats/registry.ts';
import { log10ErrorBound, type Summation } from '../numerics/summation.ts';
import { BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import type { Expansion } from '../solvers/gradient/polynomials.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep, Method } from '../solvers/solver.ts';

/** All that determines a run's polynomials, apart from the scalars of its inner steps. */
export interface Recursion extends Method {
  readonly spectrum: Spectrum;
  readonly noiseVariance: number;
}

/** The weights of one iteration t in one basis. Each array holds a base-10 logarithm for each k, oldest first. */
export interface BasisRow {
  /** The condition number C_{t,k} = Σ|terms|/|ω|. */
  readonly factor: Float64Array;
  /** The relative error of ω as the format computes it. −Infinity when exact, and Infinity after an overflow. */
  readonly error: Float64Array;
  /** A bound on the error that the summation alone adds, were its inputs exact. Infinity where there is none. */
  readonly bound: Float64Array;
}

/** One iteration in every basis, with the true values of its weights. */
export type CancellationRow = Readonly<Record<BasisId, BasisRow>> & { readonly omega: Float64Array };

/** The true ω is computed to at least this many more correct bits than the chosen format has. */
const SPARE_BITS = 24;

/** log10 Σ|terms|, which is true even beyond the range of FP64 if the format reaches that far. */
export function log10AbsoluteSum<T>(format: NumberFormat<T>, terms: Row<T>): number {
  let total = format.from(0);
  for (let j = 0; j < terms.length; j++)
    total = format.sign(terms[j]) < 0 ? format.sub(total, terms[j]) : format.add(total, terms[j]);
  return format.log10Abs(total);
}

/** log10 of the relative error of a value, against a true one in a wider format. Infinity if either is not finite. */
export function log10Error<A, B>(format: NumberFormat<A>, computed: A, wide: NumberFormat<B>, truth: B): number {
  const [got, wanted] = [format.exact(computed), wide.exact(truth)];
  return got && wanted ? log10RelativeError(got, wanted) : Infinity;
}

/** Recomputes a run's polynomials from its inner steps, in any basis and format. */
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
 * Follows a run's steps, and measures the cancellation in every basis. A condition number computed in the chosen format
 * could not exceed about 1/u, so the true ω comes from the Chebyshev basis in a wider format. That format's precision is
 * doubled whenever its own cancellation leaves it fewer than `SPARE_BITS` bits more than the chosen one has.
 */
export class CancellationAnalysis {
  private readonly recursion: Recursion;
  private readonly format: NumberFormat;
  private readonly summation: Summation;
  private readonly computed: Record<BasisId, Replay>;
  /** Gives Σ|terms| in the power basis, which does not cancel, but needs an unbounded exponent. */
  private readonly powerTerms: Replay;
  private truth: Replay;
  private readonly history: (readonly InnerStep[])[] = [];

  constructor(recursion: Recursion, format: NumberFormat, summation: Summation) {
    this.recursion = recursion;
    this.summation = summation;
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

  /** Analyses the next iteration. It yields while it replays earlier ones in a wider format, so that it can be stopped. */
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
      const chebyshevFactors = factorsOf(this.truth);
      const lostBits = Math.max(...chebyshevFactors) / Math.log10(2);
      // One doubling an iteration is the limit, since an ω that is exactly 0 would ask for more bits for ever.
      if (
        wide.significandBits - lostBits >= this.format.significandBits + SPARE_BITS ||
        attempt === 1 ||
        wide.significandBits > 8192
      ) {
        return {
          omega: Float64Array.from(omega, (value) => wide.toNumber(value)),
          chebyshev: this.measure('chebyshev', chebyshevFactors, omega),
          power: this.measure('power', factorsOf(this.powerTerms), omega),
          // Here each sum has one term, so C = 1. Only the measured error shows how accurate that term is.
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
    termCount = (k: number): number => (omega.length - k) * this.history[0].length,
  ): BasisRow {
    const { format, summation } = this;
    const sums = this.computed[basis].expansion.sums(summation);
    return {
      factor,
      error: factor.map((_, k) => log10Error(format, sums[k], this.truth.format, omega[k])),
      bound: factor.map((value, k) => log10ErrorBound(summation, format, termCount(k), value)),
    };
  }
}
