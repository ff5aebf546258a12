import { RotateCw, Square } from 'lucide-react';
import { type ReactElement, useSyncExternalStore } from 'react';
import { activity, retryAll, stopAll, subscribe } from '../engine/job-board.ts';

/** Its place is kept while it is not needed, so that nothing moves when work starts. */
export function StopButton(): ReactElement {
  const state = useSyncExternalStore(subscribe, activity);
  return (
    <button
      type="button"
      data-activity={state}
      className={`button small outlined sm:w-[6.5em] ${state === 'idle' ? 'invisible' : ''}`}
      onClick={state === 'running' ? stopAll : retryAll}
    >
      {state === 'running' ? <Square aria-hidden /> : <RotateCw aria-hidden />}
      <span className="max-sm:sr-only">{state === 'running' ? 'Stop' : 'Rerun'}</span>
    </button>
  );
}
