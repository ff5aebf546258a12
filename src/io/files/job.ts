import { type Cost, ensembleCost } from '../../run/cost.ts';
import { JobKind } from '../../run/jobs/job.ts';
import { problemWarnings } from '../../run/own/problem-warnings.ts';
import { problemData } from '../../run/execution/problems.ts';
import type { RunSpec } from '../../run/spec.ts';
import { Progress } from '../../run/progress.ts';
import { looksLikeProblem, readProblem, writeProblem } from './problem-file.ts';
import { readSpectrum } from './spectrum-file.ts';

export const problemFile = new JobKind('problemFile', ensembleCost, function* (spec: RunSpec) {
  return writeProblem(yield* problemData(spec));
});

type FileToOpen = { readonly bytes: Uint8Array; readonly kind?: 'singular' | 'eigen' };

const readingCost = ({ bytes }: FileToOpen): Cost => ({ bytes: 8 * bytes.length, seconds: 1e-7 * bytes.length });

/** A problem or a spectrum, whichever the bytes hold. */
export const openFile = new JobKind('openFile', readingCost, function* ({ bytes, kind }: FileToOpen) {
  yield new Progress('Reading the file', 0);
  if (looksLikeProblem(bytes)) {
    const problem = readProblem(bytes);
    return { problem, warnings: problemWarnings(problem) };
  }
  const { singularValues, notes } = readSpectrum(bytes, { kind });
  return { values: Array.from(singularValues), notes };
});
