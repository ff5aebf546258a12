// Where the parts stand, and the wires between them, in pixels. A part has the same place for every solver.
import type { Part } from '../../../solvers/parts.ts';
import type { Size } from '../../charts/figure.ts';

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export type Point = readonly [x: number, y: number];

export interface Layout {
  /** The size of the type. */
  readonly em: number;
  readonly boxes: Readonly<Record<Exclude<Part, 'damping'>, Box>>;
}

const EM = { least: 11.5, most: 34 };
/** The gaps between columns and between rows, in ems. */
const GAP = { x: 2.3, y: 1.7 };
/** A part is no taller than this many times its width, and no wider than that many times its height. */
const MOST_ASPECT = { tall: 1.25, wide: 1.7 };
/** The height of the row that x and y have to themselves when upright, as a share of the others'. */
const DATA_ROW = 0.72;
/** The width in ems that the longest name of a part needs. */
const LEAST_WIDTH = 8.8;

/** The loop is a ring of three columns and two rows. x and y stand left of it, or above it where that is much larger. */
function arranged(room: Size, upright: boolean): Layout {
  const [columns, rows, rowGaps] = upright ? [3, 2 + DATA_ROW, 2] : [4, 2, 1];
  const fitting = Math.min(
    room.width / (10.2 * columns + GAP.x * (columns - 1)),
    room.height / (8.6 * rows + GAP.y * rowGaps),
  );
  const em = Math.max(EM.least, Math.min(EM.most, fitting));
  const [gapX, gapY] = [GAP.x * Math.min(em, fitting), GAP.y * em];
  const [across, down] = [(room.width - gapX * (columns - 1)) / columns, (room.height - gapY * rowGaps) / rows];
  const [width, height] = [Math.min(across, MOST_ASPECT.wide * down), Math.min(down, MOST_ASPECT.tall * across)];
  const left = (room.width - columns * width - gapX * (columns - 1)) / 2;
  const top = (room.height - rows * height - gapY * rowGaps) / 2;
  const cell = (column: number, row: number): Box => ({
    left: left + (column + (upright ? 0 : 1)) * (width + gapX),
    top: top + row * (height + gapY) + (upright ? DATA_ROW * height + gapY : 0),
    width,
    height,
  });
  const wide = 1.5 * width + gapX / 2;
  const given = (place: number): Box =>
    upright ? { left: left + place * (wide + gapX), top, width: wide, height: DATA_ROW * height } : cell(-1, place);
  return {
    em: Math.min(em, width / LEAST_WIDTH),
    boxes: {
      y: given(0),
      x: given(1),
      linear: cell(0, 0),
      input: cell(1, 0),
      denoiser: cell(2, 0),
      memory: cell(0, 1),
      correction: cell(1, 1),
      output: cell(2, 1),
    },
  };
}

export function layoutOf(room: Size): Layout {
  const [across, upright] = [arranged(room, false), arranged(room, true)];
  const side = ({ boxes: { linear } }: Layout): number => Math.min(linear.width, 1.15 * linear.height);
  return side(upright) > 1.2 * side(across) ? upright : across;
}

export const centreOf = ({ left, top, width, height }: Box): Point => [left + width / 2, top + height / 2];

/** The straight wire between two boxes that face each other. `along` moves it from the middle, by a share of the side. */
export function wireBetween(from: Box, to: Box, along = 0): [Point, Point] {
  const [a, b] = [centreOf(from), centreOf(to)];
  if (Math.abs(a[1] - b[1]) < 1) {
    const sign = Math.sign(b[0] - a[0]);
    return [
      [a[0] + (sign * from.width) / 2, b[1]],
      [b[0] - (sign * to.width) / 2, b[1]],
    ];
  }
  const [sign, x] = [Math.sign(b[1] - a[1]), b[0] + along * to.width];
  return [
    [x, a[1] + (sign * from.height) / 2],
    [x, b[1] - (sign * to.height) / 2],
  ];
}
