import type * as Plotly from 'plotly.js';
import type { toPlotly } from './to-plotly.ts';

export type PlotlyModule = typeof Plotly & { toPlotly: typeof toPlotly };

let loading: Promise<PlotlyModule> | null = null;

/** Loads Plotly after the first paint, so that the controls work before the largest script has arrived. */
export function loadPlotly(): Promise<PlotlyModule> {
  loading ??= new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
    .then(() => Promise.all([import('plotly.js-cartesian-dist-min'), import('./to-plotly.ts')]))
    .then(([library, { toPlotly }]) => ({ ...library.default, toPlotly }));
  loading.catch(() => (loading = null));
  return loading;
}

const waiting = new Map<HTMLElement, () => void>();
let scheduled = false;

/** Draws the next chart in a task after the frame. Inside the frame, it would hold up the painting of all else. */
function drawNext(): void {
  requestAnimationFrame(() => {
    setTimeout(() => {
      const [next] = waiting;
      if (next) waiting.delete(next[0]);
      scheduled = waiting.size > 0;
      if (scheduled) drawNext();
      next?.[1]();
    });
  });
}

/** Draws one chart a frame, each with its latest data only. A chart keeps its place in the queue. */
export function scheduleDraw(element: HTMLElement, draw: () => void): void {
  waiting.set(element, draw);
  if (!scheduled) drawNext();
  scheduled = true;
}

export function cancelDraw(element: HTMLElement): void {
  waiting.delete(element);
}
