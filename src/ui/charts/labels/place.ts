import { least, sum } from 'd3-array';
import type { Point } from '../drawing.ts';
import type { Box, Size } from '../figure.ts';
import { between, boxAround, distance, segmentsIn } from '../geometry.ts';
import { type Obstacles, occupancy } from './occupancy.ts';

export interface Request extends Size {
  /** The height of one line of its text. */
  readonly lineHeight: number;
  /** The line or point that the label names. */
  readonly on: readonly Point[];
  /** The label's preferred place along that line, from 0 to 1. */
  readonly along: number;
  /** The label must lie within this box. */
  readonly area: Box;
  /** The label's placement in the previous drawing. */
  readonly before?: Placement | null;
}

export interface Placement {
  readonly box: Box;
  /** The point of its line that it belongs to. */
  readonly anchor: Point;
  /** Indices into SIDES and GAPS. */
  readonly side: number;
  readonly gap: number;
  /** The gap that it chose, before other things pushed it further out. */
  readonly chosenGap: number;
  /** The thin line that ties a distant label to the line that it names. */
  readonly leader: readonly [Point, Point] | null;
}

/** Clear space round a label, in pixels. It covers half a line's width. */
export const CLEARANCE = 3;
const ANCHORS = 36;
/** The directions from an anchor in which a label may stand, the best first. */
// prettier-ignore
const SIDES = [[1, 0], [1, -1], [0, -1], [1, 1], [0, 1], [-1, -1], [-1, 1], [-1, 0]] as const;
/** The distances of a label from its line, in line heights. From FIRST_WITH_LEADER on, it gets a leader line. */
const GAPS = [0.45, 0.8, 1.3, 1.9, 2.8, 4, 5.5];
const FIRST_WITH_LEADER = 2;
/** How far, in pixels, a label slides along its line before it looks for another place. */
const SLIDES = [
  [0, 0],
  ...[2, 6].flatMap((by) => [
    [by, 0],
    [-by, 0],
    [0, by],
    [0, -by],
  ]),
];

// The penalties whose sum is the cost of a place.
const PER_GAP = 10;
const PER_SIDE = 0.4;
const FOR_LEADER = 8;
const FOR_WRONG_END = 14;
const FOR_SHARED_ANCHOR = 16;
const FOR_NEARER_LINE = 22;
const FOR_CROSSING_LEADER = 14;

type Segment = readonly [Point, Point];

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function grown({ left, right, top, bottom }: Box, by: number): Box {
  return { left: left - by, right: right + by, top: top - by, bottom: bottom + by };
}

/** Evenly spaced along what is visible of a line, with both its ends. */
function anchorsOn(segments: readonly Segment[]): Point[] {
  const step = sum(segments, ([from, to]) => distance(from, to)) / (ANCHORS - 1);
  if (step === 0)
    return segments.map(([from]) => from).filter((_, i) => i % Math.ceil(segments.length / ANCHORS) === 0);
  const anchors: Point[] = [];
  let at = 0;
  for (const [from, to] of segments) {
    const length = distance(from, to);
    for (; at < length; at += step) anchors.push(between(from, to, at / length));
    at -= length;
  }
  return [...anchors.slice(0, ANCHORS - 1), segments[segments.length - 1][1]];
}

function nearestOn(segments: readonly Segment[], [x, y]: Point): Point {
  const feet = segments.map(([from, to]) => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0;
    return between(from, to, Math.max(0, Math.min(1, share)));
  });
  return least(feet, (foot) => distance(foot, [x, y])) as Point;
}

function placementAt(
  { width, height, lineHeight, area }: Request,
  anchor: Point,
  side: number,
  gap: number,
  chosenGap = gap,
): Placement {
  const [across, down] = SIDES[side];
  const reach = (GAPS[gap] * lineHeight + CLEARANCE) / (across !== 0 && down !== 0 ? Math.SQRT2 : 1);
  const tip: Point = [anchor[0] + across * reach, anchor[1] + down * reach];
  let middle = tip[0] + (across * width) / 2;
  // Straight above or below its anchor, a label may slide to stay within the area.
  if (across === 0) middle = Math.max(area.left + width / 2, Math.min(area.right - width / 2 - 0.01, middle));
  const box = boxAround([middle, tip[1] + (down * height) / 2], width / 2, height / 2);
  return { box, anchor, side, gap, chosenGap, leader: gap >= FIRST_WITH_LEADER ? [anchor, tip] : null };
}

/** Where a label last stood, on its line as that now lies, and then the nearest places to that. */
function* nudges(request: Request, segments: readonly Segment[], before: Placement): Generator<Placement> {
  const {
    anchor: [x, y],
    side,
    gap,
  } = before;
  for (let each = gap; each < Math.min(gap + 2, GAPS.length); each++)
    for (const [across, down] of SLIDES)
      yield placementAt(request, nearestOn(segments, [x + across, y + down]), side, each, before.chosenGap);
}

/**
 * Gives each label in turn the cheapest place beside its line where it touches no obstacle, label or leader, or null.
 * A label leaves its last place only for one that is cheaper by more than `hysteresis`.
 */
export function placeLabels(
  requests: readonly Request[],
  obstacles: Obstacles,
  bounds: Box,
  hysteresis = 0,
): (Placement | null)[] {
  const occupied = occupancy(bounds, obstacles);
  const placements: (Placement | null)[] = requests.map(() => null);
  const placed: Placement[] = [];

  function fits({ box, leader }: Placement, area: Box): boolean {
    if (box.left < area.left || box.right > area.right || box.top < area.top || box.bottom > area.bottom) return false;
    const clear = grown(box, CLEARANCE);
    if (occupied(clear) > 0) return false;
    return placed.every(
      (other) =>
        !overlap(clear, other.box) &&
        !(other.leader && segmentsIn(clear, other.leader).length > 0) &&
        !(leader && segmentsIn(grown(other.box, CLEARANCE), leader).length > 0),
    );
  }

  function choose(request: Request, staying: boolean): Placement | null {
    const { area, along, before, lineHeight } = request;
    const segments = segmentsIn(grown(area, 0.5), request.on);
    if (segments.length === 0) return null;
    if (staying) {
      if (!before) return null;
      if (before.gap > before.chosenGap) {
        // It comes closer again only with room to spare, or it would jump back and forth.
        const closer = placementAt(
          request,
          nearestOn(segments, before.anchor),
          before.side,
          before.gap - 1,
          before.chosenGap,
        );
        if (fits(closer, area) && occupied(grown(closer.box, 2 * CLEARANCE + 1)) === 0) return closer;
      }
      for (const each of nudges(request, segments, before)) if (fits(each, area)) return each;
      return null;
    }
    // Made only once some place fits, since a label with no room is tried again in every frame.
    let own: typeof occupied | undefined;
    const foreign = (box: Box): boolean =>
      occupied(box) > (own ??= occupancy(bounds, { lines: [request.on], boxes: [] }))(box);
    const anchors = anchorsOn(segments);
    let best = { cost: Infinity, placement: null as Placement | null };

    const consider = (anchor: Point, side: number, gap: number, base: number): void => {
      let cost = base + PER_GAP * GAPS[gap] + PER_SIDE * side + (gap >= FIRST_WITH_LEADER ? FOR_LEADER : 0);
      if (cost >= best.cost) return;
      const placement = placementAt(request, anchor, side, gap);
      if (!fits(placement, area)) return;
      const { box, leader } = placement;
      if (foreign(boxAround(anchor, CLEARANCE))) cost += FOR_SHARED_ANCHOR;
      // A point usually lies on a line, which is no rival to it.
      if (!leader && request.on.length > 1 && foreign(grown(box, (GAPS[gap] + 0.3) * lineHeight)))
        cost += FOR_NEARER_LINE;
      if (leader && [0.35, 0.5, 0.65, 0.8].some((share) => foreign(boxAround(between(...leader, share), CLEARANCE))))
        cost += FOR_CROSSING_LEADER;
      if (cost < best.cost) best = { cost, placement };
    };
    const costs = anchors.map((_, i) => FOR_WRONG_END * Math.abs(i / Math.max(1, anchors.length - 1) - along));

    if (before) {
      const anchor = nearestOn(segments, before.anchor);
      const i = least(anchors.keys(), (each) => distance(anchors[each], anchor)) as number;
      consider(anchor, before.side, before.gap, costs[i] - hysteresis);
    }
    for (const gap of GAPS.keys())
      for (const side of SIDES.keys()) anchors.forEach((anchor, i) => consider(anchor, side, gap, costs[i]));
    return best.placement;
  }

  // While the figure changes, the labels that can stay are placed first, so that one move does not displace the rest.
  for (const staying of hysteresis === Infinity ? [true, false] : [false]) {
    requests.forEach((request, i) => {
      if (placements[i]) return;
      const placement = (placements[i] = choose(request, staying));
      if (placement) placed.push(placement);
    });
  }
  return placements;
}
