// Writes --estimate.
import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { ESTIMATE_WRITERS, type EstimateFormat } from '../io/matrices/estimate-file.ts';
import type { FieldVector } from '../model/own-data.ts';
import { InputError } from '../run/input-error.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to write it.',
};

/** Checks the path before the work, and gives the function that writes there. */
export async function estimateWriter(path: string): Promise<(estimate: FieldVector) => Promise<void>> {
  const ending = extname(path).slice(1).toLowerCase();
  if (!Object.hasOwn(ESTIMATE_WRITERS, ending))
    throw new InputError(`--estimate: ${path} must end in one of .${Object.keys(ESTIMATE_WRITERS).join(', .')}.`);
  const refuse = ({ code = '' }: NodeJS.ErrnoException): never => {
    throw new InputError(`${path}: ${REASONS[code] ?? `It cannot be written (${code}).`}`);
  };
  await access(dirname(path), constants.W_OK).catch(refuse);
  return (estimate) => writeFile(path, ESTIMATE_WRITERS[ending as EstimateFormat](estimate)).catch(refuse);
}
