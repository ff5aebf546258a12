import { useMemo } from 'react';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { basisOf, type RunSpec } from '../../../run/spec.ts';
import { type LiveJob, useJob, useLive } from '../../engine/use-jobs.ts';
import { useLatest } from '../../engine/use-latest.ts';
import type { Focus } from '../../state/focus.ts';
import { useLab } from '../../state/store.ts';
import { factorsJob } from '../cancellation/job.ts';
import { type Givens, loopJob, type Turn } from './job.ts';
import { setbackOf, type Trouble, troubleIn } from './trouble.ts';

/** The focused run at the time line's iteration. */
export interface Snapshot {
  readonly focus: Focus;
  readonly givens: Givens;
  /** The last that was finished by then. */
  readonly turn: Turn | undefined;
  /** One more than the finished ones, in the iteration that failed. */
  readonly t: number;
  readonly trouble: Trouble | null;
}

/** Only a run that has gone wrong is asked for its cancellation. */
function useFactors(spec: RunSpec, failed: boolean): readonly number[] {
  const basis = failed ? basisOf(spec) : null;
  const { items } = useJob(useMemo(() => basis && { kind: factorsJob, input: spec }, [basis, spec]));
  return useMemo(() => (basis ? items.map((row) => Math.max(...row[basis].factor)) : []), [basis, items]);
}

/** Until another run has come as far as the time line, the last one stays, so that what is common does not blink. */
export function useLoop(asked: Focus): { state: LiveJob<typeof loopJob>; snapshot: Snapshot | undefined } {
  const jobs = useMemo(
    () => [{ kind: loopJob, input: { ...asked.spec, settings: { ...asked.spec.settings, trials: 1 } } }],
    [asked.spec],
  );
  const { states, tag: focus, plot } = useLive(jobs, { tag: asked });
  const [{ items, result: outcome, status }] = states;
  const [givens, ...turns] = items as [Givens?, ...Turn[]];
  const factors = useFactors(jobs[0].input, Boolean(outcome && setbackOf(turns, outcome)));
  const at = useLab(({ view }) => view.at) || Infinity;
  const t = Math.min(at, outcome?.failure?.iteration ?? turns.length);
  const format = formatInfo(focus.spec.settings.precision) as FormatInfo;
  const trouble = givens && outcome && troubleIn({ loop: givens.loop, turns, outcome, format, factors });
  const ready = givens && (status !== 'running' || turns.length >= (at === Infinity ? 1 : at));
  const turn = turns[Math.min(t, turns.length) - 1];
  const { value } = useLatest(
    ready ? { focus, givens, turn, t, trouble: trouble && t >= trouble.from ? trouble : null } : undefined,
  );
  return { state: { ...states[0], plot }, snapshot: ready || status === 'running' ? value : undefined };
}
