import type { Font, Label, Note, Series, Shape, Sheet, SheetLayout, Trace } from '../figure.ts';
import { areaOf, between, boxAround, distance, paperOf, type Point, pointsOf, segmentsIn } from '../geometry.ts';
import { barsOf, cornersOf, hasLine, lineBetween, markersOf, noteAt, noteBox } from '../marks.ts';
import { LINE_HEIGHT, measure } from '../markup.ts';
import type { Obstacles } from './occupancy.ts';
import { CLEARANCE, type Placement, placeLabels } from './place.ts';

/** Where each label last stood, by its id. */
export type Places = ReadonlyMap<string, Placement | null>;

/** Lines this pale, such as the last setting's, do not spoil a label. */
const PALE = 0.2;
const LOYALTY_AT_REST = 6;
/** In ems: the sample of a line in the legend, and the space between entries. */
const SAMPLE = 1.6;
const SPACE = 1;

export const idOf = ({ id, text }: Label): string => id ?? text;

function fontOf({ font }: SheetLayout, color: string): Required<Font> {
  return { ...font, size: 1.05 * font.size, color };
}

function obstaclesOf({ data, layout }: Sheet): Obstacles {
  const solid = data.filter(({ opacity = 1 }) => opacity > PALE);
  const shapes = layout.shapes?.filter(({ type, layer }) => type === 'line' && layer !== 'below') ?? [];
  return {
    lines: [
      ...solid
        .filter((trace) => hasLine(trace) && trace.line?.width !== 0)
        .flatMap((trace) => segmentsIn(areaOf(layout, trace), pointsOf(layout, trace))),
      ...shapes.map((shape) => cornersOf(layout, shape)),
    ],
    boxes: [
      ...solid.flatMap((trace) => markersOf(layout, trace).map(({ at, radius }) => boxAround(at, radius))),
      ...solid.flatMap((trace) => barsOf(layout, trace)),
      ...(layout.annotations?.flatMap((note) => noteBox(layout, note) ?? []) ?? []),
    ],
  };
}

/** Undefined for a label whose line is out of sight, and null for one that finds no room. */
export function placesFor(
  sheet: Sheet,
  labels: readonly Label[],
  before: Places,
  steady: boolean,
): Map<string, Placement | null> {
  const { layout } = sheet;
  const visible = labels
    .map((label) => ({
      ...measure(label.text, fontOf(layout, label.color)),
      lineHeight: LINE_HEIGHT * layout.font.size,
      id: idOf(label),
      on: pointsOf(layout, label.on as Series),
      area: areaOf(layout, label.on as Series),
      along: label.along ?? 1,
      before: before.get(idOf(label)),
    }))
    .filter(({ area, on }) => segmentsIn(area, on).length > 0);
  if (visible.length === 0) return new Map();
  const placements = placeLabels(visible, obstaclesOf(sheet), paperOf(layout), steady ? Infinity : LOYALTY_AT_REST);
  return new Map(visible.map(({ id }, i) => [id, placements[i]]));
}

export interface Legend {
  readonly height: number;
  readonly entries: readonly {
    readonly label: Label;
    readonly text: string;
    readonly at: Point;
    readonly width: number;
  }[];
}

/** Rows above the plot area, for the labels that found no room in it. */
export function legendFor(layout: SheetLayout, labels: readonly Label[]): Legend {
  const font = fontOf(layout, '');
  const row = LINE_HEIGHT * font.size;
  let [x, y] = [Infinity, -row / 2];
  const entries = labels.map((label) => {
    const text = label.legend ?? label.text;
    const { width } = measure(text, font);
    if (x + SAMPLE * font.size + width > layout.width) [x, y] = [SPACE * font.size, y + row];
    const at: Point = [x, y];
    x += (SAMPLE + SPACE) * font.size + width;
    return { label, text, at, width };
  });
  return { entries, height: y + row / 2 };
}

export function withLabels({ data, layout }: Sheet, labels: readonly Label[], places: Places, legend: Legend): Sheet {
  const notes: Note[] = [...(layout.annotations ?? [])];
  const shapes: Shape[] = [...(layout.shapes ?? [])];
  const em = layout.font.size;
  for (const label of labels) {
    const { text, color } = label;
    const { box, leader } = places.get(idOf(label)) ?? {};
    if (box)
      notes.push(noteAt(layout, [(box.left + box.right) / 2, (box.top + box.bottom) / 2], text, fontOf(layout, color)));
    if (leader)
      shapes.push(
        lineBetween(layout, leader[0], between(...leader, 1 - CLEARANCE / distance(...leader)), {
          color,
          width: em / 14,
        }),
      );
  }
  for (const { label, text, at, width } of legend.entries) {
    const [x, y] = at;
    const { dash, width: weight = em / 5 } = (label.on as Trace).line ?? {};
    shapes.push(lineBetween(layout, at, [x + (SAMPLE - 0.3) * em, y], { color: label.color, width: weight, dash }));
    notes.push(noteAt(layout, [x + SAMPLE * em + width / 2, y], text, fontOf(layout, label.color)));
  }
  return { data, layout: { ...layout, annotations: notes, shapes } };
}
