import type { RunSpec } from '../spec.ts';
import { looksLikeProblem, type ProblemData, readProblem, writeProblem } from '../../io/files/problem-file.ts';
import { readSpectrum } from '../../io/files/spectrum-file.ts';
import { problemData } from '../problems.ts';
import { Progress } from '../progress.ts';

export function* problemFile(spec: RunSpec): Generator<Progress, string> {
  return writeProblem(yield* problemData(spec));
}

export type OpenedFile =
  { readonly problem: ProblemData } | { readonly values: number[]; readonly notes: readonly string[] };

/** A problem or a spectrum, whichever the bytes hold. */
export function* openFile({
  bytes,
  kind,
}: {
  bytes: Uint8Array;
  kind?: 'singular' | 'eigen';
}): Generator<Progress, OpenedFile> {
  yield new Progress('Reading the file', 0);
  if (looksLikeProblem(bytes)) return { problem: readProblem(bytes) };
  const { singularValues, notes } = readSpectrum(bytes, { kind });
  return { values: Array.from(singularValues), notes };
}
