import type { Config, Data, Layout, PlotlyHTMLElement, PlotMouseEvent, PlotRelayoutEvent } from 'plotly.js';
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Sheet } from './figure.ts';
import { cancelDraw, loadPlotly, type PlotlyModule, scheduleDraw } from './plotter.ts';

export interface Handlers {
  pick?(point: PlotMouseEvent['points'][number]): void;
  zoom(event: PlotRelayoutEvent): void;
  reset(): void;
}

/** `moving`: Plotly must not draw. `live`: it need not, but a long run should still be open to hover and zoom. */
export type Pace = 'moving' | 'live' | 'rest';

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};

/** A figure is at rest once it has stood this long. */
const REST_MS = 120;
/** How long Plotly may stay behind: longer than the first screen's runs, so as not to interrupt them. */
const PATIENCE_MS = 4000;

/** Lets Plotly catch up with a sheet when the pace allows. Returns the one that it shows. */
export function usePlotly(
  host: RefObject<HTMLDivElement | null>,
  sheet: Sheet | null,
  pace: Pace,
  handlers: Handlers,
): Sheet | null {
  const [plotly, setPlotly] = useState<PlotlyModule | null>(null);
  const [shown, setShown] = useState<Sheet | null>(null);
  const [failure, setFailure] = useState<{ error: unknown } | null>(null);
  const latest = useRef(handlers);
  const behindSince = useRef<number | null>(null);
  useEffect(() => {
    latest.current = handlers;
  });

  useEffect(() => {
    const element = host.current as HTMLDivElement;
    loadPlotly().then(setPlotly, (error: unknown) => setFailure({ error }));
    return () => {
      if ('on' in element)
        void loadPlotly()
          .then(({ purge }) => purge(element))
          .catch(() => undefined);
    };
  }, [host]);

  useLayoutEffect(() => {
    const element = host.current as HTMLDivElement & PlotlyHTMLElement;
    if (!plotly || !sheet || sheet === shown || pace === 'moving') {
      behindSince.current = null;
      return;
    }
    const draw = async (): Promise<void> => {
      const fresh = !element.on;
      // Plotly writes a zoom into the layout that it is given.
      const layout = structuredClone(sheet.layout) as unknown as Layout;
      const drawn = plotly.react(element, sheet.data as Data[], layout, CONFIG);
      if (fresh) {
        element.on('plotly_click', ({ points }) => latest.current.pick?.(points[0]));
        element.on('plotly_doubleclick', () => latest.current.reset());
        element.on('plotly_relayout', (event) => latest.current.zoom(event));
      }
      behindSince.current = null;
      await drawn;
      setShown(sheet);
    };
    behindSince.current ??= performance.now();
    const timer = setTimeout(
      () => scheduleDraw(element, () => void draw().catch((error: unknown) => setFailure({ error }))),
      Math.min(behindSince.current + PATIENCE_MS - performance.now(), pace === 'rest' ? REST_MS : Infinity),
    );
    return () => {
      clearTimeout(timer);
      cancelDraw(element);
    };
  }, [host, plotly, sheet, shown, pace]);

  if (failure) throw failure.error;
  return shown;
}
