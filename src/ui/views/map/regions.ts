import { blur2 } from 'd3-array';
import { contours } from 'd3-contour';

type Grid = readonly (readonly number[])[];

/** Closed lines in the map's positions, with a null after each. */
export interface Outline {
  readonly x: (number | null)[];
  readonly y: (number | null)[];
}

/** The number of samples along each side of a cell. */
const FINENESS = 4;

/** The grid with each entry repeated, and a rim of one entry all round, so that a region closes out of sight. */
function enlarged(grid: Grid, times: number): { data: number[]; width: number } {
  const width = (grid.length + 2) * times;
  const entry = (sample: number): number => Math.max(0, Math.min(grid.length - 1, Math.floor(sample / times) - 1));
  return {
    width,
    data: Array.from({ length: width ** 2 }, (_, i) => grid[entry(Math.floor(i / width))][entry(i % width)]),
  };
}

function outlineOf(data: number[], width: number, level: number, positionOf: (sample: number) => number): Outline {
  const rings = contours().size([width, width]).contour(data, level).coordinates.flat();
  const along = (axis: 0 | 1): (number | null)[] =>
    rings.flatMap((ring) => [...ring.map((point) => positionOf(point[axis])), null]);
  return { x: along(0), y: along(1) };
}

/** Where a square grid of values, `step` positions apart, crosses a level. */
export function levelLine(grid: Grid, step: number, level: number): Outline {
  const rim = Math.ceil(1 / step);
  const padded = Array.from({ length: grid.length + 2 * rim }, (_, i) =>
    Math.max(0, Math.min(grid.length - 1, i - rim)),
  );
  const data = padded.flatMap((row) => padded.map((column) => grid[row][column]));
  return outlineOf(data, padded.length, level, (sample) => (sample - 0.5 - rim) * step);
}

/**
 * For each kind, the region of that kind and all later ones: painted in order, they leave no gap. A point belongs to
 * the kind that is commonest within about a cell of it, which rounds off the cells' corners.
 */
export function regionsOf(kinds: Grid, count: number): Outline[] {
  const { data, width } = enlarged(kinds, FINENESS);
  const shares = Array.from({ length: count }, (_, kind) => {
    const share = data.map((each) => Number(each === kind));
    if (share.includes(1)) blur2({ data: share, width }, 0.6 * FINENESS);
    return share;
  });
  return shares.map((_, kind) => {
    const lead = data.map((_, i) => {
      let [earlier, later] = [0, 0];
      for (let other = 0; other < count; other++) {
        if (other < kind) earlier = Math.max(earlier, shares[other][i]);
        else later = Math.max(later, shares[other][i]);
      }
      return later - earlier;
    });
    return outlineOf(lead, width, 0, (sample) => sample / FINENESS - 1.5);
  });
}
