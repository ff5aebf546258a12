// Any picture that the browser can decode. It turns the picture upright by itself, off the page's thread.
import type { Grey } from '../../model/pictures/grey.ts';
import { InputError } from '../../run/input-error.ts';
import { checkFileSize } from '../../io/files/limits.ts';
import { centralSquare, checkImageSize, imageHeader, MAX_SIDE, photographOf } from '../../io/images/photograph.ts';

const HEADER_BYTES = 2 ** 20;

async function headerOf(file: Blob): Promise<ReturnType<typeof imageHeader>> {
  return imageHeader(new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer()));
}

export async function isImage(file: Blob): Promise<boolean> {
  return file.type.startsWith('image/') || Boolean(await headerOf(file));
}

export async function decodePhotograph(file: Blob): Promise<Grey> {
  checkFileSize(file.size);
  const header = await headerOf(file);
  if (header) checkImageSize(header);
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(() => {
    throw new InputError('The picture is damaged, or in a format that this browser lacks: save it as PNG or JPEG.');
  });
  try {
    checkImageSize(bitmap);
    const [left, top, side] = centralSquare(bitmap);
    const canvas = document.createElement('canvas');
    const size = (canvas.width = canvas.height = Math.min(side, MAX_SIDE));
    const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    // The least that filters against aliasing.
    context.imageSmoothingQuality = 'medium';
    context.drawImage(bitmap, left, top, side, side, 0, 0, size, size);
    return photographOf(context.getImageData(0, 0, size, size));
  } finally {
    bitmap.close();
  }
}
