import type { ReactElement } from 'react';
import { Rich } from '../widgets/Rich.tsx';
import type { CurveStyle, Dash, MarkerShape } from './curve-style.ts';

export type Stroke = Partial<Omit<CurveStyle, 'dash'>> & {
  readonly color: string;
  readonly dash?: Dash | 'dash' | 'block';
};

const DASHES = { solid: undefined, block: undefined, dot: '2 3', dash: '5 3', dashdot: '7 2 2 2', longdash: '9 3' };
const SHAPES: Record<MarkerShape, string> = {
  circle: 'M7.5 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  square: 'M8 3h6v6h-6z',
  diamond: 'M11 1.5l4.5 4.5l-4.5 4.5l-4.5-4.5z',
  'triangle-up': 'M11 2l4.5 7h-9z',
  'triangle-down': 'M11 10l4.5-7h-9z',
};

export function Swatch({ stroke }: { stroke: Stroke }): ReactElement {
  const { color, dash = 'solid', weight = 1, opacity = 1, marker } = stroke;
  return (
    <svg viewBox="0 0 22 12" className="h-3! w-5.5! shrink-0" aria-hidden>
      <path
        d={dash === 'block' ? 'M6 6h10' : 'M0 6h22'}
        stroke={color}
        strokeWidth={dash === 'block' ? 10 : 2.2 * weight}
        strokeDasharray={DASHES[dash]}
        opacity={opacity}
      />
      {marker && <path d={SHAPES[marker.shape]} stroke={color} strokeWidth={1.5} className="fill-card" />}
    </svg>
  );
}

export interface LegendEntry {
  readonly label: string;
  readonly stroke: Stroke;
}

/** In HTML, because it wraps better than Plotly's and costs nothing to redraw. */
export function Legend({ entries, aside }: { entries: readonly LegendEntry[]; aside?: string }): ReactElement {
  return (
    <ul aria-label="Legend" className="flex flex-wrap gap-x-3 px-3 pb-1 text-xs">
      {entries.map(({ label, stroke }, i) => (
        <li key={i} className="flex items-center gap-1">
          <Swatch stroke={stroke} />
          <span>
            <Rich>{label}</Rich>
          </span>
        </li>
      ))}
      {aside && <li className="text-soft">{aside}</li>}
    </ul>
  );
}
