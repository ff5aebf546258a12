import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';

/** The test card, 48 × 32: a grey level from 0 to 1 that tells every way of turning it apart. */
export const card = (column: number, row: number): number => 0.1 + column / 100 + row / 80;

/** For each EXIF orientation, where the stored picture's first row and first column are when it is upright. */
const SIDES = [
  'top left',
  'top right',
  'bottom right',
  'bottom left',
  'left top',
  'right top',
  'right bottom',
  'left bottom',
];

/** The card as a camera held that way stores it. */
export function cardAsJpeg(orientation: number): Buffer {
  const [firstRow, firstColumn] = SIDES[orientation - 1].split(' ');
  const [width, height] = orientation > 4 ? [32, 48] : [48, 32];
  const inFrom = (side: string, k: number): { x?: number; y?: number } | undefined =>
    ({ top: { y: k }, bottom: { y: 31 - k }, left: { x: k }, right: { x: 47 - k } })[side];
  const data = new Uint8ClampedArray(4 * width * height).map((_, i) => {
    const { x = 0, y = 0 } = {
      ...inFrom(firstRow, Math.floor((i >> 2) / width)),
      ...inFrom(firstColumn, (i >> 2) % width),
    };
    return 255 * card(x, y);
  });
  const plain = jpeg.encode({ width, height, data }, 98).data;
  const exif = `ffe10022457869660000 4d4d002a00000008 0001 0112000300000001000${orientation}0000 00000000`;
  return Buffer.concat([plain.subarray(0, 2), Buffer.from(exif.replaceAll(' ', ''), 'hex'), plain.subarray(2)]);
}

/** The worst difference from the card's central square. */
export function errorOfCard(levels: ArrayLike<number>): number {
  if (levels.length !== 32 * 32) return NaN;
  return Math.max(...Array.from(levels, (level, i) => Math.abs(level - card(8 + (i % 32), i >> 5))));
}

/** A square grey PNG of 16 bits. */
export function greyPng(side: number, countAt: (column: number, row: number) => number): Buffer {
  const counts = new Uint16Array(side * side).map((_, i) => countAt(i % side, Math.floor(i / side)));
  const png = { width: side, height: side, data: Buffer.from(counts.buffer) } as PNG;
  return PNG.sync.write(png, { bitDepth: 16, colorType: 0, inputColorType: 0, inputHasAlpha: false });
}

/** Stripes too fine to survive shrinking, on a ramp of 10-bit counts. Without anti-aliasing they become broad bars. */
export const stripedRamp = (): Buffer => greyPng(1100, (column, row) => 400 * (column % 2) + Math.round(row / 2));
