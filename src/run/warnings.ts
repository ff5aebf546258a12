import { spectrumNotes } from './own-spectrum.ts';
import { problemWarnings } from './problem-warnings.ts';
import { type Experiment, specOf } from './spec.ts';

/** What users should know of their own data before they trust the curves. */
export function warningsOf(experiment: Experiment): string[] {
  if (experiment.file) return problemWarnings(experiment.file);
  return [...new Set(experiment.curves.flatMap((curve) => spectrumNotes(specOf(experiment, curve).settings)))];
}
