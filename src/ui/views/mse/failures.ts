import { endingLabel, endingOf, outcomeText } from '../../../run/outcome.ts';
import { type CurveResult, summarise } from '../../../run/results.ts';
import { trialsOf } from '../../../run/spec.ts';
import { countText } from '../../../run/text.ts';

/** Where a curve's failure shows, and its name there. */
export function failureMark(result: CurveResult): { iteration: number; text: string } | null {
  return result.failure ? { iteration: endingOf(result).t, text: endingLabel(result, 'present') } : null;
}

/** A sentence for each failed trial of a curve. */
export function causesOf({ curve, spec, trials }: CurveResult): string[] {
  const specs = trialsOf(spec);
  return trials.flatMap((trial, i) => {
    if (!trial.outcome?.failure) return [];
    const alone = summarise(curve, specs[i], [trial], [], 'median');
    return `${trials.length > 1 ? `Trial ${i + 1}` : 'It'} ${outcomeText(alone)}`;
  });
}

export function failedText({ trials, failedTrials }: CurveResult): string {
  return trials.length > 1 ? `${failedTrials} of ${countText(trials.length, 'trial')} failed` : '';
}
