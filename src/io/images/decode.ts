// PNG and JPEG without a canvas, so that every browser and the command line get the same pixels.
import exifr from 'exifr';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { InputError } from '../../run/input-error.ts';
import { startsWithBytes } from '../files/decode-text.ts';
import { checkedHeader, MAX_MEGAPIXELS, type Pixels } from './photograph.ts';

const PNG_DEPTH_AT = 24;
const PNG_END = 'IEND\xaeB`\x82';
const [MARKER, ADOBE_MARKER, SCAN_MARKER] = [0xff, 0xee, 0xda];
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];

function decodePng(bytes: Uint8Array): Pixels {
  // pngjs wants a Buffer. Browsers have none, but its build for them brings its own.
  const png = (new PNG({ width: 1, height: 1 }).data.constructor as BufferConstructor).from(bytes);
  // Some phones append data of their own, which pngjs would refuse.
  const end = png.indexOf(PNG_END, 0, 'latin1') + PNG_END.length;
  return PNG.sync.read(png.subarray(0, end), { skipRescale: bytes[PNG_DEPTH_AT] === 16 });
}

/** Whether a JPEG holds its colours as they are, and not as luma and chroma. Adobe's segment says so, or the channels' names. */
function isUntransformed(bytes: Uint8Array): boolean {
  let isRgb = false;
  for (
    let at = 2;
    bytes[at] === MARKER && bytes[at + 1] !== SCAN_MARKER;
    at += 2 + 256 * bytes[at + 2] + bytes[at + 3]
  ) {
    const [marker, data] = [bytes[at + 1], bytes.subarray(at + 4)];
    if (marker === ADOBE_MARKER && startsWithBytes(data, 'Adobe')) return data[11] === 0;
    if (FRAME_MARKERS.includes(marker)) isRgb = String.fromCharCode(data[6], data[9], data[12]) === 'RGB';
  }
  return isRgb;
}

function decodeJpeg(bytes: Uint8Array): Pixels {
  const limits = { maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 32 * MAX_MEGAPIXELS };
  return jpeg.decode(bytes, { ...limits, useTArray: true, colorTransform: isUntransformed(bytes) ? false : undefined });
}

export async function decodePixels(bytes: Uint8Array): Promise<Pixels> {
  const header = checkedHeader(bytes);
  if (!header) throw new InputError('This is not a PNG or JPEG picture, or its header is damaged.');
  const [kind, decode] = [header.type.toUpperCase(), { png: decodePng, jpeg: decodeJpeg }[header.type]];
  if (!decode) throw new InputError(`This picture is in ${kind} format: save it as PNG or JPEG.`);
  // Damaged metadata need not spoil the picture.
  const orientation = await exifr.orientation(bytes).catch(() => undefined);
  try {
    const { width, height, data } = decode(bytes);
    return { width, height, data, orientation };
  } catch {
    throw new InputError(`This ${kind} file is damaged, cut short, or in a rare coding: save it again.`);
  }
}
