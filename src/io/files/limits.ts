import { InputError } from '../../run/input-error.ts';

const MEGABYTE = 1e6;

/** The largest exported problem takes about 50 MB, and about 80 MB once another tool has indented it. */
export const MAX_FILE_BYTES = 128 * MEGABYTE;

export const MAX_SPECTRUM_VALUES = 262144;

/** Squares of numbers between this bound and its reciprocal, and sums of them, stay well inside FP64. */
export const MAX_MAGNITUDE = 1e100;

export function checkFileSize(bytes: number, limit = MAX_FILE_BYTES, what = 'The file'): void {
  if (bytes <= limit) return;
  throw new InputError(
    `${what} is too large: ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${limit / MEGABYTE} MB.`,
  );
}
