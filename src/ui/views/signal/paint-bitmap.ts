import type { Bitmap } from './painters.ts';

/** The colours of the levels 0 and 255. */
export type Ramp = readonly [readonly number[], readonly number[]];

// prettier-ignore
export const GREYS: Ramp = [[0, 0, 0], [255, 255, 255]];

/** Gives the canvas the bitmap's size, and paints its levels in the ramp's colours. */
export function paintBitmap(canvas: HTMLCanvasElement, { pixels, columns }: Bitmap, [from, to] = GREYS): void {
  const colours = Uint8ClampedArray.from({ length: 4 * 256 }, (_, i) =>
    i % 4 === 3 ? 255 : from[i % 4] + ((to[i % 4] - from[i % 4]) * (i >> 2)) / 255,
  );
  const image = new ImageData(columns, pixels.length / columns);
  const [palette, painted] = [new Uint32Array(colours.buffer), new Uint32Array(image.data.buffer)];
  for (let i = 0; i < pixels.length; i++) painted[i] = palette[pixels[i]];
  [canvas.width, canvas.height] = [image.width, image.height];
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}
