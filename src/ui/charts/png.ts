import { gzipSync, strFromU8, strToU8, zlibSync } from 'fflate';
import type { Bitmap } from './drawing.ts';

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
/** Eight bits a channel, RGBA, and the standard compression, filtering and order of rows. */
const FORMAT = [8, 6, 0, 0, 0];

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, content: Iterable<number>): number[] {
  const body = Uint8Array.from([...strToU8(type), ...content]);
  // fflate does not export its CRC-32, but a gzip file ends with the same checksum (little-endian) and a length.
  const checksum = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return [...bigEndian(body.length - 4), ...body, ...checksum];
}

/** A bitmap as the data URL of a PNG file, made without a canvas. */
export function pngAddress({ width, height, bytes }: Omit<Bitmap, 'box'>): string {
  // Each row starts with a zero, which says that it is not filtered.
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(bytes.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...FORMAT]);
  const file = Uint8Array.from([
    ...SIGNATURE,
    ...header,
    ...chunk('IDAT', zlibSync(rows, { level: 1 })),
    ...chunk('IEND', []),
  ]);
  return `data:image/png;base64,${btoa(strFromU8(file, true))}`;
}
