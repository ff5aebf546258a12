import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../run/input-error.ts';
import { checkFileSize, MAX_FILE_BYTES } from '../io/files/limits.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read it.',
};

async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    checkFileSize(status.size, limit);
    if (status.isFile() && status.size > 0) return await readFile(path);
    // A pipe has no size to check first, so stop one byte past the limit.
    const bytes = await buffer(createReadStream(path, { end: limit }));
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(REASONS[code] ?? `It cannot be read (${code}).`) : error;
  }
}

/** Any fault is an InputError that starts with the path. */
export async function readInputFile<Content>(
  path: string,
  parse: (bytes: Uint8Array) => Content | Promise<Content>,
  limit = MAX_FILE_BYTES,
): Promise<Content> {
  try {
    return await parse(await readBytes(path, limit));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
