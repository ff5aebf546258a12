// From a figure to a drawing. Every choice is made here, so that the two painters draw the same picture.
import { fixedAxes, type Ranges } from './axes.ts';
import type { Drawing, Frame, Trace } from './drawing.ts';
import type { Figure, Label, Size } from './figure.ts';
import { drawHeatmap } from './heatmap.ts';
import { idOf, legendFor, type Places, placesFor, withLabels } from './labels/labels.ts';
import { annotationsOf, handlePoint, shapesOf } from './marks.ts';
import { withOverlaps } from './overlaps.ts';

export interface Composed extends Drawing {
  readonly places: Places;
  /** The ids of the labels that are in the legend. */
  readonly listed: readonly string[];
}

interface Options {
  /** The last drawing of this chart, whose labels move only for a clearly better place. */
  readonly before?: Composed;
  /** The figure is changing, so its labels stay for as long as they fit, and its legend does not change. */
  readonly steady?: boolean;
  readonly fontFamily?: string;
}

const FONT = { family: "'Inter Variable', system-ui, sans-serif", size: 12 };
/** The margins are fixed, so that the plot area does not jump when the tick labels change. */
const MARGIN = { left: 56, right: 16, top: 9, bottom: 44 };
/** Type and lines grow with a chart whose mean side is longer than this many ems, up to a limit. */
const ORDINARY_SIDE = 42;
const MOST_GROWTH = 1.5;

function frameOf(figure: Figure, size: Size, ranges: Ranges, family: string, legendHeight: number): Frame {
  const { colors, scale, stroke } = figure.theme;
  const side = Math.sqrt(size.width * size.height) / (FONT.size * scale);
  const growth = Math.max(1, Math.min(MOST_GROWTH, Math.round((20 * side) / ORDINARY_SIDE) / 20));
  const margin = { ...MARGIN, ...figure.margin };
  // Plotly rounds its margins to whole pixels.
  const pixels = (length: number): number => Math.round(length * scale * growth);
  const area = {
    left: pixels(margin.left),
    right: size.width - pixels(margin.right),
    top: pixels(margin.top) + Math.round(Math.min(legendHeight, size.height / 2)),
    bottom: size.height - pixels(margin.bottom),
  };
  const font = { family, size: FONT.size * scale * growth };
  return { ...size, colors, font, area, stroke: stroke * growth, axes: fixedAxes(figure.axes, ranges, area, font) };
}

function drawMarks(frame: Frame, { marks }: Figure): Drawing {
  const heatmaps = marks.filter((mark) => mark.kind === 'heatmap');
  const drawn = heatmaps.map((heatmap) => drawHeatmap(frame, heatmap));
  const traces: Trace[] = [
    ...marks.filter((mark) => mark.kind === 'bars'),
    ...marks.filter((mark) => mark.kind === 'line' || mark.kind === 'points' || mark.kind === 'area'),
    ...marks.flatMap((mark) => (mark.kind === 'handle' ? handlePoint(frame, mark) : [])),
  ];
  return {
    ...frame,
    traces,
    heatmaps,
    bitmaps: drawn.flatMap(({ bitmaps }) => bitmaps),
    shapes: marks.flatMap((mark) => (mark.kind === 'rule' || mark.kind === 'rectangle' ? shapesOf(frame, mark) : [])),
    annotations: [
      ...marks.flatMap((mark) => (mark.kind === 'text' ? annotationsOf(frame, mark) : [])),
      ...drawn.flatMap(({ annotations }) => annotations),
    ],
  };
}

export function compose(figure: Figure, size: Size, ranges: Ranges, options: Options = {}): Composed {
  const { before, steady = false, fontFamily = FONT.family } = options;
  const { labels = [] } = figure;
  const plain = frameOf(figure, size, ranges, fontFamily, 0);

  // A label that finds no room goes to the legend. That takes room from the plot area, and may push out more labels.
  let listed = labels.filter((label) => label.inLegend || (steady && before?.listed.includes(idOf(label))));
  for (;;) {
    const legend = legendFor(plain, listed);
    const frame = listed.length > 0 ? frameOf(figure, size, ranges, fontFamily, legend.height) : plain;
    const drawing = drawMarks(frame, figure);
    const rest = labels.filter((label) => !listed.includes(label));
    const unplacedIn = (places: Places): Label[] =>
      steady ? [] : rest.filter((label) => places.get(idOf(label)) === null && label.legend !== null);
    let places = placesFor(drawing, rest, before?.places ?? new Map(), steady);
    let unplaced = unplacedIn(places);
    if (unplaced.length > 0) {
      // They may have been crowded out by labels that had other places to go.
      const again = placesFor(drawing, [...new Set([...unplaced, ...rest])], new Map(), false);
      if (unplacedIn(again).length < unplaced.length) [places, unplaced] = [again, unplacedIn(again)];
    }
    if (unplaced.length === 0)
      return { ...withOverlaps(withLabels(drawing, rest, places, legend)), places, listed: listed.map(idOf) };
    listed = labels.filter((label) => listed.includes(label) || unplaced.includes(label));
  }
}
