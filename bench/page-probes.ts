// These functions run inside the page.

interface Chart extends HTMLElement {
  data: { meta?: string; y: number[] }[];
  on(event: string, listener: () => void): void;
  removeListener(event: string, listener: () => void): void;
}

/** Milliseconds from the next key press until a frame with points of a new curve has been painted. */
export function armLatencyProbe(): void {
  const chart = document.querySelector('[data-chart=MSE]') as Chart;
  const firstPoints = (): number[] =>
    chart.data.filter(({ meta, y }) => meta === 'curve' && y.length > 0).map(({ y }) => y[0]);
  const old = firstPoints();
  const latency = new Promise<number>((resolve) => {
    let pressed = 0;
    addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
    chart.on('plotly_afterplot', function drawn() {
      if (!pressed || firstPoints().every((point) => old.includes(point))) return;
      chart.removeListener('plotly_afterplot', drawn);
      // Charts are drawn inside a frame, so the next task comes after its paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - pressed);
      port2.postMessage(null);
    });
  });
  Object.assign(window, { latency });
}

export function readLatency(): Promise<number> {
  return (window as unknown as { latency: Promise<number> }).latency;
}

export function watchLongTasks(): void {
  const longTasks: number[] = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  Object.assign(window, { longTasks });
}

export function readLongTasks(): number[] {
  return (window as unknown as { longTasks: number[] }).longTasks.splice(0);
}

export function isIdle(): boolean {
  return (
    Boolean(document.querySelector('[data-activity=idle]')) &&
    !document.querySelector('[data-waiting], [data-chart]:not(.js-plotly-plot)')
  );
}
