import type { PlotRelayoutEvent } from 'plotly.js';
import { useMemo } from 'react';
import { setView, useLab } from '../state/store.ts';
import type { Ranges } from './axes.ts';

export interface Zoom {
  /** The user's own ranges. */
  readonly ranges: Ranges;
  /** `shown` gives the end of an axis that was not moved. */
  follow(event: PlotRelayoutEvent, shown: Ranges): void;
  reset(): void;
}

/** Rounds a range to about a thousandth of its length, which keeps the link short. */
function rounded([low, high]: readonly number[]): number[] {
  const digits = Math.max(0, Math.min(100, 3 - Math.floor(Math.log10(Math.abs(high - low)))));
  return [low, high].map((end) => Number(end.toFixed(digits)));
}

/** The zoom of one chart, which lives in the link. */
export function useZoom(name: string): Zoom {
  const chart = name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
  const all = useLab(({ view }) => view.zoom);
  return useMemo(() => {
    const own = all.filter((entry) => entry.chart === chart);
    const ranges = Object.fromEntries(own.map(({ axis, range }) => [axis, range]));
    const store = (changed: Ranges): void => {
      const entries = Object.entries(changed).map(([axis, range]) => ({ chart, axis, range }));
      setView({ zoom: [...all.filter((entry) => entry.chart !== chart), ...entries] });
    };
    const follow = (event: PlotRelayoutEvent, shown: Ranges): void => {
      const moved = Object.entries(shown).flatMap(([id, range]) => {
        const ends = [0, 1].map((end) => (event as Record<string, number>)[`${id[0]}axis${id.slice(1)}.range[${end}]`]);
        return ends.some(Number.isFinite) ? [[id, rounded(ends.map((end, i) => end ?? range[i]))] as const] : [];
      });
      if (moved.length > 0) store({ ...ranges, ...Object.fromEntries(moved) });
    };
    return { ranges, follow, reset: () => store({}) };
  }, [all, chart]);
}
