import type { Layout, ScatterData } from 'plotly.js';
import type { ReactElement } from 'react';
import type { Figure } from './Plot.tsx';

interface TailsProps {
  /** The latest figure. */
  readonly figure: Figure;
  /** What Plotly shows of the same runs, if anything. */
  readonly shown: Figure | null;
  /** The layout on screen, with its size and the user's zoom. */
  readonly layout: Partial<Layout>;
}

function curvesOf(figure: Figure | null): ScatterData[] {
  return (figure?.data ?? []).filter((trace) => (trace as { meta?: string }).meta === 'curve') as ScatterData[];
}

/** The points of streaming curves that Plotly has not drawn yet. Its redraw costs tens of milliseconds, and this none. */
export function Tails({ figure, shown, layout }: TailsProps): ReactElement {
  const { l = 0, r = 0, t = 0, b = 0 } = layout.margin ?? {};
  const [width, height] = [(layout.width ?? 0) - l - r, (layout.height ?? 0) - t - b];
  const [left, right] = layout.xaxis?.range as number[];
  const [bottom, top] = layout.yaxis?.range as number[];
  const known = curvesOf(shown);
  return (
    <svg aria-hidden data-tails className="pointer-events-none absolute" style={{ left: l, top: t, width, height }}>
      {curvesOf(figure).map(({ x, y, line }, i) => {
        const from = Math.max(0, (known[i]?.y.length ?? 0) - 1);
        const points = (y as number[])
          .slice(from)
          .map(
            (level, j) =>
              `${(width * ((x[from + j] as number) - left)) / (right - left)},${(height * (top - level)) / (top - bottom)}`,
          );
        return (
          points.length > 1 && (
            <polyline
              key={i}
              points={points.join(' ')}
              fill="none"
              stroke={line.color as string}
              strokeWidth={line.width}
              strokeLinejoin="round"
            />
          )
        );
      })}
    </svg>
  );
}
