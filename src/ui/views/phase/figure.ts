import { toDecibels } from '../../../numerics/decibels.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { countText, fixed, levelText } from '../../../run/text.ts';
import type { Hue } from '../../../solvers/solver.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Handle, Line, Mark } from '../../charts/figure.ts';
import type { Theme } from '../../charts/theme.ts';
import type { Boundaries } from './job.ts';
import type { Runs } from './use-runs.ts';

/** A dot for each run, and their key in the corner where μ > δ, which has none. */
function runMarks({ colors }: Theme, { outcomes, recoveredDb, n, iterations }: Runs): Mark[] {
  const dots = [true, false].map((recovered): Mark => {
    const runs = outcomes.filter(({ mse }) => toDecibels(mse) < recoveredDb === recovered);
    return {
      kind: 'points',
      name: recovered ? 'Recovered' : 'Not recovered',
      x: runs.map(({ delta }) => delta),
      y: runs.map(({ mu }) => mu),
      ...(recovered
        ? { size: 2.3, color: colors.accent }
        : { size: 1.8, outline: { color: colors.faint, weight: 0.5 } }),
      hover: (i) =>
        `δ = ${runs[i].delta}, μ = ${runs[i].mu}: ${runs[i].mse < Infinity ? levelText(runs[i].mse) : 'failed'}`,
    };
  });
  const level = fixed(recoveredDb, recoveredDb % 1 ? 1 : 0);
  const text = `● MSE below ${level} dB, ○ above<br>N = ${n}, ${countText(iterations, 'iteration')}`;
  const corner = { x: { share: 0.02 }, y: { share: 1 }, align: 'left', verticalAlign: 'top' } as const;
  return [...dots, { kind: 'text', text, color: colors.accent, ...corner }];
}

export function phaseFigure(
  theme: Theme,
  rows: Boundaries,
  runs: Runs | null,
  point: Pick<Handle, 'x' | 'y' | 'onMove'>,
): Figure {
  const { colors, dark } = theme;
  const sharp = rows.flatMap(({ mu, bayes }) => (bayes ? [{ mu, ...bayes }] : []));
  const [densities, ampDeltas, optimalDeltas] = (['mu', 'amp', 'optimal'] as const).map((key) =>
    sharp.map((row) => row[key]),
  );
  const line = (name: string, hue: Hue, x: number[], y = densities): Line => {
    return { kind: 'line', name, color: hueColor(hue, dark), x, y };
  };
  const [lassoDeltas, allDensities] = [rows.map((row) => row.lasso), rows.map((row) => row.mu)];
  const lasso = line('LASSO', 'rose', lassoDeltas, allDensities);
  const amp = line('Bayes-optimal AMP', 'amber', ampDeltas);
  const optimal = line('Best possible', 'indigo', optimalDeltas);
  const diagonal: Line = { kind: 'line', x: [0, 1], y: [0, 1], color: colors.faint, weight: 0.5, dash: 'dot' };
  const outline = { x: [...ampDeltas, ...optimalDeltas.toReversed()], y: [...densities, ...densities.toReversed()] };
  const hard: Mark = { kind: 'area', name: 'Hard phase', ...outline, color: colors.bad, opacity: 0.2 };
  const phases: Mark[] = [
    { kind: 'text', text: '<i>impossible</i>', x: 0.2, y: 0.5 },
    { kind: 'text', text: '<i>easy</i>', x: 0.875, y: 0.125, background: colors.card },
  ];
  // Much noise leaves no sharp phases to name.
  const named = densities.some((mu) => mu > 0.125) ? phases : [];
  const name = `The current setting, δ = ${point.x} and μ = ${point.y}`;
  const step = [SETTINGS.delta.step ?? 0, SETTINGS.mu.step ?? 0] as const;
  const handle: Handle = { kind: 'handle', name, step, color: colors.bad, ...point };
  return {
    theme,
    axes: {
      x: { title: 'Measurement ratio δ = M/N', range: [0, point.x > 1 ? SETTINGS.delta.max : 1] },
      y: { title: 'Fraction μ of non-zero entries', range: [0, 1] },
    },
    marks: [hard, diagonal, lasso, optimal, amp, ...(runs ? runMarks(theme, runs) : []), ...named, handle],
    labels: [
      { text: '<b>LASSO</b><br>(Donoho–Tanner)', legend: '<b>LASSO</b>', color: lasso.color, on: lasso, along: 0.45 },
      ...(sharp.length > 0
        ? [
            { text: '<b>Bayes-optimal<br>AMP</b>', color: amp.color, on: amp, along: 0.6 },
            { text: '<b>best possible</b>', color: optimal.color, on: optimal, along: 0.4 },
          ]
        : []),
      { text: 'δ = μ', legend: null, color: colors.soft, on: diagonal, along: 0.75 },
    ],
  };
}
