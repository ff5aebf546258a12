import type { View } from '../../../io/links/view-keys.ts';
import { log10Digits } from '../../../numerics/formats/names.ts';
import { powerText } from '../../../run/text.ts';
import type { BasisId } from '../../../solvers/gradient/bases.ts';
import type { Cancellation } from './use-cancellation.ts';

export const BASIS_NAMES: Readonly<Record<BasisId, string>> = {
  power: 'power',
  chebyshev: 'Chebyshev',
  lanczos: 'Lanczos',
};

/** How the curve's own basis fares, against the others on the chart or else against the usual rival. */
export function comparisonOf(
  { state, format, digitLoss, basis }: Cancellation,
  shown: readonly BasisId[],
  measure: View['heat'],
): string {
  const rivals = shown.filter((id) => id !== basis);
  if (rivals.length === 0) rivals.push(basis === 'power' ? 'chebyshev' : 'power');
  const worst = (id: BasisId, of: 'factor' | 'error'): number =>
    state.items.reduce((most, row) => Math.max(most, ...row[id][of]), of === 'factor' ? 0 : -Infinity);
  const text = (id: BasisId, of: 'factor' | 'error'): string => {
    const value = worst(id, of);
    return value === Infinity ? '∞' : value === -Infinity ? '0' : powerText(value);
  };
  const others = (of: 'factor' | 'error'): string =>
    rivals.map((id) => `${text(id, of)} in the ${BASIS_NAMES[id]} basis`).join(', ');

  const fate = digitLoss
    ? `has no digit left from t = ${digitLoss.iteration}`
    : `could bear ${powerText(log10Digits(format))}`;
  const errors = `In ${format.label} the relative error of ω_{t,k} is up to ${text(basis, 'error')} (${others('error')}).`;
  // A sum of one term cannot cancel, so only its error says anything.
  if (worst(basis, 'factor') === 0) return `Each ω is a single term here, so nothing cancels. ${errors}`;
  if (measure === 'error') return errors;
  return `The terms of ω_{t,k} are up to ${text(basis, 'factor')} times their sum (${others('factor')}), and ${format.label} ${fate}.`;
}
