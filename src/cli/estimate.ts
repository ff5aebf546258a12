// Writes --estimate.
import { access, constants, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { writePng } from './write-png.ts';
import { ESTIMATE_WRITERS, type EstimateFormat, savedEstimate } from '../io/matrices/estimate-file.ts';
import type { FieldVector } from '../model/own-data.ts';
import { coefficientsOf, greyOf } from '../model/pictures/picture.ts';
import { InputError } from '../run/input-error.ts';
import { pictureIn } from '../run/execution/problems.ts';
import type { RunSpec } from '../run/spec.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to write it.',
};

type Writer<Content> = (content: Content) => Promise<void>;

/** Checks the path before the work, and gives the function that writes there. */
async function writerTo<Content>(path: string, encode: (content: Content) => Uint8Array): Promise<Writer<Content>> {
  const refuse = ({ code = '' }: NodeJS.ErrnoException): never => {
    throw new InputError(`${path}: ${REASONS[code] ?? `It cannot be written (${code}).`}`);
  };
  await access(dirname(path), constants.W_OK).catch(refuse);
  return (content) => writeFile(path, encode(content)).catch(refuse);
}

/** `others` lists any further endings that the command knows, for the message. */
export function vectorWriter(path: string, others = ''): Promise<Writer<FieldVector>> {
  const ending = extname(path).slice(1).toLowerCase();
  if (!Object.hasOwn(ESTIMATE_WRITERS, ending))
    throw new InputError(
      `--estimate: ${path} must end in one of .${Object.keys(ESTIMATE_WRITERS).join(', .')}${others}.`,
    );
  return writerTo(path, ESTIMATE_WRITERS[ending as EstimateFormat]);
}

export async function estimateWriter(path: string, spec: RunSpec): Promise<Writer<Float64Array>> {
  const picture = pictureIn(spec);
  if (extname(path).toLowerCase() === '.png') {
    if (!picture) throw new InputError(`--estimate: ${path} needs a picture. Give --image FILE, or signal=phantom.`);
    return writerTo(path, (entries) => writePng(greyOf(coefficientsOf(entries, picture), picture)));
  }
  const write = await vectorWriter(path, ', .png');
  return (entries) => write(savedEstimate(entries, spec));
}
