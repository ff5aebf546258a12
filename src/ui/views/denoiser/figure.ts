import type { Denoising, DenoiserRange } from '../../../run/jobs/denoising.ts';
import type { Area, Axes, Figure, Label, Line, Mark, Rectangle } from '../../charts/figure.ts';
import { type Theme, withAlpha } from '../../charts/theme.ts';

/** The colours that the diagram gives these two parts, for the light theme and for the dark one. */
const COLORS = { input: ['#966400', '#f2c14e'], denoiser: ['#04786d', '#4cdcb0'] };
const partColor = (part: keyof typeof COLORS, dark: boolean): string => COLORS[part][Number(dark)];

/** A square of the plot, in which a stretch is drawn. */
interface Square {
  readonly x: number;
  readonly y: number;
  readonly half: number;
}

/** The close-up's place, as shares of the axes' extent. The curve never goes there. */
const INSET: Square = { x: -0.58, y: 0.54, half: 0.4 };
/** The close-up is left out if it would magnify by less than this. */
const LEAST_MAGNIFICATION = 2;
/** The height of the histogram's tallest bar, as a share of its square's height. */
const TALLEST_BAR = 0.42;

function marksOf(
  theme: Theme,
  { extent, density, inputs, outputs }: DenoiserRange,
  { x, y, half }: Square,
): [Area, Line, Line] {
  const [noisy, curve] = [partColor('input', theme.dark), partColor('denoiser', theme.dark)];
  const peak = Math.max(...density) || 1;
  const edge = (bin: number): number => x + half * ((2 * bin) / density.length - 1);
  // The square root keeps the few large entries in sight beside the many small ones.
  const tops = [...density].map((value) => y - half + 2 * half * TALLEST_BAR * Math.sqrt(value / peak));
  return [
    {
      kind: 'area',
      name: 'Histogram',
      x: [x - half, ...tops.flatMap((_, bin) => [edge(bin), edge(bin + 1)]), x + half],
      y: [y - half, ...tops.flatMap((top) => [top, top]), y - half],
      color: withAlpha(noisy, 0.35),
      outline: { color: noisy, weight: 0.45 },
    },
    {
      kind: 'line',
      name: 'Unchanged',
      x: [x - half, x + half],
      y: [y - half, y + half],
      color: theme.colors.faint,
      weight: 0.55,
      dash: 'dot',
    },
    {
      kind: 'line',
      name: 'Denoiser',
      x: [...inputs].map((input) => x + (half * input) / extent),
      y: [...outputs].map((output) => y + half * Math.max(-1, Math.min(1, output / extent))),
      color: curve,
      weight: 1.3,
    },
  ];
}

/** With `magnify`, what happens near zero gets a close-up once it has become too small to see. */
export function denoiserFigure(theme: Theme, { whole, close, threshold }: Denoising, magnify: boolean): Figure {
  const { extent } = whole;
  const marks = marksOf(theme, whole, { x: 0, y: 0, half: extent });
  const [histogram, diagonal, curve] = marks;
  const labels: Label[] = [
    {
      text: `<b>${threshold ? 'soft thresholding' : 'posterior mean'} η</b>`,
      color: partColor('denoiser', theme.dark),
      on: curve,
      along: 0.75,
    },
    {
      text: '<b>histogram of the input</b><br>(square-root scale)',
      color: partColor('input', theme.dark),
      on: histogram,
      along: 0.62,
    },
    { text: 'η(r) = r', legend: null, color: theme.colors.soft, on: diagonal, along: 0.93 },
  ];
  const axes: Axes = {
    x: { title: 'Input r', range: [-extent, extent], grid: false },
    y: { title: 'Output η(r)', range: [-extent, extent], grid: false, maxTicks: 7 },
  };
  const inset = { x: INSET.x * extent, y: INSET.y * extent, half: INSET.half * extent };
  const magnification = inset.half / close.extent;
  if (!magnify || magnification < LEAST_MAGNIFICATION) {
    // The two corners of soft thresholding.
    const corners = (threshold ? [-threshold, threshold] : []).flatMap((x): Mark[] => [
      { kind: 'rule', x, color: theme.colors.faint, weight: 0.45, dash: 'dash', behind: true },
      {
        kind: 'text',
        text: x < 0 ? '−θ' : 'θ',
        x,
        y: 0.9 * extent,
        align: x < 0 ? 'right' : 'left',
        dx: 4 * Math.sign(x),
      },
    ]);
    return { theme, axes, marks: [...marks, ...corners], labels };
  }
  const outline = { color: theme.colors.faint, weight: 0.45 };
  const box = ({ x, y, half }: Square): Rectangle => ({
    kind: 'rectangle',
    x: [x - half, x + half],
    y: [y - half, y + half],
    outline,
  });
  const text = `near zero, magnified ${Math.round(magnification)} times`;
  return {
    theme,
    axes,
    marks: [
      ...marks,
      ...marksOf(theme, close, inset).map((mark) => ({ ...mark, name: 'Close-up' })),
      box(inset),
      box({ x: 0, y: 0, half: close.extent }),
      { kind: 'line', x: [inset.x + inset.half, -close.extent], y: [inset.y - inset.half, close.extent], ...outline },
      {
        kind: 'text',
        text,
        x: inset.x - inset.half,
        y: inset.y + inset.half,
        align: 'left',
        verticalAlign: 'top',
        dx: 4,
      },
    ],
    labels: labels.slice(0, 2),
  };
}
