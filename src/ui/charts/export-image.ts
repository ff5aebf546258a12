import type { Ranges } from './axes.ts';
import { compose } from './compose.ts';
import type { Figure } from './figure.ts';
import { loadPlotly } from './plotter.ts';

export interface Chart {
  readonly name: string;
  readonly figure: Figure;
  readonly ranges: Ranges;
  readonly preview?: boolean;
}

const SIZE = { width: 900, height: 560 };
/** A file cannot use the page's font, and labels must be measured in the one that they get. */
const FAMILY = 'Arial, Helvetica, sans-serif';

const offered = new Map<string, Chart>();

/** Offers a chart for export, until the returned function is called. */
export function offerImage(chart: Chart): () => void {
  offered.set(chart.name, chart);
  return () => void offered.delete(chart.name);
}

/** A PNG is made on a canvas. An empty canvas reads as zeros, unless the browser answers with noise. */
export function canReadCanvas(): boolean {
  const bytes = document.createElement('canvas').getContext('2d')?.getImageData(0, 0, 8, 8).data;
  return bytes?.every((byte) => byte < 8) ?? false;
}

/** A chart on the page as a file's content, composed afresh for the file's size. */
export async function imageOf(name: string, format: 'svg' | 'png'): Promise<BlobPart> {
  const chart = offered.get(name);
  if (!chart) throw new Error('The chart is no longer on the page.');
  if (chart.preview) throw new Error('The chart still shows a preview. Export it when the full run has replaced that.');
  if (format === 'png' && !canReadCanvas())
    throw new Error(
      'This browser scrambles images that a page reads back, to resist fingerprinting. Export the chart as SVG instead.',
    );
  const drawing = compose(chart.figure, SIZE, chart.ranges, { fontFamily: FAMILY });
  const { toImage, toPlotly } = await loadPlotly();
  const address = await toImage(toPlotly({ ...drawing, heatmaps: [] }), {
    ...SIZE,
    format,
    scale: format === 'png' ? 2 : 1,
  });
  const payload = address.slice(address.indexOf(',') + 1);
  return format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0));
}
