import type { Config, Data, Layout, PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { Tails } from './Tails.tsx';
import { cancelDraw, loadPlotly, type PlotlyModule, scheduleDraw } from './plotter.ts';
import { useZoom, withZoom } from './use-zoom.ts';

export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
}

interface PlotProps {
  /** Names the chart in the Export menu, and its file. */
  readonly name: string;
  /** What the chart shows, for those who cannot see it. */
  readonly summary: string;
  /** Memoise it: each new one is drawn. */
  readonly figure: Figure;
  /** The user's zoom is kept until this changes. */
  readonly zoomKey?: string;
  /** Names the runs that the figure shows. While Plotly still shows others, they are faded. */
  readonly runKey?: unknown;
  /** Set while more is about to arrive: Plotly then redraws only this often, in ms, and `Tails` fills in between. */
  readonly patience?: number;
  /** The figure itself belongs to the last settings. */
  readonly stale?: boolean;
  onPick?(point: PlotMouseEvent['points'][number]): void;
}

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};

/** The most patience that a figure gets when it needs other axes than those on screen. */
const RESCALE_MS = 250;
/** Longer than the first screen's runs, so that a redraw does not interrupt them. */
export const STREAMING_PATIENCE_MS = 4000;

function rangesOf({ layout }: Figure): string {
  return JSON.stringify([layout.xaxis?.range, layout.yaxis?.range, layout.paper_bgcolor]);
}

export function Plot({
  name,
  summary,
  figure,
  zoomKey = '',
  runKey,
  patience,
  stale,
  onPick,
}: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const pick = useRef(onPick);
  const [plotly, setPlotly] = useState<PlotlyModule | null>(null);
  const [size, setSize] = useState<{ width: number; height: number } | null>(null);
  const { zoom, follow, reset } = useZoom(zoomKey);
  const [shown, setShown] = useState<{
    figure: Figure;
    layout: Partial<Layout>;
    runKey: unknown;
    frame: string;
  } | null>(null);
  const since = useRef({ runKey, time: 0 });
  const [failure, setFailure] = useState<{ error: unknown } | null>(null);

  // A new size, zoom or axis cannot wait.
  const frameKey = JSON.stringify([size, zoom]);
  const reframed = shown === null || shown.frame !== frameKey;
  const outdated = shown !== null && shown.runKey !== runKey;

  useEffect(() => {
    pick.current = onPick;
  });

  useEffect(() => {
    const element = canvas.current as HTMLDivElement;
    loadPlotly().then(setPlotly, (error: unknown) => setFailure({ error }));
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(frame.current as HTMLDivElement);
    return () => {
      observer.disconnect();
      cancelDraw(element);
      if ('on' in element)
        void loadPlotly()
          .then(({ purge }) => purge(element))
          .catch(() => undefined);
    };
  }, []);

  useLayoutEffect(() => {
    const element = canvas.current as HTMLDivElement & PlotlyHTMLElement;
    if (!plotly || !size || size.width < 40 || size.height < 40) return;
    const draw = async (): Promise<void> => {
      const fresh = !element.on;
      const layout = { ...withZoom(figure.layout, zoom), ...size };
      since.current.time = performance.now();
      setShown({ figure, layout, runKey, frame: frameKey });
      const drawn = plotly.react(element, figure.data, layout, CONFIG);
      delete element.dataset.waiting;
      if (fresh) {
        element.on('plotly_click', ({ points }) => pick.current?.(points[0]));
        element.on('plotly_doubleclick', reset);
        element.on('plotly_relayout', follow);
      }
      await drawn;
    };
    element.dataset.waiting = '';
    if (since.current.runKey !== runKey) since.current = { runKey, time: performance.now() };
    const schedule = (): void =>
      scheduleDraw(element, () => void draw().catch((error: unknown) => setFailure({ error })));
    if (patience === undefined || reframed) return schedule();
    cancelDraw(element);
    const wait = rangesOf(figure) === rangesOf(shown.figure) ? patience : RESCALE_MS;
    const timer = setTimeout(schedule, since.current.time + wait - performance.now());
    return () => clearTimeout(timer);
    // Having been drawn is no reason to draw again.
    // eslint-disable-next-line react-hooks/exhaustive-deps
  }, [plotly, size, figure, zoom, runKey, patience]);

  if (failure) throw failure.error;
  return (
    <div ref={frame} className="relative min-h-32 min-w-0 flex-1">
      <div
        role="img"
        aria-label={`${name}. ${summary}`}
        className={`absolute inset-0 overflow-hidden ${outdated || stale ? 'outdated' : ''}`}
      >
        <div ref={canvas} data-chart={name} />
      </div>
      {!reframed && patience !== undefined && !stale && (
        <Tails figure={figure} shown={outdated ? null : shown.figure} layout={shown.layout} />
      )}
      {Object.keys(zoom.ranges).length > 0 && (
        <button type="button" className="button small outlined absolute top-2 right-5 bg-card" onClick={reset}>
          Reset zoom
        </button>
      )}
    </div>
  );
}
