// Reads --image.
import { decodePixels } from '../io/images/decode.ts';
import { photographOf } from '../io/images/photograph.ts';
import { withPhotograph } from '../run/own/photograph.ts';
import { ownDataOf } from '../run/own/user-data.ts';
import { readInputFile } from './input-file.ts';
import type { Request } from './request.ts';

export async function withImage(path: string, request: Request): Promise<Request> {
  const photograph = await readInputFile(path, async (bytes) => photographOf(await decodePixels(bytes)));
  const file = withPhotograph(photograph, ownDataOf(request.file).matrix);
  // So that the report's link, which cannot carry the picture, at least shows the phantom.
  return { ...request, settings: { ...request.settings, signal: 'phantom' }, file };
}
