import { useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { InputError } from '../../../run/input-error.ts';
import type { Job } from '../../../run/jobs/job.ts';
import { keyOf } from '../../../run/cache-key.ts';
import type { Experiment } from '../../../run/spec.ts';
import type { Measure } from '../../../run/sweep/keys.ts';
import { blocksOf, gridOf, planSweep, type Sweep } from '../../../run/sweep/plan.ts';
import { measureOf, type SweepCurve, sweepCurves } from '../../../run/sweep/summary.ts';
import { isHalted, type JobState } from '../../engine/job-table.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { useJobs } from '../../state/use-result.ts';
import { useAtRest } from '../../state/use-latest.ts';
import { useExperiment, useLab } from '../../state/store.ts';
import { sweepBlock, sweepEvolution } from './job.ts';

export interface Plan {
  readonly sweep: Sweep;
  readonly measure: Measure;
}

/**
 * The sweep that the link asks for, or why there is none. It is too long to follow a slider, so it waits for that to
 * rest, and is `outdated` meanwhile unless the slider is its own parameter's.
 */
export function usePlan(): { plan: Plan | InputError; outdated: boolean } {
  const current = useExperiment();
  const experiment = useAtRest(current);
  const options = useLab(
    useShallow(({ view }) => {
      const { sweep, sweepat, sweepshow, sweeptrials, sweepwith } = view;
      return { sweep, sweepat, sweepshow, sweeptrials, sweepwith };
    }),
  );
  const plan = useMemo(() => {
    try {
      const sweep = planSweep(experiment, options);
      return { sweep, measure: measureOf(sweep, options.sweepshow) };
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }, [experiment, options]);
  const rest = ({ settings, curves }: Experiment): string => keyOf([{ ...settings, [options.sweep]: null }, curves]);
  return { plan, outdated: rest(current) !== rest(experiment) };
}

export interface LiveSweep extends Plan {
  readonly curves: readonly SweepCurve[];
  /** The share of its runs that have ended. */
  readonly done: number;
  readonly running: boolean;
  readonly trouble: JobState | undefined;
}

export function useSweep({ sweep, measure }: Plan): LiveSweep {
  const statistic = useLab(({ view }) => view.stat);
  const jobs = useMemo(
    (): Job<typeof sweepEvolution | typeof sweepBlock>[] => [
      { kind: sweepEvolution, input: { grid: gridOf(sweep), cost: sweep.cost } },
      ...blocksOf(sweep, navigator.hardwareConcurrency || 2).map((input) => ({ kind: sweepBlock, input })),
    ],
    [sweep],
  );
  const states = useJobs(jobs, PRIORITY.bulk);
  return useMemo(() => {
    const rows = states.flatMap(({ items }) => items);
    return {
      sweep,
      measure,
      curves: sweepCurves(sweep, rows, measure, statistic),
      done: (rows.length - states[0].items.length) / (sweep.trials * sweep.values.length),
      running: states.some(({ status }) => status === 'running'),
      trouble: states.find(isHalted),
    };
  }, [sweep, measure, states, statistic]);
}

/** The sweep on screen, if there is one. The Export menu and a scene's sentence read it. */
export const useShownSweep = create<{ sweep: LiveSweep | null }>()(() => ({ sweep: null }));
