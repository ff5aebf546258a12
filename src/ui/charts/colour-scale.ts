import { extent } from 'd3-array';
import { ticksOf } from './axes.ts';
import type { Colouring, ColourStops, Sheet, SheetLayout, Ticks, Trace } from './figure.ts';
import { type Box, paperOf } from './geometry.ts';
import { measure } from './markup.ts';
import { noteAt } from './marks.ts';

export interface ColourScale extends Colouring {
  readonly low: number;
  readonly high: number;
}

/** Viridis, for a heatmap that names a scale instead of giving its stops. */
const AMOUNTS: ColourStops = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'].map((color, i) => [
  i / 5,
  color,
]);

export function colourScaleOf({ coloraxis }: SheetLayout, trace: Trace): ColourScale {
  const shared = trace.coloraxis ? coloraxis : undefined;
  const { colorscale, reversescale, showscale, colorbar } = shared ?? trace;
  const [least = 0, most = 1] =
    shared || trace.zmax !== undefined ? [] : extent(trace.z?.flatMap((row) => Array.from(row)) ?? [], (z) => z);
  const stops = Array.isArray(colorscale) ? (colorscale as ColourStops) : AMOUNTS;
  const low = shared?.cmin ?? trace.zmin ?? least;
  return {
    ...{ showscale, colorbar, low, high: Math.max(shared?.cmax ?? trace.zmax ?? most, low + 1e-9) },
    colorscale: reversescale ? stops.map(([share, color]) => [1 - share, color] as const).reverse() : stops,
  };
}

/** The colour bar stands in the right margin, under its title. */
export function colourBarBox(layout: SheetLayout): Box {
  const { right, top, bottom } = paperOf(layout);
  const em = layout.font.size;
  return { left: right + 0.7 * em, right: right + 1.5 * em, top: top + 2 * em, bottom };
}

export function colourTicks({ colorbar = {}, low, high }: ColourScale): Required<Ticks> {
  return ticksOf({ tickvals: colorbar.tickvals, ticktext: colorbar.ticktext }, [low, high], 5);
}

/** Fixes each heatmap's colours, and the place of its bar. */
export function withColourBars({ data, layout }: Sheet): Sheet {
  const box = colourBarBox(layout);
  const titles = new Set<string>();
  const fixed = (trace: Trace): Colouring & Pick<ColourScale, 'low' | 'high'> => {
    const scale = colourScaleOf(layout, trace);
    if (scale.showscale !== false && scale.colorbar?.title?.text) titles.add(scale.colorbar.title.text);
    const colorbar = {
      ...{ x: 1, xanchor: 'left', xpad: box.left - paperOf(layout).right, y: 0, yanchor: 'bottom', ypad: 0 },
      ...{ lenmode: 'pixels', len: box.bottom - box.top, thickness: box.right - box.left, outlinewidth: 0 },
      ...{ tickmode: 'array', ...colourTicks(scale) },
    };
    return { ...scale, reversescale: false, colorbar };
  };
  let { coloraxis } = layout;
  const traces = data.map((trace) => {
    if (trace.type !== 'heatmap') return trace;
    const { low, high, ...colouring } = fixed(trace);
    if (!trace.coloraxis) return { ...trace, ...colouring, zmin: low, zmax: high };
    coloraxis = { ...colouring, cmin: low, cmax: high };
    return trace;
  });
  const notes = [...titles].map((text) => {
    const { width, height } = measure(text, layout.font);
    return noteAt(layout, [box.left + width / 2, layout.margin.t + height / 2], text, layout.font);
  });
  return { data: traces, layout: { ...layout, coloraxis, annotations: [...(layout.annotations ?? []), ...notes] } };
}
