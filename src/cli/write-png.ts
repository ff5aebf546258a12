import { PNG } from 'pngjs';
import { sideOf } from '../model/pictures/grey.ts';

/** In 8 bits. Levels outside 0 to 1 are clipped. */
export function writePng(levels: Float64Array): Uint8Array {
  const side = sideOf(levels);
  const data = Buffer.from(Uint8ClampedArray.from(levels, (level) => 255 * level).buffer);
  return PNG.sync.write({ width: side, height: side, data } as PNG, { colorType: 0, inputColorType: 0 });
}
