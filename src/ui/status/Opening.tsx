import type { ReactElement } from 'react';
import { useOpening } from '../files/in-worker.ts';
import { Button } from '../widgets/Button.tsx';

/** The progress of reading a matrix and computing its SVD. */
export function Opening(): ReactElement | null {
  const { progress, cancel } = useOpening();
  if (!progress) return null;
  const { activity, fraction } = progress;
  const percent = Math.floor(100 * fraction);
  return (
    <div data-opening className="flex shrink-0 items-center gap-3 rounded-xl bg-tint py-0.5 pr-1 pl-3">
      <span role="status">{activity}…</span>
      <div
        role="progressbar"
        aria-label={activity}
        aria-valuenow={percent}
        className="h-1.5 min-w-0 flex-1 overflow-hidden rounded-full bg-line"
      >
        <div className="h-full bg-accent" style={{ width: `${percent}%` }} />
      </div>
      <span className="w-[2.5em] text-right tabular-nums">{fraction > 0 && `${percent}%`}</span>
      <Button className="small" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}
