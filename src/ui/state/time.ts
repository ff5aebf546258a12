import { type LabState, setView, SILENT, useLab } from './store.ts';

export function lastIteration({ settings, curves }: LabState): number {
  return Math.max(...curves.map(({ overrides }) => overrides.T ?? settings.T));
}

/** Moves the time line. The end is stored as 0, so that it follows a run that is still growing. */
export function goToIteration(iteration: number): void {
  const last = lastIteration(useLab.getState());
  setView({ at: iteration >= last ? 0 : Math.max(1, iteration) }, SILENT);
}

export function currentIteration(state: LabState): number {
  return Math.min(state.view.at || Infinity, lastIteration(state));
}

/** Stepping on from the end starts again, so that a clicker always does something. */
export function stepTime(iterations: number): void {
  const state = useLab.getState();
  useLab.setState({ playing: false });
  goToIteration(state.view.at === 0 && iterations > 0 ? 1 : currentIteration(state) + iterations);
}
