// From decoded pixels to the grey square that a run recovers.
import { imageDimensionsFromData } from 'image-dimensions';
import { type Grey, resized } from '../../model/pictures/grey.ts';
import { InputError } from '../../run/input-error.ts';

/** That of the largest N. */
const MAX_SIDE = 512;
export const MAX_MEGAPIXELS = 120;

type Size = { readonly width: number; readonly height: number };

export interface Pixels extends Size {
  /** Red, green, blue and opacity, row by row, in 8 or 16 bits. */
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /** EXIF's, unless the picture is upright already. */
  readonly orientation?: number;
}

/** What a file's header says, if it is that of a picture. */
export function imageHeader(bytes: Uint8Array): (Size & { type: string }) | undefined {
  try {
    return imageDimensionsFromData(bytes);
  } catch {
    return undefined;
  }
}

/** The same, but it refuses a picture that is too large, or in a format that needs converting. */
export function checkedHeader(bytes: Uint8Array): ReturnType<typeof imageHeader> {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (/^(?:II[*+]\0|MM\0[*+])/.test(head))
    throw new InputError(
      'TIFF is not read. Convert it with ImageMagick 7: magick in.tif -auto-level -depth 16 out.png',
    );
  if (/^\W*<[^]*\bsvg\b/.test(head))
    throw new InputError('An SVG drawing has no pixels. Make a PNG of it with: rsvg-convert -w 512 in.svg -o out.png');
  const header = imageHeader(bytes);
  if (header) checkImageSize(header);
  return header;
}

/** A small file can unpack to gigabytes, so ask this of its header. */
export function checkImageSize({ width, height }: Size): void {
  if (width * height > 1e6 * MAX_MEGAPIXELS)
    throw new InputError(
      `The picture is too large: ${width} × ${height}, and the limit is ${MAX_MEGAPIXELS} megapixels.`,
    );
  if (Math.min(width, height) < 2) throw new InputError(`The picture is too small: ${width} × ${height}.`);
}

/** The largest square at the centre. */
export function centralSquare({ width, height }: Size): [left: number, top: number, side: number] {
  const side = Math.min(width, height);
  return [(width - side) >> 1, (height - side) >> 1, side];
}

/** The luma of ITU-R BT.601, over a backdrop of that level. */
function greySquare(pixels: Pixels, backdrop: number): Grey {
  const { data, width } = pixels;
  const [left, top, side] = centralSquare(pixels);
  const full = data instanceof Uint16Array ? 65535 : 255;
  const grey = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0, at = 4 * ((top + row) * width + left); column < side; column++, at += 4) {
      const luma = (0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2]) / full;
      grey[row * side + column] = backdrop + (data[at + 3] / full) * (luma - backdrop);
    }
  }
  return side > MAX_SIDE ? resized(grey, MAX_SIDE) : grey;
}

/** EXIF's orientations 2 to 4 mirror a picture across, both ways, and down; 5 to 8 are those of its transpose. */
function upright(grey: Grey, orientation: number): Grey {
  const side = Math.sqrt(grey.length);
  const [across, down] = [[2, 3, 6, 7].includes(orientation), [3, 4, 7, 8].includes(orientation)];
  const transposed = [5, 6, 7, 8].includes(orientation);
  return grey.map((_, i) => {
    const column = across ? side - 1 - (i % side) : i % side;
    const row = down ? side - 1 - Math.floor(i / side) : Math.floor(i / side);
    return grey[transposed ? column * side + row : row * side + column];
  });
}

/** What is transparent is white, unless the picture would then be blank. */
export function photographOf(pixels: Pixels): Grey {
  for (const backdrop of [1, 0]) {
    const grey = upright(greySquare(pixels, backdrop), pixels.orientation ?? 1);
    const [darkest, brightest] = [grey.reduce((a, b) => Math.min(a, b)), grey.reduce((a, b) => Math.max(a, b))];
    const range = brightest - darkest;
    // Cameras store counts of 10 or 12 bits in 16, and those would look black.
    const isFaint = pixels.data instanceof Uint16Array && range < 0.5;
    if (range >= 1e-5) return isFaint ? grey.map((level) => (level - darkest) / range) : grey;
  }
  throw new InputError('The square at the picture’s centre is all one shade of grey, so there is nothing to recover.');
}
