import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { writePng } from '../../src/cli/write-png.ts';
import { decodePixels } from '../../src/io/images/decode.ts';
import { photographOf } from '../../src/io/images/photograph.ts';
import { InputError } from '../../src/run/input-error.ts';
import { cardAsJpeg, errorOfCard, greyPng, stripedRamp } from '../support/images.ts';

const sample = (name) => readFileSync(`tests/fixtures/images/${name}`);
const readPhotograph = async (bytes) => photographOf(await decodePixels(bytes));
const square = (...pixels) => ({ width: 2, height: 2, data: Uint8Array.from(pixels.flat()) });

test.each([
  ['grey-16.png', 2e-5],
  ['colour-16.png', 2e-5],
  ['interlaced.png', 1 / 255],
  ['palette.png', 1 / 255],
  ['transparent.png', 1 / 255],
  ['grey-4.png', 1 / 15],
  ['grey.jpg', 3 / 255],
  ['progressive.jpg', 3 / 255],
  ['cmyk.jpg', 3 / 255],
  ['rgb.jpg', 3 / 255],
])('%s reads as the card, to its own precision', async (name, tolerance) => {
  expect(errorOfCard(await readPhotograph(sample(name)))).toBeLessThan(1.001 * tolerance);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF orientation %i comes out upright', async (orientation) => {
  expect(errorOfCard(await readPhotograph(cardAsJpeg(orientation)))).toBeLessThan(3 / 255);
});

test('a JPEG without Adobe’s segment is RGB if its channels are named so', async () => {
  const marked = sample('rgb.jpg');
  const bare = Buffer.concat([marked.subarray(0, 2), marked.subarray(4 + marked.readUInt16BE(4))]);
  expect([marked.includes('Adobe'), bare.includes('Adobe')]).toEqual([true, false]);
  expect(errorOfCard(await readPhotograph(bare))).toBeLessThan(3 / 255);
});

test('10-bit counts in 16 bits are stretched to their own range', async () => {
  const grey = await readPhotograph(greyPng(2, (column, row) => [23, 273, 523, 1023][2 * row + column]));
  [0, 0.25, 0.5, 1].forEach((level, i) => expect(grey[i]).toBeCloseTo(level, 5));
});

test('stripes that are too fine to keep leave no bars', async () => {
  const row = (await readPhotograph(stripedRamp())).subarray(512 * 256 + 2, 512 * 257 - 2);
  expect(Math.max(...row) - Math.min(...row)).toBeLessThan(0.05);
});

test('what follows the end of a PNG is ignored', async () => {
  const png = sample('palette.png');
  expect(await readPhotograph(Buffer.concat([png, Buffer.from('more')]))).toEqual(await readPhotograph(png));
});

test('colours become luma, and a white drawing on nothing gets a black ground', () => {
  const grey = photographOf(square([255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [0, 0, 0, 0]));
  expect(grey).toEqual(Float32Array.of(0.299, 0.587, 0.114, 1));
  const [white, clear] = [255, 0].map((opacity) => [255, 255, 255, opacity]);
  expect([...photographOf(square(white, clear, clear, white))]).toEqual([1, 0, 0, 1]);
});

test('bad files are refused by their cause, a huge one from its header', async () => {
  const huge = Buffer.from(sample('palette.png'));
  [16, 20].forEach((at) => huge.writeUInt32BE(50_000, at));
  for (const [bytes, cause] of [
    [huge, '50000 × 50000, and the limit is 120 megapixels'],
    [sample('grey-16.png').subarray(0, 90), 'PNG file is damaged'],
    [cardAsJpeg(1).subarray(0, -80), 'JPEG file is damaged'],
    [sample('refused.gif'), 'GIF format'],
    [sample('refused.tif'), 'TIFF is not read. Convert it with ImageMagick 7: magick'],
    [Buffer.from('<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>'), 'SVG drawing has no pixels'],
    [sample('refused-arithmetic.jpg'), 'rare coding'],
    [Buffer.from('1, 2, 3'), 'not a PNG or JPEG'],
    [Buffer.alloc(0), 'not a PNG or JPEG'],
    [writePng(new Float64Array(16).fill(0.3)), 'all one shade'],
    [writePng(new Float64Array(1)), 'too small'],
  ]) {
    await expect(readPhotograph(bytes)).rejects.toThrow(cause);
    await expect(readPhotograph(bytes)).rejects.toThrow(InputError);
  }
});

test('a written PNG is rounded and clipped', () => {
  const { width, data } = PNG.sync.read(Buffer.from(writePng(Float64Array.of(-0.2, 0.25, 0.999, 7))));
  expect([width, data[0], data[4], data[8], data[12]]).toEqual([2, 0, 64, 255, 255]);
});
