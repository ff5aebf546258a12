import { createContext, type ReactElement, type ReactNode, useContext } from 'react';
import { CURRENT, type LiveCurve, useCurves } from './use-curves.ts';
import type { PlotState } from './use-result.ts';
import { awaitedPrediction } from './scene-entry.ts';
import { StateOverride, useLab } from './store.ts';

const Shown = createContext<readonly LiveCurve[]>([]);
const Full = createContext<readonly LiveCurve[]>([]);
const Plotted = createContext<PlotState>({ drawn: undefined, preview: false, live: true, stale: false });

/** Solves the current experiment once for every view. While a prediction is open, only its setup is solved. */
export function ResultsProvider({ children }: { children: ReactNode }): ReactElement {
  const isAsking = useLab((state) => awaitedPrediction(state) !== undefined);
  const isSetup = useContext(StateOverride) !== null;
  const statistic = useLab(({ view }) => view.stat);
  const { shown, full, plot } = useCurves(isAsking && !isSetup ? null : CURRENT, statistic);
  return (
    <Shown value={shown}>
      <Full value={full}>
        <Plotted value={plot}>{children}</Plotted>
      </Full>
    </Shown>
  );
}

/** The curves to draw and describe, which are previews while a slider moves. */
export function useResults(): readonly LiveCurve[] {
  return useContext(Shown);
}

/** Whether the curves of `useResults` are previews, are still arriving, or are stale. */
export function useResultsPlot(): PlotState {
  return useContext(Plotted);
}

/** The full runs of the current settings, as far as they have come. They are never previews. */
export function useFullResults(): readonly LiveCurve[] {
  return useContext(Full);
}

/** The time line's iteration, within what a view has so far. */
export function useIteration(available: number): number {
  const at = useLab(({ view }) => view.at);
  return Math.min(at || available, available);
}
