import { bigFloat } from '../numerics/formats/big-float.ts';
import { bitPattern, type BitPattern } from '../numerics/formats/bits.ts';
import { decimalDigits } from '../numerics/formats/digits.ts';
import type { NumberFormat } from '../numerics/formats/format.ts';
import { log10Digits } from '../numerics/formats/names.ts';
import { type AnyBasis, BASES, type BasisId, expansionIn } from '../solvers/gradient/bases.ts';
import { knownSpectrum } from '../solvers/shared/eigenvalues.ts';
import type { InnerStep } from '../solvers/solver.ts';
import { log10Error, log10RoundoffBound, type Recursion } from './cancellation.ts';

/** ±d.ddd × 10^exponent */
export type Decimal = ReturnType<typeof decimalDigits>;

/** One ω_{t,k} = Σ d_j·moment_j, laid open. All but `computed` and `bits` are true values. */
export interface OpenSum {
  readonly terms: readonly { readonly sign: number; readonly log10Size: number }[];
  /** S⁺ and S⁻, with enough digits to show where they part. */
  readonly positive: Decimal;
  readonly negative: Decimal;
  readonly truth: Decimal;
  /** Null after an overflow. */
  readonly computed: Decimal | null;
  readonly bits: BitPattern;
  readonly log10Factor: number;
  readonly log10Error: number;
  readonly log10Bound: number;
}

export type BasisSource = (basis: BasisId, format: NumberFormat) => AnyBasis;

/** `steps` are those of the iterations k to t. `log10Factor` need only be rough: it sets the working precision. */
export function* openSum(
  recursion: Recursion,
  steps: readonly (readonly InnerStep[])[],
  choice: { basis: BasisId; format: NumberFormat; log10Factor: number },
  basisFor: BasisSource = (basis, format) => BASES[basis](format, knownSpectrum(recursion.spectrum)),
): Generator<number, OpenSum> {
  const { format } = choice;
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
  const [truth, computed] = [inWide.sums()[0], inNarrow.sums()[0]];
  const log10Factor = terms.some((term) => wide.sign(term) !== 0)
    ? wide.log10Abs(wide.add(positive, negative)) - wide.log10Abs(truth)
    : 0;
  const shown = Math.ceil(log10Digits(format)) + 1;
  const decimal = (value: unknown, digits: number): Decimal =>
    decimalDigits(wide.exact(value) ?? { mantissa: 0n, exponent: 0 }, digits);
  const sumDigits = Math.ceil(Math.min(log10Factor, lostDigits + 1)) + 6;
  const exactComputed = format.exact(computed);
  return {
    terms: terms.map((term) => ({ sign: wide.sign(term), log10Size: wide.log10Abs(term) })),
    positive: decimal(positive, sumDigits),
    negative: decimal(negative, sumDigits),
    truth: decimal(truth, shown),
    computed: exactComputed && decimalDigits(exactComputed, shown),
    bits: bitPattern(format, computed),
    log10Factor,
    log10Error: log10Error(format, computed, wide, truth),
    log10Bound: log10RoundoffBound(format, terms.length, log10Factor),
  };
}
