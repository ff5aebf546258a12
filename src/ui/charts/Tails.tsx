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

type Place = (trace: ScatterData, index: number) => string;

function tracesOf(figure: Figure | null, ...roles: string[]): ScatterData[] {
  return (figure?.data ?? []).filter((trace) =>
    roles.includes((trace as { meta?: string }).meta ?? ''),
  ) as ScatterData[];
}

function linePath(trace: ScatterData, from: number, place: Place): string {
  let path = '';
  for (let i = from; i < trace.y.length; i++) {
    if (trace.y[i] !== null) path += (i === from || trace.y[i - 1] === null ? 'M' : 'L') + place(trace, i);
  }
  return path;
}

function Crosses({ trace, place }: { trace: ScatterData; place: Place }): ReactElement[] {
  const { symbol, color, size } = trace.marker;
  const of = <Value,>(value: unknown, i: number): Value => (Array.isArray(value) ? value[i] : value) as Value;
  return [...(trace.y as number[]).keys()]
    .filter((i) => of(symbol, i) === 'x')
    .map((i) => {
      const arm = of<number>(size, i) / 3;
      const d = `M${place(trace, i)}m${-arm},${-arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`;
      return <path key={i} d={d} stroke={of(color, i)} strokeWidth={0.8 * arm} />;
    });
}

/** The lines and failures that Plotly has not drawn yet. Its redraw costs tens of milliseconds, and this hardly one. */
export function Tails({ figure, shown, layout }: TailsProps): ReactElement {
  const { l = 0, r = 0, t = 0, b = 0 } = layout.margin ?? {};
  const [width, height] = [(layout.width ?? 0) - l - r, (layout.height ?? 0) - t - b];
  const share = (value: number, [from, to]: number[]): number => (value - from) / (to - from);
  const place: Place = ({ x, y, yaxis }, i) => {
    const { range, domain: [low, high] = [0, 1] } = (yaxis === 'y2' ? layout.yaxis2 : layout.yaxis) ?? {};
    const up = share(y[i] as number, range as number[]);
    const across = share((x?.[i] as number) ?? i, layout.xaxis?.range as number[]);
    // A lower chart's line must not reach into the one above it.
    const within = low > 0 ? Math.max(0, up) : high < 1 ? Math.min(1, up) : up;
    return `${(width * across).toFixed(1)},${(height * (1 - low - (high - low) * within)).toFixed(1)}`;
  };
  const known = tracesOf(shown, 'curve');
  return (
    <svg
      aria-hidden
      data-tails
      fill="none"
      strokeLinejoin="round"
      className="pointer-events-none absolute"
      style={{ left: l, top: t, width, height }}
    >
      {tracesOf(figure, 'curve').map((trace, i) => {
        const from = Math.max(0, (known[i]?.y.length ?? 0) - 1);
        const { color, width: thickness } = trace.line;
        return (
          trace.y.length - from > 1 && (
            <path key={i} d={linePath(trace, from, place)} stroke={color as string} strokeWidth={thickness} />
          )
        );
      })}
      {tracesOf(figure, 'ends', 'overflow').map((trace, i) => (
        <Crosses key={i} trace={trace} place={place} />
      ))}
    </svg>
  );
}
