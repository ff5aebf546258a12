import { type Ranges, withAxes } from './axes.ts';
import { withColourBars } from './colour-scale.ts';
import type { Figure, Label, Sheet, Size } from './figure.ts';
import { idOf, legendFor, type Places, placesFor, withLabels } from './labels/labels.ts';
import { withOverlaps } from './overlaps.ts';

export interface Composed extends Sheet {
  readonly places: Places;
  /** The ids of the labels that are in the legend. */
  readonly listed: readonly string[];
}

/** Type and lines grow with a chart whose mean side is longer than this many ems, up to a limit. */
const ORDINARY_SIDE = 42;
const MOST_GROWTH = 1.5;
const LENGTHS = new Set(['size', 'width', 'xshift', 'yshift', 'l', 'r', 't', 'b']);
const HOLDERS = /^(font|line|marker|margin|title|hoverlabel|shapes|annotations|[xy]axis\d*)$/;

/** Multiplies every length in pixels. */
function magnified<Part>(part: Part, factor: number): Part {
  if (typeof part === 'number') return (part * factor) as Part;
  if (factor === 1 || typeof part !== 'object' || part === null) return part;
  if (Array.isArray(part)) return part.map((each: unknown) => magnified(each, factor)) as Part;
  const entries = Object.entries(part).map(([key, value]) => [
    key,
    LENGTHS.has(key) || HOLDERS.test(key) ? magnified(value, factor) : value,
  ]);
  return Object.fromEntries(entries) as Part;
}

/**
 * Makes every choice that Plotly would otherwise make, so that it and the sketch draw the same picture.
 * With `steady`, the labels of `before` stay for as long as they can, and its legend does not change.
 */
export function compose(figure: Figure, size: Size, ranges: Ranges, before?: Composed, steady = false): Composed {
  const given = figure as unknown as Sheet;
  const side = Math.sqrt(size.width * size.height) / given.layout.font.size;
  const growth = Math.max(1, Math.min(MOST_GROWTH, Math.round((20 * side) / ORDINARY_SIDE) / 20));
  // Plotly would otherwise drop points, and smooth away a zigzag that the sketch shows.
  const data = magnified(given.data, growth).map((trace) =>
    trace.line ? { ...trace, line: { ...trace.line, simplify: false } } : trace,
  );
  const layout = { ...magnified(given.layout, growth), ...size };
  const labels = figure.labels ?? [];

  // A legend takes room from the plot area, which may push more labels into it.
  let listed: Label[] = steady ? labels.filter((label) => before?.listed.includes(idOf(label))) : [];
  for (;;) {
    const legend = legendFor(layout, listed);
    const margin = { ...layout.margin, t: layout.margin.t + Math.min(legend.height, size.height / 2) };
    const sheet = withColourBars({ data, layout: withAxes({ ...layout, margin }, ranges) });
    const rest = labels.filter((label) => !listed.includes(label));
    const homelessIn = (places: Places): Label[] =>
      steady ? [] : rest.filter((label) => places.get(idOf(label)) === null && label.legend !== null);
    let places = placesFor(sheet, rest, before?.places ?? new Map(), steady);
    let homeless = homelessIn(places);
    if (homeless.length > 0) {
      // They may have been crowded out by labels that had other places to go.
      const again = placesFor(sheet, [...new Set([...homeless, ...rest])], new Map(), false);
      if (homelessIn(again).length < homeless.length) [places, homeless] = [again, homelessIn(again)];
    }
    if (homeless.length === 0)
      return { ...withOverlaps(withLabels(sheet, rest, places, legend)), places, listed: listed.map(idOf) };
    listed = labels.filter((label) => listed.includes(label) || homeless.includes(label));
  }
}
