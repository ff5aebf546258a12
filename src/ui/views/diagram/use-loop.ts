import { useMemo } from 'react';
import type { FormatInfo } from '../../../numerics/formats/format.ts';
import { formatInfo } from '../../../numerics/formats/names.ts';
import { basisOf, type RunSpec, trialsOf } from '../../../run/spec.ts';
import { type Result, useResult } from '../../state/use-result.ts';
import { useLatest } from '../../state/use-latest.ts';
import type { Focus } from '../../state/focus.ts';
import { useFocusResult } from '../../state/use-focus-result.ts';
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
  const { items } = useResult(() => basis && { kind: factorsJob, input: spec });
  return useMemo(() => (basis ? items.map((row) => Math.max(...row[basis].factor)) : []), [basis, items]);
}

/** Until another run has come as far as the time line, the last one stays, so that what is common does not blink. */
export function useLoop(asked: Focus): { state: Result<typeof loopJob>; snapshot: Snapshot | undefined } {
  const state = useFocusResult(asked, (spec) => ({ kind: loopJob, input: trialsOf(spec)[0] }), { tag: asked });
  const { items, result: outcome, status, tag: focus } = state;
  const [givens, ...turns] = items as [Givens?, ...Turn[]];
  const factors = useFactors(trialsOf(asked.spec)[0], Boolean(outcome && setbackOf(turns, outcome)));
  const at = useLab(({ view }) => view.at) || Infinity;
  const t = Math.min(at, outcome?.failure?.iteration ?? turns.length);
  const format = formatInfo(focus.spec.settings.precision) as FormatInfo;
  const trouble = givens && outcome && troubleIn({ loop: givens.loop, turns, outcome, format, factors });
  const ready = givens && (status !== 'running' || turns.length >= (at === Infinity ? 1 : at));
  const turn = turns[Math.min(t, turns.length) - 1];
  const { value } = useLatest(
    ready ? { focus, givens, turn, t, trouble: trouble && t >= trouble.from ? trouble : null } : undefined,
  );
  return { state, snapshot: ready || status === 'running' ? value : undefined };
}
