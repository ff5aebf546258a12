import type { Key } from '../../run/settings/keys.ts';

/** The range that the user chose for one axis of one chart. */
export interface AxisZoom {
  readonly chart: string;
  readonly axis: string;
  readonly range: readonly number[];
}

const ENTRY = /^([a-z\d-]{1,80})\.([xy]\d?):([^:]+):([^:]+)$/;
/** Past these a chart could not tell its pixels apart. */
const LARGEST = 1e12;
const NARROWEST = 1e-9;

function entryOf(text: string): AxisZoom | null {
  const [, chart, axis, ...ends] = text.trim().toLowerCase().match(ENTRY) ?? [];
  const [low, high] = ends.map(Number);
  const size = Math.max(1, Math.abs(low), Math.abs(high));
  return size <= LARGEST && high - low >= NARROWEST * size ? { chart, axis, range: [low, high] } : null;
}

export const zoomKey: Key<readonly AxisZoom[]> = {
  name: 'Zoom',
  hint: 'The ranges of zoomed axes, such as mse-iterations.x:20:80. Drag across a chart to set them',
  default: [],
  allowed: 'a list of chart.axis:from:to, each from less than its to',
  read(text) {
    const entries = text.split(',').filter(Boolean).map(entryOf);
    const value = entries.filter((entry) => entry !== null);
    return value.length < entries.length ? { value, fault: 'has a range that cannot be read' } : { value };
  },
  write: (value) => value.map(({ chart, axis, range }) => `${chart}.${axis}:${range.join(':')}`).join(','),
};
