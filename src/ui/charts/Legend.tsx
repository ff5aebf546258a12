import type { ReactElement } from 'react';
import { RichText } from '../widgets/RichText.tsx';
import type { CurveStyle } from './curve-style.ts';
import { strokeStyle, symbolPath } from './svg/paths.ts';

export interface SwatchStyle extends CurveStyle {
  readonly dash?: 'dot' | 'dash' | 'dashdot' | 'block';
  readonly weight?: number;
  readonly opacity?: number;
}

export function Swatch({ stroke }: { stroke: SwatchStyle }): ReactElement {
  const { color, dash, weight = 1, opacity, marker } = stroke;
  const pen = dash === 'block' ? { color, weight: 4 } : { color, dash, weight };
  return (
    <svg viewBox="0 0 22 12" className="h-3! w-5.5! shrink-0" aria-hidden>
      <path d={dash === 'block' ? 'M6 6h10' : 'M0 6h22'} opacity={opacity} {...strokeStyle(pen, 2.4)} />
      {marker && <path d={symbolPath(marker, [11, 6], 3.5)} stroke={color} strokeWidth={1.5} className="fill-card" />}
    </svg>
  );
}

export interface LegendEntry {
  readonly label: string;
  readonly stroke: SwatchStyle;
}

/** A key to the colours that fill areas. Lines are named on the chart instead, by a figure's `labels`. */
export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactElement {
  return (
    <ul aria-label="Legend" className="flex flex-wrap gap-x-3 px-3 pb-1 text-xs">
      {entries.map(({ label, stroke }, i) => (
        <li key={i} className="flex items-center gap-1">
          <Swatch stroke={stroke} />
          <span>
            <RichText>{label}</RichText>
          </span>
        </li>
      ))}
    </ul>
  );
}
