import { ticks } from 'd3-array';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { ItemOf } from '../../../run/jobs/job.ts';
import { powerText } from '../../../run/text.ts';
import { LAMBDAS } from '../../../theory/polynomial.ts';
import { powerOfTen } from '../../charts/axes.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Axis, Bars, Figure, Label, Line, Stroke, Text } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';
import type { polynomialJob } from './job.ts';

export type Evaluated = ItemOf<typeof polynomialJob>;
type Side = Evaluated['sides'][number];

const TITLES = { power: 'Power basis', chebyshev: 'Chebyshev basis' };
const VALUES = [-0.5, 3];
/** An error beyond this shows on the chart. */
const VISIBLE_ERROR = 0.02;
/** The bars start this many decades below 1. */
const DEPTH = 5;
/** The bars' axis ends at a multiple of this many decades, so that it seldom moves. */
const DECADES = 5;
const GAP = 0.02;
const [PLUS, MINUS] = [hueColor('sky', false), hueColor('amber', false)];

/** One of the plots, with its axes' names still to be given. */
interface Subplot {
  readonly marks: (Line | Bars | Text)[];
  readonly labels?: Label[];
  readonly x: Axis;
  readonly y: Axis;
}

/** The axes of each plot in turn. */
const AXIS_IDS = [
  { xAxis: 'x', yAxis: 'y' },
  { xAxis: 'x2', yAxis: 'y2' },
  { xAxis: 'x3', yAxis: 'y3' },
  { xAxis: 'x4', yAxis: 'y4' },
] as const;

/** Words that keep their place while the degree changes. */
function note(theme: Theme, text: string, color: string, x: number, y: number, verticalAlign?: 'top' | 'bottom'): Text {
  return { kind: 'text', text, color, x, y, align: 'left', verticalAlign, dx: 3, background: theme.colors.card };
}

function sumPlot(theme: Theme, { format }: Evaluated, { computed, truth, error }: Side): Subplot {
  const { colors } = theme;
  const color = error < VISIBLE_ERROR ? colors.accent : colors.bad;
  const clamped = (value: number): number => Math.max(VALUES[0] - 1, Math.min(VALUES[1] + 1, value));
  const y = computed.map((value) => (Number.isFinite(value) ? clamped(value) : null));
  const text = Number.isFinite(error) ? `computed in ${format.label}` : `${format.label} overflows`;
  return {
    marks: [
      { kind: 'line', name: 'Exact', x: LAMBDAS, y: truth, color: withAlpha(colors.faint, 0.45), weight: 2.8 },
      { kind: 'line', name: 'Computed', x: LAMBDAS, y, color, weight: 0.7 },
      note(theme, `<b>${text}</b>`, color, 0, VALUES[1], 'top'),
      note(theme, 'grey: exact', colors.soft, 0.02, VALUES[0] + 0.03, 'bottom'),
    ],
    x: { range: [0, 1], grid: false, ticks: { values: [0.02, 0.5, 0.98], labels: ['0', 'λ', '1'] } },
    y: { title: 'f(λ)', domain: [0.56, 1], range: VALUES, ticks: { values: [0, 1, 2] }, grid: false },
  };
}

function termsPlot(
  theme: Theme,
  { degree, format, sides }: Evaluated,
  { basis, terms, largestTerm, largestValue }: Side,
): Subplot {
  const { colors } = theme;
  const height = (size: number): number => Math.max(0, Math.log10(Math.abs(size)) + DEPTH);
  const sizeText = (size: number): string => powerText(Math.log10(Math.abs(size)));
  const top =
    DECADES * Math.ceil((1.15 * Math.log10(Math.max(...sides.map((side) => side.largestTerm))) + 2) / DECADES);
  const across = [0.4, degree + 0.6];
  const level = (name: string, y: number, color: string, dash: Stroke['dash']): Line & { y: number[] } => {
    return { kind: 'line', name, x: across, y: [y, y], color, dash, weight: 0.7 };
  };
  const bars: Bars = {
    kind: 'bars',
    name: 'Terms',
    x: terms.map((_, j) => j + 1),
    y: terms.map(height),
    color: terms.map((term) => (term < 0 ? MINUS : PLUS)),
    hover: (j) => `Term ${j + 1}: ${terms[j] < 0 ? '−' : '+'}${sizeText(terms[j])}`,
  };
  const peak = terms.findIndex((term) => Math.abs(term) === largestTerm);
  const sum = level('Sum', height(largestValue), colors.ink, 'solid');
  // The rounding error of a term this large is as large as the polynomial.
  const limit = level('Limit', height(largestValue) + log10Digits(format), colors.bad, 'dash');
  // The polynomial’s largest value, which is near 1, is named in place of that mark.
  const marks = ticks(0, top, 3).slice(1);
  // The two lines run on through a second column, so only the first names them.
  const notes =
    basis === sides[0].basis
      ? [note(theme, '1/u times the largest f', colors.bad, across[0], limit.y[0], 'bottom')]
      : [];
  return {
    marks: [bars, sum, limit, ...notes],
    labels: [
      {
        id: 'largest',
        text: `<b>largest term ${sizeText(largestTerm)}</b>`,
        legend: null,
        color: colors.ink,
        on: { x: [peak + 1], y: [height(largestTerm)] },
      },
    ],
    x: { range: across, grid: false, format: 'none' },
    y: {
      title: 'Each term at λ = 1',
      domain: [0, 0.49],
      range: [0, top + DEPTH],
      ticks: {
        values: [sum.y[0], ...marks.map((mark) => mark + DEPTH)],
        labels: ['<b>max f</b>', ...marks.map(powerOfTen)],
      },
      grid: false,
    },
  };
}

/** A column for each basis: the polynomial as the format computes it, over the sizes of the terms that it adds up. */
export function polynomialFigure(theme: Theme, evaluated: Evaluated): Figure {
  const { sides } = evaluated;
  const domainOf = (column: number): number[] =>
    sides.length === 1 ? [0, 1] : column === 0 ? [0, 0.5 - GAP] : [0.5 + GAP, 1];
  const plots = sides
    .flatMap((side, column) => [sumPlot, termsPlot].map((plot) => ({ column, ...plot(theme, evaluated, side) })))
    .map((plot, i) => ({ ...plot, ids: AXIS_IDS[i] }));
  const axes = plots.flatMap(({ column, x, y, ids: { xAxis, yAxis } }): [string, Axis][] => [
    [xAxis, { ...x, domain: domainOf(column), anchor: yAxis }],
    [yAxis, { ...y, anchor: xAxis, ...(column > 0 && { title: '', format: 'none' }) }],
  ]);
  const titles = sides.map(({ basis }, column): Text => {
    const [left, right] = domainOf(column);
    const place = { x: { share: (left + right) / 2 }, y: { share: 1 } };
    return {
      kind: 'text',
      text: `<b>${TITLES[basis]}</b>`,
      color: theme.colors.ink,
      ...place,
      verticalAlign: 'bottom',
    };
  });
  const below = { kind: 'text', x: { share: 0.5 }, y: { share: 0 }, verticalAlign: 'top', dy: 2 } as const;
  return {
    theme,
    margin: { right: 8, top: 20, bottom: 26 },
    axes: { x: {}, y: {}, ...Object.fromEntries(axes) },
    marks: [
      ...plots.flatMap(({ marks, ids }) => marks.map((mark) => ({ ...mark, ...ids }))),
      ...titles,
      { ...below, text: '<b>■ positive terms</b>', color: PLUS, align: 'right', dx: -14 },
      { ...below, text: '<b>■ negative terms</b>', color: MINUS, align: 'left', dx: -6 },
    ],
    labels: plots.flatMap(({ labels = [], ids, column }) =>
      labels.map((each) => ({ ...each, id: `${each.id} ${column}`, on: { ...each.on, ...ids } })),
    ),
  };
}
