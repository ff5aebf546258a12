import { useMemo } from 'react';
import { PRIORS } from '../../../model/priors/registry.ts';
import { type Experiment, goalOf, isConstellation, referenceOf, specOf } from '../../../run/spec.ts';
import { solvesLasso } from '../../../solvers/registry.ts';
import { cellsCoarseToFine, cellSpecs, experimentAt, MAP_SIDE, type Plane } from './grid.ts';
import { type Cell, type Cells, pooled } from './cells.ts';
import { fixedPoints, mapCell } from './job.ts';
import { isHalted, type JobState } from '../../engine/job-table.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { useJobs } from '../../state/use-result.ts';
import { useAtRest, useStable } from '../../state/use-latest.ts';

const ORDER = cellsCoarseToFine();
const INDICES = Array.from({ length: MAP_SIDE }, (_, i) => i);
/** State evolution is cheap, so its threshold is found on a grid twice as fine. */
export const FINE_POSITIONS = Array.from({ length: 2 * MAP_SIDE - 1 }, (_, i) => i / 2);

/** State evolution uses at most this N, because a finer spectrum does not move the threshold. */
const THEORY_N = 1024;

export interface LiveMap {
  /** Each cell's own runs. One that is not done borrows from the nearest coarser one that is. */
  readonly own: Cells;
  /** The same cells, each smoothed with its neighbours. */
  readonly cells: Cells;
  /** The entries of `cells` whose own runs have finished. */
  readonly done: readonly Cell[];
  /** The N of the runs, or of those that the previews stand for. */
  readonly n: number;
  readonly running: boolean;
  /** A slider is moving, and this is the map of the settings that it started from. */
  readonly stale: boolean;
  /** State evolution's fixed point in dB, on the fine grid; null until it is whole. */
  readonly fixedPoints: readonly (readonly number[])[] | null;
  readonly trouble: JobState | undefined;
}

/** A learned prior has no state evolution, and neither has soft thresholding on a constellation. */
export function hasThreshold(experiment: Experiment, curve: number): boolean {
  const { solver, settings } = specOf(experiment, experiment.curves[curve]);
  return !PRIORS[settings.prior].learns && !(solvesLasso(solver) && isConstellation(settings));
}

export function useMap(experiment: Experiment, wantedPlane: Plane, curve: number): LiveMap {
  const plane = useStable(wantedPlane);
  // Moving one of the map's own two parameters, as opening a cell does, leaves the map as it is.
  const wanted = useStable(experimentAt(experiment, plane, 0, 0));
  const origin = useAtRest(wanted);
  const cellJobs = useMemo(
    () => ORDER.map(([column, row]) => ({ kind: mapCell, input: cellSpecs(origin, plane, column, row) })),
    [origin, plane],
  );
  const theoryJobs = useMemo(
    () =>
      FINE_POSITIONS.map((row) => {
        if (!hasThreshold(origin, curve)) return null;
        const { solver } = origin.curves[curve];
        const spec = referenceOf(specOf(origin, origin.curves[curve]));
        // The limit of an IID Gaussian matrix needs no drawing.
        const limit = spec.settings.matrix === 'gaussian' ? ({ matrix: 'transform', spectrum: 'iid' } as const) : {};
        const n = Math.min(spec.settings.n, THEORY_N);
        const start = { settings: { ...spec.settings, ...limit, n }, curves: [] };
        const input = FINE_POSITIONS.map((column) => ({
          solver: goalOf(solver),
          settings: experimentAt(start, plane, column, row).settings,
        }));
        return { kind: fixedPoints, input };
      }),
    [origin, plane, curve],
  );
  const [coarseJobs, fineJobs] = useMemo(() => [cellJobs.slice(0, 25), cellJobs.slice(25)], [cellJobs]);
  const coarse = useJobs(coarseJobs, PRIORITY.bulk);
  const theory = useJobs(theoryJobs, PRIORITY.bulk);
  const fine = useJobs(fineJobs, PRIORITY.bulk);

  return useMemo(() => {
    const states = [...coarse, ...fine];
    const exact = new Map(ORDER.map((cell, i) => [cell.join(), states[i].result]));
    const nearest = (column: number, row: number): Cell | undefined =>
      [1, 2, 4, 8, 16]
        .map((stride) => exact.get([column, row].map((index) => stride * Math.round(index / stride)).join()))
        .find(Boolean);
    const own = INDICES.map((row) => INDICES.map((column) => nearest(column, row)));
    const cells = pooled(own);
    return {
      own,
      cells,
      done: ORDER.flatMap(([column, row], i) => (states[i].result ? [cells[row][column] as Cell] : [])),
      n: cellJobs[0].input[curve].settings.n,
      running: [...states, ...theory].some(({ status }) => status === 'running'),
      stale: origin !== wanted,
      fixedPoints: theory.every(({ result }) => result) ? theory.map(({ result }) => result ?? []) : null,
      trouble: states.find(isHalted),
    };
  }, [coarse, fine, theory, cellJobs, curve, origin, wanted]);
}
