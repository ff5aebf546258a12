import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { useLatest } from '../../state/use-latest.ts';
import type { Box } from './arrange.ts';
import { paintBitmap, type Ramp } from './paint-bitmap.ts';
import type { Bitmap } from './painters.ts';

export interface TileContent {
  readonly name: string;
  readonly color?: string;
  readonly bitmap: Bitmap | undefined;
  readonly score?: string;
  /** Why the picture has stopped, or why there is none. */
  readonly trouble?: string | null;
}

interface TileProps extends TileContent {
  readonly box: Box;
  readonly line: number;
  readonly ramp: Ramp;
}

function Badge({ className, children }: { className: string; children: ReactNode }): ReactElement {
  return (
    <span className={`absolute m-[0.4em] rounded-md px-[0.45em] py-[0.1em] font-semibold text-white ${className}`}>
      {children}
    </span>
  );
}

/** A picture under its name. While the next is being computed, the last one stays. */
export function Tile({ name, color, bitmap: next, score, trouble, box, line, ramp }: TileProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { value: bitmap, stale } = useLatest(next);
  useLayoutEffect(() => bitmap && paintBitmap(canvas.current as HTMLCanvasElement, bitmap, ramp), [bitmap, ramp]);
  const { left, top, side } = box;
  // Unless a pixel is several of the screen's wide, sharp edges would make some wider than others.
  const imageRendering = side * devicePixelRatio >= 2.5 * (bitmap?.columns ?? 0) ? 'pixelated' : 'auto';
  return (
    <figure data-picture={name} className="absolute" style={{ left, top, width: side, fontSize: line / 1.5 }}>
      <figcaption
        className="flex items-center justify-center text-center leading-none font-semibold"
        style={{
          // A light hue is too faint for text.
          color: color && `color-mix(in oklab, ${color} 70%, var(--color-ink))`,
          height: line,
          fontSize: `clamp(0.6875rem, ${(1.75 * side) / name.length}px, 1em)`,
        }}
      >
        {name}
      </figcaption>
      <div className="relative overflow-hidden rounded-lg bg-well" style={{ height: side }}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`${name}, as a picture`}
          className={`size-full transition-opacity ${stale ? 'opacity-30 delay-500' : ''}`}
          style={{ imageRendering }}
        />
        {trouble && <Badge className="top-0 left-0 bg-[#b23c00] text-[0.85em]">{trouble}</Badge>}
        {score && (
          <Badge className={`right-0 bottom-0 bg-black/70 tabular-nums ${side > 14 * line ? 'text-[1.3em]' : ''}`}>
            {score}
          </Badge>
        )}
      </div>
    </figure>
  );
}
