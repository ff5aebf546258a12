import { type ReactElement, useEffect, useRef } from 'react';
import type { Portrait } from '../../../run/jobs/inspection.ts';

const PAPER = [244, 247, 251];
const INK = [8, 48, 107];

export function Picture({ portrait: { pixels, columns }, title }: { portrait: Portrait; title: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const rows = pixels.length / columns;
  useEffect(() => {
    const image = new ImageData(columns, rows);
    pixels.forEach((level, i) => {
      for (let channel = 0; channel < 3; channel++)
        image.data[4 * i + channel] = PAPER[channel] + ((INK[channel] - PAPER[channel]) * level) / 255;
      image.data[4 * i + 3] = 255;
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [pixels, columns, rows]);
  return (
    <figure className="flex min-w-0 flex-1 flex-col items-center">
      <div className="flex min-h-0 w-full flex-1 justify-center" style={{ containerType: 'size' }}>
        <canvas
          ref={canvas}
          width={columns}
          height={rows}
          role="img"
          aria-label={`${title}, as a picture`}
          className="size-[100cqmin] self-center rounded-md [image-rendering:pixelated]"
        />
      </div>
      <figcaption className="text-xs text-soft">{title}</figcaption>
    </figure>
  );
}
