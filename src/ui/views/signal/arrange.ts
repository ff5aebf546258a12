// Where square pictures go so as to fill a rectangle. Each has a line of text above it.
import type { Size } from '../../charts/figure.ts';

/** A picture's place. `top` is the top of the line of text above it. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly side: number;
}

export interface Room extends Size {
  readonly gap: number;
  readonly line: number;
}

/** A grid's area is weighted by these: equal pictures are easier to compare, but a short last row looks like a fault. */
const WORTH = { full: 1.12, ragged: 0.85 };

const count = (length: number): number[] => Array.from({ length }, (_, i) => i);

function grid({ width, height, gap, line }: Room, pictures: number, columns: number): Box[] {
  const rows = Math.ceil(pictures / columns);
  const side = Math.min((width + gap) / columns - gap, (height + gap) / rows - gap - line);
  return count(pictures).map((i) => {
    const row = Math.floor(i / columns);
    const vacant = Math.max(0, columns * (row + 1) - pictures);
    return { left: ((i % columns) + vacant / 2) * (side + gap), top: row * (side + line + gap), side };
  });
}

/** The first two are small and stacked, beside a row of the others. */
function beside({ width, height, gap, line }: Room, large: number): Box[] {
  const side = Math.min(height - line, (width + (gap + line) / 2 - large * gap) / (large + 0.5));
  const small = (side - gap - line) / 2;
  return [
    ...count(2).map((i) => ({ left: 0, top: i * (small + line + gap), side: small })),
    ...count(large).map((i) => ({ left: small + gap + i * (side + gap), top: 0, side })),
  ];
}

/** The first two are small and abreast, above a column of the others. */
function above({ width, height, gap, line }: Room, large: number): Box[] {
  const side = Math.min(width, (height + gap / 2 - line - large * (line + gap)) / (large + 0.5));
  const small = (side - gap) / 2;
  return [
    ...count(2).map((i) => ({ left: i * (small + gap), top: 0, side: small })),
    ...count(large).map((i) => ({ left: 0, top: small + line + gap + i * (side + line + gap), side })),
  ];
}

function centred(boxes: Box[], { width, height, line }: Room): Box[] {
  const dx = (width - Math.max(...boxes.map(({ left, side }) => left + side))) / 2;
  const dy = (height - line - Math.max(...boxes.map(({ top, side }) => top + side))) / 2;
  return boxes.map(({ left, top, side }) => ({ left: left + dx, top: top + dy, side: Math.max(0, side) }));
}

/** The arrangement with the most picture in it. Two `baselines` may be drawn at half the size of the estimates. */
export function arrange(room: Room, baselines: number, estimates: number): Box[] {
  const area = (boxes: Box[]): number => boxes.reduce((sum, { side }) => sum + Math.max(0, side) ** 2, 0);
  const grids = count(baselines + estimates).map((i) => grid(room, baselines + estimates, i + 1));
  const unequal = baselines === 2 ? [beside(room, estimates), above(room, estimates)] : [];
  const [best] = [
    ...grids.map((boxes, i) => ({ boxes, worth: area(boxes) * (boxes.length % (i + 1) ? WORTH.ragged : WORTH.full) })),
    ...unequal.map((boxes) => ({ boxes, worth: area(boxes) })),
  ].sort((a, b) => b.worth - a.worth);
  return centred(best.boxes, room);
}
