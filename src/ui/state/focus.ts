import { useMemo } from 'react';
import { curveLabel } from '../../run/curve-text.ts';
import { type RunSpec, specOf } from '../../run/spec.ts';
import { type SolverId, SOLVERS } from '../../solvers/registry.ts';
import { useExperiment, useLab } from './store.ts';

/** The curve that a panel explains. It changes with the settings, not with each batch of results. */
export interface Focus {
  readonly index: number;
  readonly label: string;
  readonly spec: RunSpec;
  /** The indices of all the curves that suit the panel. */
  readonly candidates: readonly number[];
}

export type SolverFilter = (solver: SolverId) => boolean;

export const anySolver: SolverFilter = () => true;

/** The curve that a view explains. Unless one is chosen, this skips plain GD-MAMP, whose run may end in an overflow. */
export function useFocus(suits: SolverFilter, fixed?: number): Focus | null {
  const experiment = useExperiment();
  const chosen = useLab(({ view }) => fixed ?? view.focus - 1);
  return useMemo(() => {
    const { curves } = experiment;
    const candidates = [...curves.keys()].filter((i) => suits(curves[i].solver));
    const index = candidates.includes(chosen)
      ? chosen
      : (candidates.find((i) => SOLVERS[curves[i].solver].traces !== 'w') ?? candidates[0]);
    if (index === undefined) return null;
    return { index, candidates, label: curveLabel(curves[index]), spec: specOf(experiment, curves[index]) };
  }, [experiment, chosen, suits]);
}
