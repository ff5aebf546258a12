import type { Data, Layout } from 'plotly.js';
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

/** Until the returned function is called. */
export function offerImage(chart: Chart): () => void {
  offered.set(chart.name, chart);
  return () => void offered.delete(chart.name);
}

/** A chart on the page as a file's content, composed afresh for the file's size. */
export async function imageOf(name: string, format: 'svg' | 'png'): Promise<BlobPart> {
  const chart = offered.get(name);
  if (!chart) throw new Error('The chart is no longer on the page.');
  if (chart.preview) throw new Error('The chart still shows a preview. Export it when the full run has replaced that.');
  const { figure, ranges } = chart;
  const font = { ...figure.layout.font, family: FAMILY };
  const { data, layout } = compose({ ...figure, layout: { ...figure.layout, font } }, SIZE, ranges);
  const { toImage } = await loadPlotly();
  const address = await toImage(
    { data: data as Data[], layout: layout as unknown as Layout },
    { ...SIZE, format, scale: format === 'png' ? 2 : 1 },
  );
  const payload = address.slice(address.indexOf(',') + 1);
  return format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0));
}
