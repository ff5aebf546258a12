import type { Data } from 'plotly.js';
import type { Denoising, Stretch } from '../../../run/jobs/denoising.ts';
import type { Figure, Label } from '../../charts/figure.ts';
import { axis, baseLayout, label, type Look, withAlpha } from '../../charts/theme.ts';

/** On light and on dark: the colours that the diagram gives these two parts. */
const COLORS = { input: ['#966400', '#f2c14e'], denoiser: ['#04786d', '#4cdcb0'] };
const partColor = (part: keyof typeof COLORS, dark: boolean): string => COLORS[part][Number(dark)];

/** A square of the plot, in which a stretch is drawn. */
interface Place {
  readonly x: number;
  readonly y: number;
  readonly half: number;
}

/** The close-up's place, as shares of the axes' extent. The curve never goes there. */
const INSET: Place = { x: -0.58, y: 0.54, half: 0.4 };
/** With less to gain than this, there is no close-up. */
const LEAST_MAGNIFICATION = 2;
/** Of that square’s height. */
const TALLEST_BAR = 0.42;

function tracesOf(look: Look, { extent, density, inputs, outputs }: Stretch, { x, y, half }: Place): Data[] {
  const [noisy, curve] = [partColor('input', look.dark), partColor('denoiser', look.dark)];
  const peak = Math.max(...density) || 1;
  const edge = (bin: number): number => x + half * ((2 * bin) / density.length - 1);
  // The square root keeps the few large entries in sight beside the many small ones.
  const tops = [...density].map((value) => y - half + 2 * half * TALLEST_BAR * Math.sqrt(value / peak));
  const line = { type: 'scatter', mode: 'lines', hoverinfo: 'skip' };
  return [
    {
      ...line,
      name: 'Histogram',
      x: [x - half, ...tops.flatMap((_, bin) => [edge(bin), edge(bin + 1)]), x + half],
      y: [y - half, ...tops.flatMap((top) => [top, top]), y - half],
      fill: 'toself',
      fillcolor: withAlpha(noisy, 0.35),
      line: { color: noisy, width: look.scale },
    },
    {
      ...line,
      name: 'Unchanged',
      x: [x - half, x + half],
      y: [y - half, y + half],
      line: { color: look.colors.faint, width: 1.2 * look.scale, dash: 'dot' },
    },
    {
      ...line,
      name: 'Denoiser',
      x: [...inputs].map((input) => x + (half * input) / extent),
      y: [...outputs].map((output) => y + half * Math.max(-1, Math.min(1, output / extent))),
      line: { color: curve, width: 1.3 * look.stroke },
    },
  ] as Data[];
}

/** With `magnify`, what happens near zero gets a close-up once it has become too small to see. */
export function denoiserFigure(look: Look, { whole, close }: Denoising, magnify: boolean): Figure {
  const { extent } = whole;
  const data = tracesOf(look, whole, { x: 0, y: 0, half: extent });
  const [histogram, diagonal, curve] = data;
  const labels: Label[] = [
    { text: '<b>the denoiser</b>', color: partColor('denoiser', look.dark), on: curve, along: 0.75 },
    {
      text: '<b>how many entries<br>have this input</b>',
      legend: '<b>histogram of the input</b>',
      color: partColor('input', look.dark),
      on: histogram,
      along: 0.62,
    },
    { text: 'no change', legend: null, color: look.colors.soft, on: diagonal, along: 0.93 },
  ];
  const layout: Figure['layout'] = {
    ...baseLayout(look),
    xaxis: axis(look, 'In: an entry of the noisy r<sub>t</sub>', { range: [-extent, extent], showgrid: false }),
    yaxis: axis(look, 'Out: its estimate', { range: [-extent, extent], showgrid: false, nticks: 7 }),
  };
  const inset = { x: INSET.x * extent, y: INSET.y * extent, half: INSET.half * extent };
  const magnification = inset.half / close.extent;
  if (!magnify || magnification < LEAST_MAGNIFICATION) return { data, layout, labels };
  const box = ({ x, y, half }: Place) =>
    ({
      type: 'rect',
      x0: x - half,
      x1: x + half,
      y0: y - half,
      y1: y + half,
      line: { color: look.colors.faint, width: 1 },
    }) as const;
  const corner = { x0: inset.x + inset.half, y0: inset.y - inset.half, x1: -close.extent, y1: close.extent };
  return {
    data: [...data, ...tracesOf(look, close, inset).map((trace) => ({ ...trace, name: 'Close-up' }))],
    layout: {
      ...layout,
      shapes: [
        box(inset),
        box({ x: 0, y: 0, half: close.extent }),
        { type: 'line', ...corner, line: { color: look.colors.faint, width: 1 } },
      ],
      annotations: [
        label(look, `near zero, × ${Math.round(magnification)}`, {
          x: inset.x - inset.half,
          y: inset.y + inset.half,
          xanchor: 'left',
          yanchor: 'top',
          xshift: 4,
        }),
      ],
    },
    labels: labels.slice(0, 2),
  };
}
