import type { Layout, PlotRelayoutEvent } from 'plotly.js';
import { useCallback, useState } from 'react';

/** The user's range for each axis. An end that was not moved is null. */
type Ranges = Readonly<Record<string, readonly unknown[]>>;

export interface Zoom {
  readonly ranges: Ranges;
  readonly resets: number;
}

function rangesIn(event: PlotRelayoutEvent): Ranges {
  const changes = event as Record<string, unknown>;
  const axes = Object.keys(changes).flatMap((key) => key.match(/^(\w+)\.range\[[01]\]$/)?.[1] ?? []);
  return Object.fromEntries(axes.map((name) => [name, [0, 1].map((end) => changes[`${name}.range[${end}]`] ?? null)]));
}

/** Plotly writes into the axes that it is given, so it gets copies. */
export function withZoom(layout: Partial<Layout>, { ranges, resets }: Zoom): Partial<Layout> {
  const axes = Object.entries(layout).filter(([name]) => /^[xy]axis/.test(name)) as [string, { range?: unknown[] }][];
  const rangeOf = (name: string, own?: unknown[]): object => {
    const range = ranges[name]?.map((end, i) => end ?? own?.[i]) ?? own?.slice();
    return range ? { range, autorange: false } : {};
  };
  return {
    ...layout,
    ...Object.fromEntries(axes.map(([name, axis]) => [name, { ...axis, ...rangeOf(name, axis.range) }])),
    uirevision: resets + 1,
  };
}

/** The user's zoom, which is kept until `key` changes. */
export function useZoom(key: string): { zoom: Zoom; follow(event: PlotRelayoutEvent): void; reset(): void } {
  const [zoom, setZoom] = useState<Zoom & { key: string }>({ key, ranges: {}, resets: 0 });
  if (zoom.key !== key) setZoom({ key, ranges: {}, resets: zoom.resets + 1 });
  return {
    zoom,
    follow: useCallback(
      (event) => setZoom((before) => ({ ...before, ranges: { ...before.ranges, ...rangesIn(event) } })),
      [],
    ),
    reset: useCallback(() => setZoom((before) => ({ ...before, ranges: {}, resets: before.resets + 1 })), []),
  };
}
