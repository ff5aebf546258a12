import type { CurveResult } from '../../../run/results.ts';
import { countText } from '../../../run/text.ts';

/** Where a curve's failure shows, and its name there. */
export function failureMark({ status, failure }: CurveResult): { iteration: number; text: string } | null {
  if (!failure) return null;
  const { onset } = failure;
  return onset === undefined
    ? { iteration: failure.iteration, text: `${status} at t = ${failure.iteration}` }
    : { iteration: onset, text: `diverges from t = ${onset}` };
}

/** A sentence for each failed trial of a curve. */
export function causesOf({ trials }: CurveResult): string[] {
  return trials.flatMap(({ outcome }, i) => {
    if (!outcome?.failure) return [];
    const { iteration, message } = outcome.failure;
    const which = trials.length > 1 ? `Trial ${i + 1}, iteration` : 'Iteration';
    return `${which} ${iteration} (${outcome.status}): ${message}.`;
  });
}

export function failedText({ trials, failedTrials }: CurveResult): string {
  return trials.length > 1 ? `${failedTrials} of ${countText(trials.length, 'trial')} failed` : '';
}
