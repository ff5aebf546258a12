// Writes --estimate.
import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { writePng } from './image-codecs.ts';
import { ESTIMATE_WRITERS, type EstimateFormat, savedEstimate } from '../io/matrices/estimate-file.ts';
import { coefficientsOf, greyOf } from '../model/pictures/picture.ts';
import { InputError } from '../run/input-error.ts';
import { pictureIn } from '../run/execution/problems.ts';
import type { RunSpec } from '../run/spec.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to write it.',
};

function encoderOf(path: string, spec: RunSpec): (entries: Float64Array) => Uint8Array {
  const ending = extname(path).slice(1).toLowerCase();
  const picture = pictureIn(spec);
  if (ending === 'png') {
    if (!picture) throw new InputError(`--estimate: ${path} needs a picture. Give --image FILE, or signal=phantom.`);
    return (entries) => writePng(greyOf(coefficientsOf(entries, picture), picture));
  }
  if (!Object.hasOwn(ESTIMATE_WRITERS, ending))
    throw new InputError(`--estimate: ${path} must end in one of .${Object.keys(ESTIMATE_WRITERS).join(', .')}, .png.`);
  return (entries) => ESTIMATE_WRITERS[ending as EstimateFormat](savedEstimate(entries, spec));
}

/** Checks the path before the work, and gives the function that writes there. */
export async function estimateWriter(path: string, spec: RunSpec): Promise<(entries: Float64Array) => Promise<void>> {
  const encode = encoderOf(path, spec);
  const refuse = ({ code = '' }: NodeJS.ErrnoException): never => {
    throw new InputError(`${path}: ${REASONS[code] ?? `It cannot be written (${code}).`}`);
  };
  await access(dirname(path), constants.W_OK).catch(refuse);
  return (entries) => writeFile(path, encode(entries)).catch(refuse);
}
