// What the lessons on floating point read from a format and from the analysis of cancellation.
import type { FormatInfo } from '../../numerics/formats/format.ts';
import { formatInfo, log10Digits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import type { BasisId } from '../../solvers/gradient/bases.ts';
import type { CancellationRow } from '../../theory/cancellation.ts';
import { type BuiltPolynomial, buildPolynomial, type PolynomialBasis } from '../../theory/polynomial.ts';
import type { CurveResult } from '../../run/results.ts';
import { fixed } from '../../run/text.ts';

/** For a subject that needs only the format: the least run that reads one. */
export const NO_RUN = 'solvers=wscg-r&n=64&T=1';

export function formatOf({ spec }: CurveResult): FormatInfo {
  return formatInfo(spec.settings.precision) as FormatInfo;
}

/** log10 of the largest cancellation factor: the most digits that any sum loses. */
export function worstLoss(rows: readonly CancellationRow[], basis: BasisId): number {
  return rows.reduce((most, row) => Math.max(most, ...row[basis].factor), 0);
}

/** The first iteration in which some sum loses all the digits of the run's format; 0 if none does. */
export function exhaustedAt(result: CurveResult, rows: readonly CancellationRow[]): number {
  const digits = log10Digits(formatOf(result));
  return 1 + rows.findIndex((row) => row[result.spec.settings.basis].factor.some((loss) => loss >= digits));
}

export function digitsText(result: CurveResult): string {
  return `${fixed(log10Digits(formatOf(result)), 0)} digits`;
}

export function exhaustion(result: CurveResult, rows: readonly CancellationRow[]): string {
  const t = exhaustedAt(result, rows);
  return `${formatOf(result).label}’s ${digitsText(result)} ${t > 0 ? `run out at t = ${t}` : `last to t = ${rows.length}`}`;
}

/** The polynomial view's, in the run's format. */
export function polynomialIn({ spec }: CurveResult, degree: number, basis: PolynomialBasis): BuiltPolynomial {
  return buildPolynomial(degree, basis, getFormat(spec.settings.precision));
}
