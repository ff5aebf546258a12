import { percentText } from '../../../run/text.ts';
import type { Area, Figure, Line, Text } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';
import { BINS, decadesAt, NEGLIGIBLE, shareAt, tailOf } from './distribution.ts';
import type { LearnedPrior, Group } from './job.ts';

const POINTS_A_BIN = 4;
/** The height of the tallest bin, as a share of its row. */
const HEIGHT = 0.8;

/** A row for each group, the first at the top, each on a scale of its own. */
export function priorFigure(theme: Theme, color: string, groups: readonly Group[], { weights }: LearnedPrior): Figure {
  const { colors } = theme;
  const lastBin = Math.max(...groups.map(({ truth }) => truth?.shares.findLastIndex(Boolean) ?? BINS));
  const bins = Math.min(BINS, Math.max(10, lastBin + 3));
  const positions = Array.from({ length: POINTS_A_BIN * bins + 1 }, (_, i) => i / POINTS_A_BIN);
  const single = groups.length === 1;
  const rows = groups.map(({ name, width, truth }, i) => {
    const floor = groups.length - 1 - i;
    const learned = positions.map((position) => shareAt(weights[i], width, position));
    // With an axis, the scale stays put while the curve moves; without, no curve may run into the row above.
    const tallest = Math.max(1e-3, ...(truth?.shares ?? []), ...(single && truth ? [] : learned));
    const heightOf = (share: number): number => floor + (HEIGHT * share) / tallest;
    const shares = truth?.shares.slice(0, bins) ?? [];
    const histogram: Area = {
      kind: 'area',
      name: 'True',
      x: [decadesAt(0), ...shares.flatMap((_, bin) => [decadesAt(bin), decadesAt(bin + 1)]), decadesAt(bins)],
      y: [floor, ...shares.flatMap((share) => [heightOf(share), heightOf(share)]), floor],
      color: withAlpha(colors.faint, 0.4),
      outline: { color: colors.faint, weight: 0.45 },
    };
    const curve: Line = { kind: 'line', name: 'Learned', x: positions.map(decadesAt), y: learned.map(heightOf), color };
    const zeros = [
      truth && `${percentText(truth.negligible)} true`,
      `${percentText(1 - tailOf(weights[i], width, NEGLIGIBLE))} learned`,
    ];
    return {
      tallest,
      traces: [histogram, curve],
      text: single ? `Not drawn, below ${NEGLIGIBLE}: ${zeros.filter(Boolean).join(', ')}` : name,
      top: floor + (single ? 1 : 0.8),
    };
  });
  const step = single ? Number((rows[0].tallest / 2).toPrecision(1)) : 0;
  const marks = single ? [0, step, 2 * step] : [];
  // The coarsest band's entries are on the right, and the others' on the left.
  const titles = rows.map(({ text, top }, i): Text => {
    const [share, align] = i === 0 ? ([0.01, 'left'] as const) : ([1, 'right'] as const);
    return { kind: 'text', text, x: { share }, y: top, align, verticalAlign: single ? 'bottom' : 'top' };
  });
  const [truth, learned] = rows[rows.length - 1].traces;
  const ticks = {
    values: marks.map((share) => (HEIGHT * share) / rows[0].tallest),
    labels: marks.map((share) => `${Number((100 * share).toPrecision(2))}%`),
  };
  const decades = { values: [-1, 0, 1, 2], labels: ['0.1', '1', '10', '100'] };
  return {
    theme,
    margin: single ? { top: 22 } : { left: 34 },
    axes: {
      x: { title: 'Magnitude of an entry, |x|', range: [decadesAt(0), decadesAt(bins)], ticks: decades },
      y: { title: 'Fraction of the entries', range: [0, groups.length], ticks, grid: false },
    },
    marks: [...rows.flatMap(({ traces }) => traces), ...titles],
    labels: [
      { text: '<b>learned</b>', color, on: learned, along: single ? 0.8 : 0.35 },
      ...(groups[0].truth ? [{ text: '<b>true</b>', color: colors.soft, on: truth, along: single ? 0.4 : 0.1 }] : []),
    ],
  };
}
