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

/** The largest condition number, error or bound in the curve's basis, beside that of the others shown, or else of one other. */
export function comparisonOf(
  { state, format, digitLoss, basis }: Cancellation,
  shown: readonly BasisId[],
  measure: View['heat'],
): string {
  const others = shown.filter((id) => id !== basis);
  if (others.length === 0) others.push(basis === 'power' ? 'chebyshev' : 'power');
  const largest = (id: BasisId, of: View['heat']): number =>
    state.items.reduce((most, row) => Math.max(most, ...row[id][of]), of === 'factor' ? 0 : -Infinity);
  const reaches = (of: View['heat']): string => {
    const elsewhere = others.map((id) => `${powerText(largest(id, of))} in the ${BASIS_NAMES[id]} basis`);
    return `reaches ${powerText(largest(basis, of))} (${elsewhere.join(', ')})`;
  };

  const errors = `In ${format.label} the relative error of ω_{t,k} ${reaches('error')}.`;
  if (measure === 'bound') return `With exact inputs, the bound on the sum’s relative error ${reaches('bound')}.`;
  // A sum of one term cannot cancel, so only its error says anything. A preview has not measured that yet.
  if (largest(basis, 'factor') === 0)
    return `Each ω is a single term here, so nothing cancels. ${Number.isNaN(largest(basis, 'error')) ? '' : errors}`.trim();
  if (measure === 'error') return errors;
  const consequence = digitLoss
    ? `${format.label} has no digit left from t = ${digitLoss.iteration}`
    : `${format.label} keeps some digits below ${powerText(log10Digits(format))}`;
  return `The condition number C = Σ|terms|/|ω_{t,k}| ${reaches('factor')}. ${consequence}.`;
}
