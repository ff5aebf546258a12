// These functions run inside the page.

/** Milliseconds from the next key press until a frame with whole new curves has been painted. */
export function armLatencyProbe(): void {
  const latency = new Promise<number>((resolve) => {
    const onKey = ({ timeStamp }: KeyboardEvent): void => {
      const drawn = (): string | undefined => document.querySelector<HTMLElement>('[data-chart=MSE]')?.dataset.drawn;
      const before = drawn();
      const check = (): void => {
        if ((drawn() ?? before) === before) return void requestAnimationFrame(check);
        // A task posted from inside a frame comes after its paint.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - timeStamp);
        port2.postMessage(null);
      };
      requestAnimationFrame(check);
    };
    addEventListener('keydown', onKey, { once: true, capture: true });
  });
  Object.assign(window, { latency });
}

export function readLatency(): Promise<number> {
  return (window as unknown as { latency: Promise<number> }).latency;
}

export interface LongTask {
  readonly duration: number;
  /** Whether a curve was still running when the task began. */
  readonly streaming: boolean;
}

export function watchLongTasks(): void {
  const changes: { time: number; streaming: boolean }[] = [];
  const note = (): number =>
    changes.push({ time: performance.now(), streaming: Boolean(document.querySelector('[data-status=running]')) });
  new MutationObserver(note).observe(document.body, { subtree: true, attributeFilter: ['data-status'] });
  const longTasks: LongTask[] = [];
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) {
      longTasks.push({ duration, streaming: changes.findLast(({ time }) => time <= startTime)?.streaming ?? false });
    }
  }).observe({ type: 'longtask' });
  Object.assign(window, { longTasks });
}

export function readLongTasks(): LongTask[] {
  return (window as unknown as { longTasks: LongTask[] }).longTasks.splice(0);
}

interface Drag {
  seconds: number;
  /** How often the slider's value changed. */
  steps: number;
  /** For each chart, the frames in which its `data-drawn` was new. */
  pictures: Record<string, number>;
  /** How many of the slider's stops were on screen in every chart at once. */
  stopsDrawn: number;
  longTasks: number[];
}

/** `key` is the slider's key in a link. */
export function watchDrag(key: string): void {
  const drag: Drag = { seconds: 0, steps: 0, pictures: {}, stopsDrawn: 0, longTasks: [] };
  const last = new Map<string, string>();
  const drawnTogether = new Set<string | null>();
  const start = performance.now();
  addEventListener('input', () => drag.steps++);
  new PerformanceObserver((list) => drag.longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  requestAnimationFrame(function look() {
    for (const { dataset } of document.querySelectorAll<HTMLElement>('[data-chart][data-drawn]')) {
      const { chart = '', drawn = '' } = dataset;
      if (last.get(chart) !== drawn) drag.pictures[chart] = (drag.pictures[chart] ?? -1) + 1;
      last.set(chart, drawn);
    }
    const values = new Set([...last.values()].map((query) => new URLSearchParams(query).get(key)));
    if (values.size === 1) drawnTogether.add([...values][0]);
    drag.stopsDrawn = drawnTogether.size - 1;
    drag.seconds = (performance.now() - start) / 1000;
    requestAnimationFrame(look);
  });
  Object.assign(window, { drag });
}

export function readDrag(): Drag {
  return (window as unknown as { drag: Drag }).drag;
}

export function isIdle(): boolean {
  return (
    Boolean(document.querySelector('[data-activity=idle]')) &&
    !document.querySelector('[data-waiting], [data-chart]:not(.js-plotly-plot)')
  );
}
