// The result that the map keeps of each run, its smoothing over neighbouring cells, and each cell's fastest solver.
import { fromDecibels } from '../../../numerics/decibels.ts';
import { converges, type CurveResult, finalMse, gapOf, REACH_DB } from '../../../run/results.ts';
import { hasSmallProblem } from '../../../run/preview/plan.ts';
import type { Curve } from '../../../run/spec.ts';
import { SOLVERS, solvesLasso } from '../../../solvers/registry.ts';

/** How one curve ended in one cell of the map. */
export interface CellResult {
  readonly status: CurveResult['status'];
  readonly mse: number;
  /** The matvecs needed to reach the reference's MSE; null unless the run also ended there. */
  readonly matvecs: number | null;
}

/** A cell has one result for each curve. */
export type Cell = readonly CellResult[];
/** The map's cells, indexed by row and then by column. */
export type Cells = readonly (readonly (Cell | undefined)[])[];

/** A preview's final MSE scatters by this many dB about its reference's, whereas a full run's stays within REACH_DB. */
const PREVIEW_REACH_DB = 2;
/** A curve that reached its last level before this share of the run has stopped falling. */
const LEVEL_BY = 0.85;

export function cellResultOf(result: CurveResult): CellResult {
  const { status, spec, mse, matvecs, reach } = result;
  const end = { status, mse: finalMse(result) };
  if (converges(result)) return { ...end, matvecs: reach?.matvecs ?? null };
  const arrival = mse.findIndex((value) => value <= fromDecibels(REACH_DB) * end.mse);
  const near = spec.preview && hasSmallProblem(spec) && status === 'completed' && gapOf(result) <= PREVIEW_REACH_DB;
  return { ...end, matvecs: near && arrival < LEVEL_BY * mse.length ? matvecs[arrival] : null };
}

/** The median in this order: converged runs by their matvecs, then runs that did not converge, then failures. */
export function medianResult(results: readonly CellResult[]): CellResult {
  const rank = ({ status, matvecs }: CellResult): number => matvecs ?? (status === 'completed' ? 1e15 : 2e15);
  return results.toSorted((a, b) => rank(a) - rank(b))[Math.floor(results.length / 2)];
}

/**
 * Each curve's median over a cell and its neighbours, which thus serve as its further trials. Only neighbours with an
 * opposite one count, so that an even slope or a straight border stays where it is.
 */
export function pooled(cells: Cells): Cells {
  const steps = [-1, 0, 1];
  return cells.map((line, row) =>
    line.map((cell, column) => {
      const around = steps.flatMap((up) =>
        steps.flatMap((across) => {
          const [neighbour, opposite] = [1, -1].map((side) => cells[row + side * up]?.[column + side * across]);
          return neighbour && opposite ? [neighbour] : [];
        }),
      );
      return cell?.map((_, curve) => medianResult(around.map((each) => each[curve])));
    }),
  );
}

/** A solver that is given the SVD does not compete. Nor does a LASSO solver beside others, since its target is easier. */
export function competes({ solver }: Curve, curves: readonly Curve[]): boolean {
  const rivals = curves.filter((curve) => SOLVERS[curve.solver].needs !== 'svd');
  return (
    SOLVERS[solver].needs !== 'svd' && (!solvesLasso(solver) || rivals.every((rival) => solvesLasso(rival.solver)))
  );
}

/** The index of the curve that converged in the fewest matvecs; or why there is none. */
export function winnerOf(cell: Cell, curves: readonly Curve[]): number | 'slow' | 'failed' {
  const costs = cell.map(({ matvecs }, i) => (competes(curves[i], curves) ? (matvecs ?? Infinity) : Infinity));
  const least = Math.min(...costs);
  if (least < Infinity) return costs.indexOf(least);
  const rivals = cell.filter((_, i) => competes(curves[i], curves));
  return rivals.length > 0 && rivals.every(({ status }) => status !== 'completed') ? 'failed' : 'slow';
}
