// These functions run inside the page.

/** Milliseconds from the next key press until a frame with points of a new curve has been painted. */
export function armLatencyProbe(): void {
  const latency = new Promise<number>((resolve) => {
    const onKey = ({ timeStamp }: KeyboardEvent): void => {
      // Once the page has handled the key, the old curves are marked, and any tail is a new curve's.
      const check = (): void => {
        if (!document.querySelector('[data-target=mse]:has(.outdated) [data-tails] path'))
          return void requestAnimationFrame(check);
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

export function isIdle(): boolean {
  return (
    Boolean(document.querySelector('[data-activity=idle]')) &&
    !document.querySelector('[data-waiting], [data-chart]:not(.js-plotly-plot)')
  );
}
