import { createContext, type ReactElement, type ReactNode, useContext } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Experiment } from '../../run/spec.ts';
import { type LiveCurve, useCurves } from '../engine/use-curves.ts';
import { awaitedPrediction } from '../scene/place.ts';
import { useLab } from './store.ts';

const Results = createContext<readonly LiveCurve[]>([]);

export function useExperiment(): Experiment {
  return useLab(useShallow(({ settings, curves, file }) => ({ settings, curves, file })));
}

/** Solves the current experiment once for every view. */
export function ResultsProvider({ children }: { children: ReactNode }): ReactElement {
  const experiment = useExperiment();
  const held = useLab(awaitedPrediction);
  const statistic = useLab(({ view }) => view.stat);
  return <Results value={useCurves(held ? null : experiment, statistic)}>{children}</Results>;
}

export function useResults(): readonly LiveCurve[] {
  return useContext(Results);
}

/** The time line's iteration, within what a view has so far. */
export function useIteration(available: number): number {
  const at = useLab(({ view }) => view.at);
  return Math.min(at || available, available);
}
