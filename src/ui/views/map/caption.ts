// What the map shows, and how far it can be trusted, in words.
import type { View } from '../../../io/links/view-keys.ts';
import { toDecibels } from '../../../numerics/decibels.ts';
import { curveLabel } from '../../../run/curve-text.ts';
import type { Curve } from '../../../run/spec.ts';
import { fixed } from '../../../run/text.ts';
import { referenceName } from '../../../solvers/registry.ts';
import { type Cell, winnerOf } from './cells.ts';
import { MAP_SIDE, THRESHOLD_DB } from './grid.ts';

type Options = Pick<View, 'mapn' | 'mapshow'>;

/** The label on the chart itself, which an exported image keeps. */
export function titleOf({ mapn }: Options, n: number): string {
  return mapn ? `Estimate from one run per cell, N = ${n}` : `Estimate from previews of N = ${n}`;
}

export function methodOf({ mapn, mapshow }: Options): string {
  const source = mapn ? 'one run per cell' : 'previews, which are quick approximations of full runs';
  const smoothing =
    mapshow === 'mse'
      ? ''
      : ` It is smoothed over neighbouring cells${mapn ? '' : ', and judges convergence more loosely'}.`;
  return `The map is an estimate from ${source}.${smoothing} Choose a cell to open its full run.`;
}

export function findingOf(
  done: readonly Cell[],
  { mapshow }: Options,
  curves: readonly Curve[],
  curve: number,
): string {
  const among = done.length < MAP_SIDE ** 2 ? `the ${done.length} cells done so far` : `${done.length} cells`;
  if (mapshow === 'winner') {
    const winners = done.map((cell) => winnerOf(cell, curves));
    const wins = curves.map((_, i) => winners.filter((winner) => winner === i).length);
    const best = wins.indexOf(Math.max(...wins));
    if (wins[best] === 0) return `No solver that works without the SVD converges in any of ${among}.`;
    return `${curveLabel(curves[best])} converges in the fewest matvecs in ${wins[best]} of ${among}; a tie goes to the solver listed first.`;
  }
  const own = done.map((cell) => cell[curve]);
  const [verb, count] = {
    mse: [
      `ends with an MSE below ${fixed(THRESHOLD_DB, 0)} dB`,
      own.filter(({ mse }) => toDecibels(mse) < THRESHOLD_DB).length,
    ],
    matvecs: [
      `reaches the MSE of ${referenceName(curves[curve].solver)}`,
      own.filter(({ matvecs }) => matvecs !== null).length,
    ],
    breaks: ['fails', own.filter(({ status }) => status !== 'completed').length],
  }[mapshow];
  return `${curveLabel(curves[curve])} ${verb} in ${count} of ${among}.`;
}
