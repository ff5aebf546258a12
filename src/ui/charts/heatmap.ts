// Heatmaps and their colour bars as bitmaps. The pixels are computed here and never read back from a canvas, because
// browsers that resist fingerprinting answer such a read with noise.
import { bisectRight, extent, range as sequence } from 'd3-array';
import { ticksOf } from './axes.ts';
import { channelsOf } from './curve-style.ts';
import type { Annotation, Bitmap, Frame } from './drawing.ts';
import type { Box, ColorScale, Heatmap, Interval } from './figure.ts';
import { areaOf, edgesOf, scaleOf } from './geometry.ts';
import { measure } from './markup.ts';

const SHADES = 1024;
const palettes = new Map<string, Uint32Array>();

/** The scale's colours in SHADES even steps, each as the four bytes of a pixel. */
function paletteOf({ colors, shares = colors.map((_, i) => i / (colors.length - 1 || 1)) }: ColorScale): Uint32Array {
  const key = [colors, shares].join();
  const known = palettes.get(key);
  if (known) return known;
  const stops = colors.map(channelsOf);
  const bytes = sequence(SHADES).flatMap((shade) => {
    const share = (shade + 0.5) / SHADES;
    const next = bisectRight(shares, share);
    const [from, to] = [Math.max(0, next - 1), Math.min(stops.length - 1, next)];
    const mix = from === to ? 0 : (share - shares[from]) / (shares[to] - shares[from]);
    return [...stops[from].map((channel, i) => channel + mix * (stops[to][i] - channel)), 255];
  });
  const palette = new Uint32Array(Uint8ClampedArray.from(bytes).buffer);
  palettes.set(key, palette);
  return palette;
}

function valueRange({ scale, z }: Heatmap): Interval {
  const [low = 0, high = 1] =
    scale.range ??
    extent(
      z.flatMap((row) => Array.from(row)),
      (value) => value,
    );
  return [low, Math.max(high, low + 1e-9)];
}

/** Draws the cells `z`, which together cover `outer`, as far as they lie within `visible`. */
function rasterize(z: Heatmap['z'], scale: ColorScale, [low, high]: Interval, outer: Box, visible: Box): Bitmap {
  const [left, top] = [Math.round(visible.left), Math.round(visible.top)];
  const [width, height] = [visible.right - left, visible.bottom - top].map((side) => Math.max(1, Math.round(side)));
  const [palette, pixels] = [paletteOf(scale), new Uint32Array(width * height)];
  const columns = sequence(width).map((x) =>
    Math.floor((z[0].length * (left + x + 0.5 - outer.left)) / (outer.right - outer.left)),
  );
  const rows = sequence(height).map((y) =>
    Math.floor((z.length * (outer.bottom - top - y - 0.5)) / (outer.bottom - outer.top)),
  );
  rows.forEach((row, y) => {
    if (row === rows[y - 1]) return void pixels.copyWithin(y * width, (y - 1) * width, y * width);
    for (let x = 0; x < width; x++) {
      const shade = Math.floor((SHADES * ((z[row]?.[columns[x]] ?? NaN) - low)) / (high - low));
      if (!Number.isNaN(shade)) pixels[y * width + x] = palette[Math.max(0, Math.min(SHADES - 1, shade))];
    }
  });
  const box = { left, top, right: left + width, bottom: top + height };
  return { box, width, height, bytes: new Uint8ClampedArray(pixels.buffer) };
}

/** The cells, and any colour bar with its title and tick labels. */
export function drawHeatmap(frame: Frame, heatmap: Heatmap): { bitmaps: Bitmap[]; annotations: Annotation[] } {
  const { z, scale, colorBar, xAxis = 'x', yAxis = 'y' } = heatmap;
  if (!z[0]?.length) return { bitmaps: [], annotations: [] };
  const [low, high] = valueRange(heatmap);
  const [left, right] = edgesOf(heatmap, 'x').map(scaleOf(frame, xAxis).pixel);
  const [bottom, top] = edgesOf(heatmap, 'y').map(scaleOf(frame, yAxis).pixel);
  const cells = rasterize(z, scale, [low, high], { left, right, top, bottom }, areaOf(frame, heatmap));
  if (!colorBar) return { bitmaps: [cells], annotations: [] };

  const { area, font, colors } = frame;
  const em = font.size;
  const bar = {
    left: area.right + 0.7 * em,
    right: area.right + 1.5 * em,
    top: area.top + 2 * em,
    bottom: area.bottom,
  };
  const gradient = sequence(SHADES).map((shade) => [shade]);
  const textFrom = (text: string, x: number, y: number): Annotation => {
    return { text, size: em, color: colors.soft, center: [x + measure(text, font).width / 2, y] };
  };
  const { values, labels } = ticksOf({ ticks: colorBar.ticks }, [low, high], 5);
  const heightOf = (value: number): number => bar.bottom + ((value - low) / (high - low)) * (bar.top - bar.bottom);
  return {
    bitmaps: [cells, rasterize(gradient, scale, [0, SHADES], bar, bar)],
    annotations: [
      textFrom(colorBar.title, bar.left, area.top + 0.6 * em),
      ...values.map((value, i) => textFrom(labels[i], bar.right + 0.3 * em, heightOf(value))),
    ],
  };
}
