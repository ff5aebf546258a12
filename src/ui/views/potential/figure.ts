import { toDecibels } from '../../../numerics/decibels.ts';
import { minimaOf } from '../../../teaching/phase-text.ts';
import { globalMinimum } from '../../../theory/potential.ts';
import type { Figure, Label, Line, Points } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';
import type { PotentialCurve } from './job.ts';

/** The places on the curve of these errors. One that is beyond an end of the curve stays at that end. */
function onCurve({ levels, heights }: PotentialCurve, errors: readonly number[]): { x: number[]; y: number[] } {
  const x = errors.map((mse) => Math.min(Math.max(toDecibels(mse), levels[0]), levels[levels.length - 1]));
  const y = x.map((level) => {
    const position = (level - levels[0]) / (levels[1] - levels[0]);
    const i = Math.min(Math.floor(position), levels.length - 2);
    return heights[i] + (position - i) * (heights[i + 1] - heights[i]);
  });
  return { x, y };
}

/** `errors` are the run's, from its first estimate, which is zero, up to the time line's iteration. */
export function potentialFigure(theme: Theme, curve: PotentialCurve, errors: readonly number[], color: string): Figure {
  const { colors } = theme;
  const { levels, heights, stationary } = curve;
  const line: Line = { kind: 'line', name: 'Potential', x: levels, y: heights, color: colors.soft };
  const minima = minimaOf(stationary);
  const marked: Points = {
    kind: 'points',
    name: 'Minima',
    ...onCurve(
      curve,
      minima.map(({ mse }) => mse),
    ),
    size: 7,
    outline: { color: colors.ink, weight: 0.6 },
    unclipped: true,
  };
  const trail: Points = {
    kind: 'points',
    name: 'This run',
    ...onCurve(curve, errors),
    color,
    size: 2.8,
    unclipped: true,
  };
  const now: Points = { ...trail, name: 'Now', ...onCurve(curve, errors.slice(-1)), size: 5.5 };
  const names = stationary.map((point, i): Label => {
    const kind = minima.length === 1 ? '' : point === globalMinimum(minima) ? 'global ' : 'local ';
    const text = i % 2 ? 'barrier' : `${kind}minimum`;
    return { id: `stationary ${i}`, text, legend: null, color: colors.ink, on: onCurve(curve, [point.mse]) };
  });
  const top = Math.max(...heights);
  return {
    theme,
    axes: {
      x: { title: 'Mean squared error E (dB)', range: [levels[0], levels[levels.length - 1]] },
      y: { title: 'Potential Φ(E) − min Φ (nats)', range: [-0.18 * top, 1.1 * top] },
    },
    marks: [line, marked, trail, now],
    labels: [
      ...names,
      {
        id: 'run',
        text: `<b>this run, t = ${errors.length - 1}</b>`,
        legend: '<b>this run</b>',
        color,
        on: { x: now.x, y: now.y },
      },
    ],
  };
}
