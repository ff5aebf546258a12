import { RotateCw, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { engine, useActivity } from '../state/engine.ts';
import { Button } from '../widgets/Button.tsx';

/** Its place is kept while it is not needed, so that nothing moves when work starts. */
export function StopButton({ compact }: { compact?: boolean }): ReactElement {
  const state = useActivity();
  const label = state === 'running' ? 'Stop' : 'Rerun';
  return (
    <Button
      icon={state === 'running' ? Square : RotateCw}
      data-activity={state}
      title={label}
      className={`small outlined print:hidden ${compact ? '' : 'sm:w-[6.5em]'} ${state === 'idle' ? 'invisible' : ''}`}
      onClick={state === 'running' ? engine.stopAll : engine.retryAll}
    >
      <span className={compact ? 'sr-only' : 'max-sm:sr-only'}>{label}</span>
    </Button>
  );
}
