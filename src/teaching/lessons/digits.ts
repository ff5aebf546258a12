// What the lessons on floating point read from a format and from the analysis of cancellation.
import { decimalText } from '../../numerics/formats/decimal.ts';
import type { FormatInfo } from '../../numerics/formats/format.ts';
import { formatInfo, log10Digits } from '../../numerics/formats/names.ts';
import { getFormat } from '../../numerics/formats/registry.ts';
import type { BasisId } from '../../solvers/gradient/bases.ts';
import type { CancellationRow } from '../../theory/cancellation.ts';
import { errorsAt, type FormulaId, FORMULAS } from '../../theory/formulas.ts';
import { type BuiltPolynomial, buildPolynomial, type PolynomialBasis } from '../../theory/polynomial.ts';
import { subtract } from '../../theory/subtraction.ts';
import type { CurveResult } from '../../run/results.ts';
import { fixed, listText, powerText } from '../../run/text.ts';
import type { Evidence } from '../evidence.ts';
import type { Moment, Scene } from '../scene.ts';
import { itemAt } from './findings.ts';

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

/** What a format makes of the decimal number x. The text is cut after 20 decimals, and is ∞ after an overflow. */
export function rounding(precision: string, x: number): { text: string; relativeError: number } {
  const { computed, relativeError } = subtract(String(x), '0', getFormat(precision));
  return { text: computed ? decimalText(computed).replace(/(\.\d{20})\d+/, '$1…') : '∞', relativeError };
}

/** A positive number to five digits, or with a power of ten where that is shorter. */
export function sizeText(value: number): string {
  return value >= 1e-3 && value < 1e5 ? String(Number(value.toPrecision(5))) : powerText(Math.log10(value));
}

/** "the 16 digits of FP64 run out at t = 28": from then on, some sum cancels more digits than that. */
export function exhaustion(result: CurveResult, rows: readonly CancellationRow[]): string {
  const t = exhaustedAt(result, rows);
  return `the ${digitsText(result)} of ${formatOf(result).label} ${t > 0 ? `run out at t = ${t}` : `last to t = ${rows.length}`}`;
}

/** The subject of a step that compares a formula's methods, under a slider for the format. */
export function formulaView(id: FormulaId, precision: string): Pick<Scene, 'link' | 'panels' | 'controls' | 'ranges'> {
  const link = `${NO_RUN}&precision=${precision}&tab=formulas&formula=${id}`;
  return { link, panels: [{ show: 'formulas' }], controls: ['precision'], ranges: { precision: [8, 53] } };
}

/** The relative error of each of a formula's methods, as a log10, in the run's format. */
export function errorsIn({ spec }: CurveResult, id: FormulaId, log10Input: number): number[] {
  return errorsAt(id, getFormat(spec.settings.precision), log10Input);
}

/** "the relative error in FP32 is 1.6 × 10⁻⁸ for “Kahan” and …", for each of a formula's methods. */
export function errorsText(result: CurveResult, id: FormulaId, log10Input: number): string {
  const names = Object.keys(FORMULAS[id].methods);
  const errors = errorsIn(result, id, log10Input).map(
    (error, i) => `${error === Infinity ? '∞ (overflow)' : powerText(error)} for “${names[i]}”`,
  );
  return `the relative error in ${formatOf(result).label} is ${listText(errors)}`;
}

/** The polynomial view's, in the run's format. */
export function polynomialIn({ spec }: CurveResult, degree: number, basis: PolynomialBasis): BuiltPolynomial {
  return buildPolynomial(degree, basis, getFormat(spec.settings.precision));
}

export const bestIteration = ({ mse }: CurveResult): number => mse.indexOf(Math.min(...mse)) + 1;

/** The log10 of the cancellation factor and of the relative error of the ω that a step has opened. */
export function openedSum(
  { results: [run], cancellation: [rows] }: Evidence,
  moment: Moment,
): Record<'t' | 'factor' | 'error', number> {
  const { t, item } = itemAt(rows, moment.t);
  const { factor, error } = item[run.spec.settings.basis];
  const index = Math.min(Math.max(1, moment.view.k), t) - 1;
  return { t, factor: factor[index], error: error[index] };
}
