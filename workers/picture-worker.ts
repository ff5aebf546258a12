// Decodes a user's picture. It is loaded for that alone, since the decoders are large, and then ended.
import { expose } from 'comlink';
import { decodePixels } from '../src/io/images/decode.ts';
import {
  centralSquare,
  checkImageSize,
  checkedHeader,
  photographOf,
  type Pixels,
} from '../src/io/images/photograph.ts';
import type { Grey } from '../src/model/pictures/grey.ts';
import { InputError } from '../src/run/input-error.ts';

/** Above this, the JPEG decoder needs more memory than a tab can count on. */
const MAX_DECODED_MEGAPIXELS = 30;
/** Phones limit the area of a canvas, so a picture is read in strips of this many rows. */
const STRIP_ROWS = 512;

/** The browser turns the picture upright. It must not shrink it, since Firefox does that without anti-aliasing. */
function readThroughCanvas(bitmap: ImageBitmap): Pixels {
  checkImageSize(bitmap);
  const [left, top, side] = centralSquare(bitmap);
  const context = new OffscreenCanvas(side, STRIP_ROWS).getContext('2d', { willReadFrequently: true })!;
  // An empty canvas reads as zeros, unless the browser answers with noise.
  if (context.getImageData(0, 0, 8, 8).data.some((byte) => byte >= 8))
    throw new InputError(
      `Only the browser can decode this picture, and it scrambles the pixels to resist fingerprinting. Save it as a PNG of up to ${MAX_DECODED_MEGAPIXELS} megapixels, which the page decodes itself.`,
    );
  const data = new Uint8ClampedArray(4 * side * side);
  for (let row = 0; row < side; row += STRIP_ROWS) {
    context.clearRect(0, 0, side, STRIP_ROWS);
    context.drawImage(bitmap, -left, -top - row);
    data.set(context.getImageData(0, 0, side, Math.min(STRIP_ROWS, side - row)).data, 4 * side * row);
  }
  return { width: side, height: side, data };
}

/** PNG and JPEG are decoded as on the command line. The browser is asked only for what those decoders cannot read. */
async function decode(file: Blob): Promise<Grey> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const header = checkedHeader(bytes);
  const isSmall = header && header.width * header.height <= 1e6 * MAX_DECODED_MEGAPIXELS;
  const decoded = isSmall && (await decodePixels(bytes).catch(() => undefined));
  if (decoded) return photographOf(decoded);
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(() => {
    throw new InputError('The picture is damaged, or in a format that this browser lacks: save it as PNG or JPEG.');
  });
  return photographOf(readThroughCanvas(bitmap));
}

export type PictureWorkerApi = typeof decode;

expose(decode);
