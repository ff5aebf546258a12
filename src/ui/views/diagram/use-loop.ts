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
import { type Constants, loopJob, type Iteration } from './job.ts';
import { failureOf, type Diagnosis, diagnose } from './diagnosis.ts';

/** The focused run at the time line's iteration. */
export interface LoopState {
  readonly focus: Focus;
  readonly constants: Constants;
  /** The last iteration that was finished by time t. */
  readonly iteration: Iteration | undefined;
  /** The iteration on show. In an iteration that failed, this is one more than the number of finished ones. */
  readonly t: number;
  readonly diagnosis: Diagnosis | null;
}

/** The worst cancellation factor of each iteration. It is computed only for a run that has failed. */
function useFactors(spec: RunSpec, failed: boolean): readonly number[] {
  const basis = failed ? basisOf(spec) : null;
  const { items } = useResult(() => basis && { kind: factorsJob, input: spec });
  return useMemo(() => (basis ? items.map((row) => Math.max(...row[basis].factor)) : []), [basis, items]);
}

/** Until another run has come as far as the time line, the last one stays, so that what is common does not blink. */
export function useLoop(asked: Focus): { state: Result<typeof loopJob>; loopState: LoopState | undefined } {
  const state = useFocusResult(asked, (spec) => ({ kind: loopJob, input: trialsOf(spec)[0] }), { tag: asked });
  const { items, result: outcome, status, tag: focus } = state;
  const [constants, ...iterations] = items as [Constants?, ...Iteration[]];
  const factors = useFactors(trialsOf(asked.spec)[0], Boolean(outcome && failureOf(iterations, outcome)));
  const at = useLab(({ view }) => view.at) || Infinity;
  const t = Math.min(at, outcome?.failure?.iteration ?? iterations.length);
  const format = formatInfo(focus.spec.settings.precision) as FormatInfo;
  const diagnosis = constants && outcome && diagnose({ loop: constants.loop, iterations, outcome, format, factors });
  const ready = constants && (status !== 'running' || iterations.length >= (at === Infinity ? 1 : at));
  const iteration = iterations[Math.min(t, iterations.length) - 1];
  const { value } = useLatest(
    ready
      ? { focus, constants, iteration, t, diagnosis: diagnosis && t >= diagnosis.from ? diagnosis : null }
      : undefined,
  );
  return { state, loopState: ready || status === 'running' ? value : undefined };
}
