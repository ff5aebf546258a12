import { useMemo } from 'react';
import { type RunSpec, specOf } from '../../../run/spec.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { useAtRest, useStable } from '../../state/use-latest.ts';
import { useJobs } from '../../state/use-result.ts';
import { troubleOf } from '../PanelParts.tsx';
import { outcomesJob, type RunOutcome } from './job.ts';

/** Runs are made at the multiples of 0.05 in δ and μ, where μ ≤ δ. */
const STOPS = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);
const LARGEST_N = 2048;

export interface Runs {
  readonly outcomes: readonly RunOutcome[];
  /** A run has recovered x if it ends below this MSE in dB, which is halfway from the signal down to the noise. */
  readonly recoveredDb: number;
  readonly n: number;
  readonly iterations: number;
  readonly running: boolean;
  readonly trouble: string | undefined;
}

/** One run of this solver at each point of a grid over δ and μ, each on a problem of its own. */
export function useRuns({ solver, settings }: RunSpec, wanted: boolean): Runs {
  // The grid sets δ and μ itself, so dragging the point repeats nothing.
  const base = useAtRest(useStable({ ...settings, delta: 1, mu: 1, n: Math.min(settings.n, LARGEST_N), trials: 1 }));
  const jobs = useMemo(() => {
    const specAt = (column: number, row: number): RunSpec => {
      const seed = (base.seed + STOPS.length * column + row) % 2 ** 32;
      return specOf({ settings: base }, { solver, overrides: { delta: STOPS[column], mu: STOPS[row], seed } });
    };
    const columns = STOPS.map((_, column) => STOPS.slice(0, column + 1).map((_, row) => specAt(column, row)));
    return wanted ? columns.map((input) => ({ kind: outcomesJob, input })) : [];
  }, [base, solver, wanted]);
  const states = useJobs(jobs, PRIORITY.bulk);
  return useMemo(
    () => ({
      outcomes: states.flatMap(({ items }) => items),
      recoveredDb: Math.min(-10, -base.snr / 2),
      n: base.n,
      iterations: base.T,
      running: states.some(({ status }) => status === 'running'),
      trouble: states.map(troubleOf).find((text) => text !== null),
    }),
    [states, base],
  );
}
