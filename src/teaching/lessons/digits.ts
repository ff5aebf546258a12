// What the lessons on cancellation read from its analysis.
import type { FormatInfo } from '../../numerics/formats/format.ts';
import { formatInfo, log10Digits } from '../../numerics/formats/names.ts';
import type { BasisId } from '../../solvers/gradient/bases.ts';
import type { CancellationRow } from '../../theory/cancellation.ts';
import type { CurveResult } from '../../run/results.ts';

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

export function exhaustion(result: CurveResult, rows: readonly CancellationRow[]): string {
  const t = exhaustedAt(result, rows);
  return `${formatOf(result).label} ${t > 0 ? `runs out of digits at t = ${t}` : 'has digits to spare'}`;
}
