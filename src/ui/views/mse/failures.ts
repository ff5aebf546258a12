import { type CurveResult, whenOf } from '../../../run/results.ts';
import { countText } from '../../../run/text.ts';

/** Where a curve's failure shows, and its name there. */
export function failureMark({ status, failure }: CurveResult): { iteration: number; text: string } | null {
  if (!failure) return null;
  const { preposition, t } = whenOf(failure);
  return { iteration: t, text: `${preposition === 'from' ? 'diverges' : status} ${preposition} t = ${t}` };
}

/** A sentence for each failed trial of a curve. */
export function causesOf({ trials }: CurveResult): string[] {
  return trials.flatMap(({ outcome }, i) => {
    if (!outcome?.failure) return [];
    const which = trials.length > 1 ? `Trial ${i + 1}, iteration` : 'Iteration';
    return `${which} ${whenOf(outcome.failure).t} (${outcome.status}): ${outcome.failure.message}.`;
  });
}

export function failedText({ trials, failedTrials }: CurveResult): string {
  return trials.length > 1 ? `${failedTrials} of ${countText(trials.length, 'trial')} failed` : '';
}
