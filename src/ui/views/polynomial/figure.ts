import { ticks } from 'd3-array';
import type { Annotations, Data } from 'plotly.js';
import { log10Digits } from '../../../numerics/formats/names.ts';
import type { ItemOf } from '../../../run/jobs/job.ts';
import { powerText } from '../../../run/text.ts';
import { LAMBDAS } from '../../../theory/polynomial.ts';
import { powerOfTen } from '../../charts/axes.ts';
import { hueColor } from '../../charts/curve-style.ts';
import type { Figure, Label } from '../../charts/figure.ts';
import { axis, baseLayout, label, type Look, withAlpha } from '../../charts/theme.ts';
import type { polynomialJob } from './job.ts';

export type Built = ItemOf<typeof polynomialJob>;
type Side = Built['sides'][number];

const TITLES = { power: 'From powers', chebyshev: 'From Chebyshev' };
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
  readonly data: object[];
  /** Words that keep their place while the degree changes. */
  readonly notes: Partial<Annotations>[];
  readonly labels?: Label[];
  readonly x: ReturnType<typeof axis>;
  readonly y: ReturnType<typeof axis>;
}

const line = { type: 'scatter', mode: 'lines', hoverinfo: 'skip' };

function note(
  look: Look,
  text: string,
  color: string,
  x: number,
  y: number,
  yanchor: 'top' | 'middle' | 'bottom',
): Partial<Annotations> {
  return label(look, text, { x, y, xanchor: 'left', yanchor, xshift: 3, bgcolor: look.colors.card }, color);
}

function sumPlot(look: Look, { format }: Built, { computed, truth, error }: Side): Subplot {
  const { colors, stroke } = look;
  const color = error < VISIBLE_ERROR ? colors.accent : colors.bad;
  const held = (value: number): number => Math.max(VALUES[0] - 1, Math.min(VALUES[1] + 1, value));
  const y = computed.map((value) => (Number.isFinite(value) ? held(value) : null));
  const exact = {
    ...line,
    name: 'Exact',
    x: LAMBDAS,
    y: truth,
    line: { color: withAlpha(colors.faint, 0.45), width: 2.8 * stroke },
  };
  const rounded = { ...line, name: 'Computed', x: LAMBDAS, y, line: { color, width: 0.7 * stroke } };
  const text = Number.isFinite(error) ? `in ${format.label}` : `${format.label} overflows`;
  return {
    data: [exact, rounded],
    notes: [
      note(look, `<b>${text}</b>`, color, 0, VALUES[1], 'top'),
      note(look, 'grey: exact', colors.soft, 0.02, VALUES[0] + 0.03, 'bottom'),
    ],
    x: axis(look, '', { range: [0, 1], showgrid: false, tickvals: [0.02, 0.5, 0.98], ticktext: ['0', 'λ', '1'] }),
    y: axis(look, 'The sum', { domain: [0.56, 1], range: VALUES, tickvals: [0, 1, 2], showgrid: false }),
  };
}

function termsPlot(
  look: Look,
  { degree, format, sides }: Built,
  { basis, terms, largestTerm, largestValue }: Side,
): Subplot {
  const { colors, scale } = look;
  const height = (size: number): number => Math.max(0, Math.log10(Math.abs(size)) + DEPTH);
  const sizeText = (size: number): string => powerText(Math.log10(Math.abs(size)));
  const top =
    DECADES * Math.ceil((1.15 * Math.log10(Math.max(...sides.map((side) => side.largestTerm))) + 2) / DECADES);
  const across = [0.4, degree + 0.6];
  const level = (name: string, y: number, color: string, dash: string): { y: number[]; [key: string]: unknown } => ({
    ...line,
    name,
    x: across,
    y: [y, y],
    line: { color, dash, width: 1.5 * scale },
  });
  const bars = {
    type: 'bar',
    name: 'Terms',
    x: terms.map((_, j) => j + 1),
    y: terms.map(height),
    customdata: terms.map((term) => `${term < 0 ? '−' : '+'}${sizeText(term)}`),
    marker: { color: terms.map((term) => (term < 0 ? MINUS : PLUS)) },
    hovertemplate: 'Term %{x}: %{customdata}<extra></extra>',
  };
  const peak = terms.findIndex((term) => Math.abs(term) === largestTerm);
  const sum = level('Sum', height(largestValue), colors.ink, 'solid');
  // The rounding error of a term this large is as large as the sum.
  const limit = level('Limit', height(largestValue) + log10Digits(format), colors.bad, 'dash');
  // The sum, which is near 1, is named in place of that mark.
  const marks = ticks(0, top, 3).slice(1);
  return {
    data: [bars, sum, limit],
    labels: [
      {
        id: 'largest',
        text: `<b>largest term ${sizeText(largestTerm)}</b>`,
        legend: null,
        color: colors.ink,
        on: { x: [peak + 1], y: [height(largestTerm)] },
      },
    ],
    // The two lines run on through a second column.
    notes: basis === sides[0].basis ? [note(look, 'no digit left', colors.bad, across[0], limit.y[0], 'middle')] : [],
    x: axis(look, '', {
      range: across,
      showgrid: false,
      showticklabels: false,
    }),
    y: axis(look, 'Size of a term', {
      domain: [0, 0.49],
      range: [0, top + DEPTH],
      tickvals: [sum.y[0], ...marks.map((mark) => mark + DEPTH)],
      ticktext: ['<b>sum</b>', ...marks.map(powerOfTen)],
      showgrid: false,
    }),
  };
}

/** A column for each basis: the polynomial as the format computes it, over the sizes of the terms that it adds up. */
export function polynomialFigure(look: Look, built: Built): Figure {
  const { sides } = built;
  const base = baseLayout(look);
  const domainOf = (column: number): number[] =>
    sides.length === 1 ? [0, 1] : column === 0 ? [0, 0.5 - GAP] : [0.5 + GAP, 1];
  const plots = sides
    .flatMap((side, column) => [sumPlot, termsPlot].map((plot) => ({ column, ...plot(look, built, side) })))
    .map((plot, i) => ({ ...plot, axes: { xaxis: `x${i ? i + 1 : ''}`, yaxis: `y${i ? i + 1 : ''}` } }));
  const layoutAxes = plots.flatMap(({ column, x, y, axes: { xaxis, yaxis } }) => [
    [xaxis.replace('x', 'xaxis'), { ...x, domain: domainOf(column), anchor: yaxis }],
    [
      yaxis.replace('y', 'yaxis'),
      { ...y, anchor: xaxis, ...(column > 0 && { title: { text: '' }, showticklabels: false }) },
    ],
  ]);
  const titles = sides.map(({ basis }, column) => {
    const [left, right] = domainOf(column);
    const place = {
      xref: 'paper',
      yref: 'paper',
      x: (left + right) / 2,
      y: 1,
      xanchor: 'center',
      yanchor: 'bottom',
    } as const;
    return label(look, `<b>${TITLES[basis]}</b>`, place, look.colors.ink);
  });
  const below = { xref: 'paper', yref: 'paper', x: 0.5, y: 0, yanchor: 'top', yshift: -2 } as const;
  const key = [
    label(look, '<b>■ terms added</b>', { ...below, xanchor: 'right', xshift: -14 }, PLUS),
    label(look, '<b>■ terms subtracted</b>', { ...below, xanchor: 'left', xshift: -6 }, MINUS),
  ];
  return {
    data: plots.flatMap(({ data, axes }) => data.map((trace) => ({ ...trace, ...axes }) as Data)),
    layout: {
      ...base,
      ...Object.fromEntries(layoutAxes),
      margin: { ...base.margin, r: 8 * look.scale, t: 20 * look.scale, b: 26 * look.scale },
      bargap: 0.15,
      annotations: [
        ...titles,
        ...key,
        ...plots.flatMap(({ notes, axes }) => notes.map((each) => ({ ...each, xref: axes.xaxis, yref: axes.yaxis }))),
      ],
    },
    labels: plots.flatMap(({ labels = [], axes, column }) =>
      labels.map((each) => ({ ...each, id: `${each.id} ${column}`, on: { ...each.on, ...axes } as Data })),
    ),
  };
}
