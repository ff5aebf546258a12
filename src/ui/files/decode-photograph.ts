import { wrap } from 'comlink';
import type { PictureWorkerApi } from '../../../workers/picture-worker.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { imageHeader } from '../../io/images/photograph.ts';
import type { Grey } from '../../model/pictures/grey.ts';
import { inWorker } from './in-worker.ts';

const HEADER_BYTES = 2 ** 20;

export async function isImage(file: Blob): Promise<boolean> {
  if (file.type.startsWith('image/')) return true;
  return Boolean(imageHeader(new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer())));
}

/** Gives undefined if the user cancels it. */
export function decodePhotograph(file: Blob): Promise<Grey | undefined> {
  checkFileSize(file.size);
  const worker = new Worker(new URL('../../../workers/picture-worker.ts', import.meta.url), { type: 'module' });
  return inWorker(worker, 'Reading the picture', () => wrap<PictureWorkerApi>(worker)(file));
}
