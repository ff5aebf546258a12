// PNG and JPEG without a browser.
import exifr from 'exifr';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { type Grey, sideOf } from '../model/pictures/grey.ts';
import { InputError } from '../run/input-error.ts';
import { checkImageSize, imageHeader, MAX_MEGAPIXELS, photographOf, type Pixels } from '../io/images/photograph.ts';

const PNG_DEPTH_AT = 24;
const PNG_END = Buffer.from('IEND\xaeB`\x82', 'latin1');

/** Some phones append data of their own to a PNG, which pngjs would refuse. */
function upToEnd(png: Buffer): Buffer {
  const at = png.indexOf(PNG_END);
  return at < 0 ? png : png.subarray(0, at + PNG_END.length);
}

const DECODERS: Record<string, (bytes: Buffer) => Pixels> = {
  png: (bytes) => PNG.sync.read(upToEnd(bytes), { skipRescale: bytes[PNG_DEPTH_AT] === 16 }),
  jpeg: (bytes) =>
    jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 32 * MAX_MEGAPIXELS }),
};

export async function readPhotograph(bytes: Uint8Array): Promise<Grey> {
  const header = imageHeader(bytes);
  if (!header) throw new InputError('This is not a PNG or JPEG picture, or its header is damaged.');
  const kind = header.type.toUpperCase();
  if (!(header.type in DECODERS)) throw new InputError(`This picture is in ${kind} format: save it as PNG or JPEG.`);
  checkImageSize(header);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let pixels: Pixels;
  try {
    pixels = DECODERS[header.type](buffer);
  } catch {
    throw new InputError(`This ${kind} file is damaged, cut short, or in a rare coding: save it again.`);
  }
  // Damaged metadata need not spoil the picture.
  return photographOf(pixels, await exifr.orientation(buffer).catch(() => undefined));
}

/** In 8 bits. Levels outside 0 to 1 are clipped. */
export function writePng(levels: Float64Array): Uint8Array {
  const side = sideOf(levels);
  const data = Buffer.from(Uint8ClampedArray.from(levels, (level) => 255 * level).buffer);
  return PNG.sync.write({ width: side, height: side, data } as PNG, { colorType: 0, inputColorType: 0 });
}
