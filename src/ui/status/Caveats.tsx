import { Shuffle } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { shortfall, suspectRunsOf } from '../../run/jobs/shortfall.ts';
import { misfitWarnings } from '../../run/own/warnings.ts';
import { PRIORITY } from '../engine/pool.ts';
import { useJobs } from '../state/use-result.ts';
import { useFullResults } from '../state/results.tsx';
import { setSettings } from '../state/store.ts';
import { Button } from '../widgets/Button.tsx';

/** Warns when the theory does not apply to these runs. */
export function Caveats(): ReactElement | null {
  const results = useFullResults();
  const settled = results.every((result) => result.settled);
  const jobs = useMemo(() => {
    const input = settled ? suspectRunsOf(results) : [];
    return [input.length > 0 ? { kind: shortfall, input } : null];
  }, [results, settled]);
  const [{ result }] = useJobs(jobs, PRIORITY.supporting);
  const sentences = [...(result ? [result.text] : []), ...(settled ? misfitWarnings(results) : [])];
  if (sentences.length === 0) return null;
  return (
    <div
      data-caveat
      role="status"
      className="flex shrink-0 items-center gap-x-3 rounded-xl bg-tint py-1 pr-1.5 pl-3 max-sm:flex-wrap"
    >
      <p className="min-w-0 flex-1 py-0.5 max-sm:basis-full">{sentences.join(' ')}</p>
      {result?.offerMix && (
        <Button icon={Shuffle} className="small primary" onClick={() => setSettings({ mix: true })}>
          Turn on Mix
        </Button>
      )}
    </div>
  );
}
