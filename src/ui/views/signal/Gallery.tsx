import { type ReactElement, useRef } from 'react';
import { useTheme } from '../../charts/theme.ts';
import { useContentSize } from '../../widgets/resize.ts';
import { arrange } from './arrange.ts';
import type { Ramp } from './paint-bitmap.ts';
import { Tile, type TileContent } from './Tile.tsx';

interface GalleryProps {
  readonly baselines: readonly TileContent[];
  readonly estimates: readonly TileContent[];
  readonly ramp: Ramp;
  /** The query whose whole runs these are. */
  readonly drawn?: string;
}

/** Arranges pictures so that they are as large as fits. */
export function Gallery({ baselines, estimates, ramp, drawn }: GalleryProps): ReactElement {
  const { scale } = useTheme();
  const container = useRef<HTMLDivElement>(null);
  const size = useContentSize(container);
  const line = scale * (size && size.width > 700 * scale ? 24 : 19);
  const room = size && { width: size.width, height: size.height, gap: 6 * scale, line };
  const boxes = room ? arrange(room, baselines.length, estimates.length) : [];
  const tiles = [...baselines, ...estimates];
  return (
    <div ref={container} data-gallery data-drawn={drawn} className="relative mx-2 mb-2 min-h-32 flex-1">
      {boxes.map((box, i) => (
        <Tile key={i} {...tiles[i]} box={box} line={line} ramp={ramp} />
      ))}
    </div>
  );
}
