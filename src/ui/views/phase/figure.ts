import { toDecibels } from '../../../numerics/decibels.ts';
import { SETTINGS } from '../../../run/settings/settings.ts';
import { countText, fixed, levelText } from '../../../run/text.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Handle, Line, Mark } from '../../charts/figure.ts';
import type { Look } from '../../charts/theme.ts';
import type { Boundaries } from './job.ts';
import type { Runs } from './use-runs.ts';

/** A dot for each run, and their key in the corner where μ > δ, which has none. */
function runMarks({ colors }: Look, { outcomes, recoveredDb, n, iterations }: Runs): Mark[] {
  const dots = [true, false].map((recovered): Mark => {
    const runs = outcomes.filter(({ mse }) => toDecibels(mse) < recoveredDb === recovered);
    return {
      kind: 'points',
      name: recovered ? 'Recovered' : 'Not recovered',
      x: runs.map(({ delta }) => delta),
      y: runs.map(({ mu }) => mu),
      ...(recovered
        ? { size: 2.8, color: colors.accent }
        : { size: 2.2, outline: { color: colors.faint, weight: 0.5 } }),
      hover: (i) =>
        `δ = ${runs[i].delta}, μ = ${runs[i].mu}: ${runs[i].mse < Infinity ? levelText(runs[i].mse) : 'failed'}`,
    };
  });
  const key = [
    [`● MSE below ${fixed(recoveredDb, recoveredDb % 1 ? 1 : 0)} dB`, colors.accent],
    ['○ not below', colors.soft],
    [`N = ${n}, ${countText(iterations, 'iteration')}`, colors.soft],
  ].map(([text, color], i): Mark => {
    return {
      kind: 'text',
      text,
      color,
      x: { share: 0.02 },
      y: { share: 1 },
      align: 'left',
      verticalAlign: 'top',
      dy: 17 * i,
    };
  });
  return [...dots, ...key];
}

export function phaseFigure(
  look: Look,
  rows: Boundaries,
  runs: Runs | null,
  point: Pick<Handle, 'x' | 'y' | 'onMove'>,
): Figure {
  const { colors, dark } = look;
  const sharp = rows.flatMap(({ mu, bayes }) => (bayes ? [{ mu, ...bayes }] : []));
  const line = (name: string, color: string, points: readonly (readonly [number, number])[]): Line => {
    return { kind: 'line', name, color, x: points.map(([delta]) => delta), y: points.map(([, mu]) => mu) };
  };
  const lasso = line(
    'LASSO',
    hueColor('rose', dark),
    rows.map(({ lasso, mu }) => [lasso, mu]),
  );
  const amp = line(
    'Bayes-optimal AMP',
    hueColor('amber', dark),
    sharp.map(({ amp, mu }) => [amp, mu]),
  );
  const optimal = line(
    'Best possible',
    hueColor('indigo', dark),
    sharp.map(({ optimal, mu }) => [optimal, mu]),
  );
  const diagonal: Line = {
    kind: 'line',
    name: 'Counting bound',
    x: [0, 1],
    y: [0, 1],
    color: colors.faint,
    weight: 0.5,
    dash: 'dot',
  };
  const hard: Mark = {
    kind: 'area',
    name: 'Hard phase',
    x: [...sharp.map(({ amp }) => amp), ...sharp.map(({ optimal }) => optimal).reverse()],
    y: [...sharp, ...sharp.toReversed()].map(({ mu }) => mu),
    color: colors.bad,
    opacity: 0.2,
  };
  const phases: Mark[] = [
    { kind: 'text', text: '<i>impossible</i>', x: 0.22, y: 0.6 },
    { kind: 'text', text: '<i>easy</i>', x: 0.825, y: 0.125, background: colors.card },
  ];
  const name = `The current setting, δ = ${point.x} and μ = ${point.y}`;
  const step = [SETTINGS.delta.step ?? 0, SETTINGS.mu.step ?? 0] as const;
  return {
    look,
    axes: {
      x: { title: 'Measurement ratio δ = M/N', range: [0, point.x > 1 ? SETTINGS.delta.max : 1] },
      y: { title: 'Fraction μ of non-zero entries', range: [0, 1] },
    },
    marks: [
      hard,
      diagonal,
      lasso,
      optimal,
      amp,
      ...(runs ? runMarks(look, runs) : []),
      ...phases,
      { kind: 'handle', name, step, color: colors.ink, ...point },
    ],
    labels: [
      { text: '<b>LASSO</b><br>(Donoho–Tanner)', legend: '<b>LASSO</b>', color: lasso.color, on: lasso, along: 0.45 },
      ...(sharp.length > 0
        ? [
            { text: '<b>Bayes-optimal AMP</b>', color: amp.color, on: amp, along: 0.6 },
            { text: '<b>best possible</b>', color: optimal.color, on: optimal, along: 0.4 },
          ]
        : []),
      { text: 'δ = μ', legend: null, color: colors.soft, on: diagonal, along: 0.75 },
    ],
  };
}
