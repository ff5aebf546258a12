import { bigFloat } from '../numerics/formats/big-float.ts';
import { bitPattern, type BitPattern } from '../numerics/formats/bits.ts';
import { decimalDigits } from '../numerics/formats/digits.ts';
import type { NumberFormat } from '../numerics/formats/format.ts';
import { log10Digits } from '../numerics/formats/names.ts';
import { log10ErrorBound, type Summation } from '../numerics/summation.ts';
import { type AnyBasis, BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep } from '../solvers/solver.ts';
import { log10Error, type Recursion } from './cancellation.ts';

/** ±d.ddd × 10^exponent */
export type Decimal = ReturnType<typeof decimalDigits>;

/** One weight ω_{t,k} = Σ d_j·m_j in detail: its true terms and value, what the chosen format makes of it, and the errors. */
export interface OpenSum {
  readonly terms: readonly { readonly sign: number; readonly log10Size: number }[];
  /** S⁺ and S⁻, the sizes of the positive and the negative terms' totals, with enough digits to show where they differ. */
  readonly positive: Decimal;
  readonly negative: Decimal;
  readonly truth: Decimal;
  /** ω as the chosen format and summation compute it. Null after an overflow. */
  readonly computed: Decimal | null;
  readonly bits: BitPattern;
  /** The condition number C = Σ|terms|/|ω|. */
  readonly log10Factor: number;
  /** The forward error |computed − ω|/|ω|. */
  readonly log10Error: number;
  /** The backward error |computed − ω|/Σ|terms|: the least relative change in the terms that gives the computed sum. */
  readonly log10BackwardError: number;
  /** The forward error that is left when the stored d_j and m_j, already rounded, are multiplied and added exactly. */
  readonly log10ErrorIfExact: number;
  /** A bound on the forward error that the summation alone adds. */
  readonly log10Bound: number;
}

/** Gives a basis with its moments in a format. A caller may keep them between sums. */
export type BasisSource = (basis: BasisId, format: NumberFormat) => AnyBasis;

/**
 * Computes one ω_{t,k} in the chosen format, and again in one wide enough to give its true digits. `steps` are the inner
 * steps of the iterations k to t. `log10Factor` need only be rough, since it just sets that wider precision. It yields
 * the fraction of the work that is done.
 */
export function* openSum(
  recursion: Recursion,
  steps: readonly (readonly InnerStep[])[],
  choice: { basis: BasisId; format: NumberFormat; summation?: Summation; log10Factor: number },
  basisFor: BasisSource = (basis, format) => BASES[basis](format, knownSpectrum(recursion.spectrum)),
): Generator<number, OpenSum> {
  const { format, summation = 'sequential' } = choice;
  const lostDigits = Math.min(choice.log10Factor, 2000);
  const wide: NumberFormat = bigFloat(
    128 * Math.ceil((format.significandBits + lostDigits / Math.log10(2) + 64) / 128),
  );
  const [inNarrow, inWide] = [format, wide].map((each) =>
    expansionIn(basisFor(choice.basis, each), recursion.noiseVariance, recursion),
  );
  for (const expansion of [inNarrow, inWide]) expansion.begin();
  for (const [index, iteration] of steps.entries()) {
    for (const expansion of [inNarrow, inWide]) {
      for (const step of iteration) expansion.advance(step, index === 0);
      // The moments are the slow part, so they are made a few at a time.
      expansion.prepare();
    }
    yield index / steps.length;
  }

  const terms = Array.from(inWide.terms(0));
  const total = (sign: number): unknown =>
    wide.mul(
      wide.from(sign),
      terms.filter((term) => wide.sign(term) === sign).reduce((a, b) => wide.add(a, b), wide.from(0)),
    );
  const [positive, negative] = [total(1), total(-1)];
  const [truth, computed] = [inWide.sums()[0], inNarrow.sums(summation)[0]];
  const log10Factor = terms.some((term) => wide.sign(term) !== 0)
    ? wide.log10Abs(wide.add(positive, negative)) - wide.log10Abs(truth)
    : 0;
  const shown = Math.ceil(log10Digits(format)) + 1;
  const decimal = (value: unknown, digits: number): Decimal =>
    decimalDigits(wide.exact(value) ?? { mantissa: 0n, exponent: 0 }, digits);
  const sumDigits = Math.ceil(Math.min(log10Factor, lostDigits + 1)) + 6;
  const exactComputed = format.exact(computed);
  const forwardError = log10Error(format, computed, wide, truth);
  return {
    terms: terms.map((term) => ({ sign: wide.sign(term), log10Size: wide.log10Abs(term) })),
    positive: decimal(positive, sumDigits),
    negative: decimal(negative, sumDigits),
    truth: decimal(truth, shown),
    computed: exactComputed && decimalDigits(exactComputed, shown),
    bits: bitPattern(format, computed),
    log10Factor,
    log10Error: forwardError,
    log10BackwardError: forwardError === Infinity ? Infinity : forwardError - log10Factor,
    log10ErrorIfExact: log10Error(format, inNarrow.sums('exact')[0], wide, truth),
    log10Bound: log10ErrorBound(summation, format, terms.length, log10Factor),
  };
}
