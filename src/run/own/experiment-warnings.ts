import { spectrumNotes } from './spectrum.ts';
import { isProblemFile } from './user-data.ts';
import { ownWarnings } from './warnings.ts';
import { problemWarnings } from './problem-warnings.ts';
import { type Experiment, specOf } from '../spec.ts';

/** What users should know of their own data before they trust the curves. */
export function warningsOf(experiment: Experiment): string[] {
  const { file } = experiment;
  if (file) return isProblemFile(file) ? problemWarnings(file) : ownWarnings(file);
  return [...new Set(experiment.curves.flatMap((curve) => spectrumNotes(specOf(experiment, curve).settings)))];
}
