// Reads --image.
import { readPhotograph } from './image-codecs.ts';
import { withPhotograph } from '../run/own/photograph.ts';
import { ownDataOf } from '../run/own/user-data.ts';
import { readInputFile } from './input-file.ts';
import type { Request } from './request.ts';

export async function withImage(path: string, request: Request): Promise<Request> {
  const file = withPhotograph(await readInputFile(path, readPhotograph), ownDataOf(request.file).matrix);
  // So that the report's link, which cannot carry the picture, at least shows the phantom.
  return { ...request, settings: { ...request.settings, signal: 'phantom' }, file };
}
