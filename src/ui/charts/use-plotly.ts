import type { Config, PlotlyHTMLElement, PlotRelayoutEvent } from 'plotly.js';
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Drawing } from './drawing.ts';
import { cancelDraw, loadPlotly, type PlotlyModule, scheduleDraw } from './plotter.ts';

export interface Handlers {
  /** A point or a cell was clicked. `index` counts the figure's heatmaps first, and then its other traces. */
  pick?(point: { x: number; y: number; index: number }): void;
  zoom(event: PlotRelayoutEvent): void;
  reset(): void;
}

/** While a chart is `moving`, Plotly never draws. While it is `live`, Plotly draws now and then, for hover and zoom. */
export type Activity = 'moving' | 'live' | 'rest';

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};

/** A figure is at rest once it has stood this long. */
const REST_MS = 120;
/** How long Plotly may stay behind: longer than the first screen's runs, so as not to interrupt them. */
const MAX_DELAY_MS = 4000;

/** Lets Plotly catch up with a drawing when the chart is still enough. Returns the one that it shows. */
export function usePlotly(
  host: RefObject<HTMLDivElement | null>,
  drawing: Drawing | null,
  activity: Activity,
  handlers: Handlers,
): Drawing | null {
  const [plotly, setPlotly] = useState<PlotlyModule | null>(null);
  const [shown, setShown] = useState<Drawing | null>(null);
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
    if (!plotly || !drawing || drawing === shown || activity === 'moving') {
      behindSince.current = null;
      return;
    }
    const draw = async (): Promise<void> => {
      const fresh = !element.on;
      const { data, layout } = plotly.toPlotly(drawing);
      const drawn = plotly.react(element, data, layout, CONFIG);
      if (fresh) {
        element.on('plotly_click', ({ points: [{ x, y, curveNumber }] }) =>
          latest.current.pick?.({ x: Number(x), y: Number(y), index: curveNumber }),
        );
        element.on('plotly_doubleclick', () => latest.current.reset());
        element.on('plotly_relayout', (event) => latest.current.zoom(event));
      }
      behindSince.current = null;
      await drawn;
      setShown(drawing);
    };
    behindSince.current ??= performance.now();
    const timer = setTimeout(
      () => scheduleDraw(element, () => void draw().catch((error: unknown) => setFailure({ error }))),
      Math.min(behindSince.current + MAX_DELAY_MS - performance.now(), activity === 'rest' ? REST_MS : Infinity),
    );
    return () => {
      clearTimeout(timer);
      cancelDraw(element);
    };
  }, [host, plotly, drawing, shown, activity]);

  if (failure) throw failure.error;
  return shown;
}
