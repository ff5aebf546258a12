import type { ReactElement } from 'react';
import { useOpening } from '../state/own-matrix.ts';

/** The progress of reading a matrix and computing its SVD. */
export function Opening(): ReactElement | null {
  const { progress, cancel } = useOpening();
  if (!progress) return null;
  const { activity, fraction } = progress;
  return (
    <div data-opening className="flex shrink-0 items-center gap-3 rounded-xl bg-tint py-0.5 pr-1 pl-3">
      <span role="status">{activity}…</span>
      <progress aria-label={activity} className="h-1.5 min-w-0 flex-1 accent-accent" value={fraction || undefined} />
      <span className="w-[2.5em] text-right tabular-nums">{fraction > 0 && `${Math.floor(100 * fraction)}%`}</span>
      <button type="button" className="button small" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}
