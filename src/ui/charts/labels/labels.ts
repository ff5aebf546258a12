import type { Annotation, Drawing, Font, Frame, Point, Shape } from '../drawing.ts';
import type { Label } from '../figure.ts';
import { areaOf, between, boxAround, distance, pointsOf, segmentsIn } from '../geometry.ts';
import { annotationBox, barsOf, markersOf, strokeOf, TEXT_SIZE } from '../marks.ts';
import { LINE_HEIGHT, measure } from '../markup.ts';
import type { Obstacles } from './occupancy.ts';
import { CLEARANCE, type Placement, placeLabels } from './place.ts';

/** Where each label last stood, by its id. */
export type Places = ReadonlyMap<string, Placement | null>;

/** Lines this pale, such as the last setting's, may run under a label. */
const PALE = 0.2;
/** At rest, a label moves only to a place that costs this much less. */
const HYSTERESIS_AT_REST = 6;
/** The length of a line's sample in the legend, and the space between two entries, in ems. */
const SAMPLE = 1.6;
const SPACE = 1;

export const idOf = ({ id, text }: Label): string => id ?? text;

const fontOf = ({ font }: Frame): Font => ({ ...font, size: TEXT_SIZE * font.size });

function obstaclesOf(drawing: Drawing): Obstacles {
  const solid = drawing.traces.filter(({ opacity = 1 }) => opacity > PALE);
  return {
    lines: [
      ...solid.filter(strokeOf).flatMap((trace) => segmentsIn(areaOf(drawing, trace), pointsOf(drawing, trace))),
      ...drawing.shapes.filter(({ kind, behind }) => kind === 'line' && !behind).map(({ corners }) => corners),
    ],
    boxes: [
      ...solid.flatMap((trace) => markersOf(drawing, trace).map(({ at, radius }) => boxAround(at, radius))),
      ...solid.flatMap((trace) => barsOf(drawing, trace)),
      ...drawing.annotations.map((annotation) => annotationBox(drawing, annotation)),
    ],
  };
}

/** A label whose line is out of sight has no entry, and one that finds no room has null. */
export function placesFor(
  drawing: Drawing,
  labels: readonly Label[],
  before: Places,
  steady: boolean,
): Map<string, Placement | null> {
  const visible = labels
    .map((label) => ({
      ...measure(label.text, fontOf(drawing)),
      lineHeight: LINE_HEIGHT * drawing.font.size,
      id: idOf(label),
      on: pointsOf(drawing, label.on),
      area: areaOf(drawing, label.on),
      along: label.along ?? 1,
      before: before.get(idOf(label)),
    }))
    .filter(({ area, on }) => segmentsIn(area, on).length > 0);
  if (visible.length === 0) return new Map();
  const placements = placeLabels(visible, obstaclesOf(drawing), drawing.area, steady ? Infinity : HYSTERESIS_AT_REST);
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
export function legendFor(frame: Frame, labels: readonly Label[]): Legend {
  const font = fontOf(frame);
  const row = LINE_HEIGHT * font.size;
  let [x, y] = [Infinity, -row / 2];
  const entries = labels.map((label) => {
    const text = label.legend ?? label.text.replaceAll('<br>', ' ');
    const { width } = measure(text, font);
    if (x + SAMPLE * font.size + width > frame.width) [x, y] = [SPACE * font.size, y + row];
    const at: Point = [x, y];
    x += (SAMPLE + SPACE) * font.size + width;
    return { label, text, at, width };
  });
  return { entries, height: y + row / 2 };
}

/** Adds the placed labels, their leader lines and the legend. */
export function withLabels(drawing: Drawing, labels: readonly Label[], places: Places, legend: Legend): Drawing {
  const annotations: Annotation[] = [...drawing.annotations];
  const shapes: Shape[] = [...drawing.shapes];
  const { size } = fontOf(drawing);
  for (const label of labels) {
    const { text, color } = label;
    const { box, leader } = places.get(idOf(label)) ?? {};
    if (box) annotations.push({ text, color, size, center: [(box.left + box.right) / 2, (box.top + box.bottom) / 2] });
    if (!leader) continue;
    const tip = between(...leader, 1 - CLEARANCE / distance(...leader));
    shapes.push({ kind: 'line', corners: [leader[0], tip], stroke: { color, weight: 0.4 } });
  }
  for (const { label, text, at, width } of legend.entries) {
    const [[x, y], { color, on }] = [at, label];
    const stroke = { color, weight: on.weight, dash: on.dash };
    shapes.push({ kind: 'line', corners: [at, [x + (SAMPLE - 0.3) * size, y]], stroke });
    annotations.push({ text, color, size, center: [x + SAMPLE * size + width / 2, y] });
  }
  return { ...drawing, annotations, shapes };
}
