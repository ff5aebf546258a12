import { useMemo } from 'react';
import { type Experiment, goalOf, referenceOf, specOf } from '../../../run/spec.ts';
import { type CellResult, cellsCoarseToFine, experimentAt, MAP_SIDE, type Plane } from './grid.ts';
import { fixedPoints, mapCell } from './job.ts';
import type { JobState } from '../../engine/job-board.ts';
import { PRIORITY } from '../../engine/pool.ts';
import { useJobs } from '../../engine/use-jobs.ts';
import { useStable } from '../../engine/use-latest.ts';

const ORDER = cellsCoarseToFine();
const INDICES = Array.from({ length: MAP_SIDE }, (_, i) => i);
/** State evolution is cheap, so its threshold is found on a grid twice as fine. */
export const FINE_POSITIONS = Array.from({ length: 2 * MAP_SIDE - 1 }, (_, i) => i / 2);

export interface LiveMap {
  /** By row, then column. A cell that is not done borrows from the nearest coarser one that is. */
  readonly cells: readonly (readonly (readonly CellResult[] | undefined)[])[];
  /** The cells that are done themselves. */
  readonly done: readonly (readonly CellResult[])[];
  /** State evolution's fixed point in dB, on the fine grid; null until it is whole. */
  readonly fixedPoints: readonly (readonly number[])[] | null;
  readonly trouble: JobState | undefined;
}

export function useMap(experiment: Experiment, wantedPlane: Plane, curve: number): LiveMap {
  const plane = useStable(wantedPlane);
  // Moving one of the map's own two parameters, as opening a cell does, leaves the map as it is.
  const origin = useStable(experimentAt(experiment, plane, 0, 0));
  const cellJobs = useMemo(
    () =>
      ORDER.map(([column, row]) => {
        const here = experimentAt(origin, plane, column, row);
        return { kind: mapCell, input: here.curves.map((each) => specOf(here, each)) };
      }),
    [origin, plane],
  );
  const theoryJobs = useMemo(
    () =>
      FINE_POSITIONS.map((row) => {
        const { solver } = origin.curves[curve];
        const spec = referenceOf(specOf(origin, origin.curves[curve]));
        // The limit of an IID Gaussian matrix needs no drawing.
        const limit = spec.settings.matrix === 'gaussian' ? ({ matrix: 'transform', spectrum: 'iid' } as const) : {};
        const start = { settings: { ...spec.settings, ...limit }, curves: [] };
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
    const nearest = (column: number, row: number): readonly CellResult[] | undefined =>
      [1, 2, 4, 8, 16]
        .map((stride) => exact.get([column, row].map((index) => stride * Math.round(index / stride)).join()))
        .find(Boolean);
    return {
      cells: INDICES.map((row) => INDICES.map((column) => nearest(column, row))),
      done: states.flatMap(({ result }) => (result ? [result] : [])),
      fixedPoints: theory.every(({ result }) => result) ? theory.map(({ result }) => result ?? []) : null,
      trouble: states.find(({ status }) => status !== 'running' && status !== 'done'),
    };
  }, [coarse, fine, theory]);
}
