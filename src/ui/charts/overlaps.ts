// Where curves coincide, the top one would hide the others. They are drawn there as dashes of each colour in turn.
import { bisector } from 'd3-array';
import type { Drawing, Point } from './drawing.ts';
import type { Box, Line } from './figure.ts';
import { areaOf, between, distance, isGap, pointsOf, scaleOf, segmentsIn } from './geometry.ts';

/** Fewer dashes than this in a row are a crossing. */
const SHORTEST_RUN = 3;
/** The length of a dash, and the distance within which one line hides another, both in line widths. */
const DASH = 4.5;
const HIDES = 0.6;

const { left: firstAtOrAfter } = bisector(([x]: Point) => x);

/** Whether a line, which must run from left to right, passes within `reach` of a point. */
function passesNear(line: readonly Point[], [x, y]: Point, reach: number): boolean {
  const i = Math.max(1, firstAtOrAfter(line, x));
  if (i >= line.length || x < line[0][0]) return false;
  const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
  return Math.abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) <= reach * distance(line[i - 1], line[i]);
}

/** Cuts a line into pieces of one length. */
function piecesOf(segments: readonly (readonly [Point, Point])[], length: number): Point[][] {
  const pieces: Point[][] = [];
  let left = 0;
  segments.forEach(([from, to], i) => {
    const whole = distance(from, to);
    if (i > 0 && distance(segments[i - 1][1], from) > 0.01) left = 0;
    let at = left;
    for (; at < whole; at += length) {
      const cut = between(from, to, at / whole);
      if (at > 0) pieces.at(-1)?.push(cut);
      pieces.push([cut]);
    }
    pieces.at(-1)?.push(to);
    left = at - whole;
  });
  return pieces;
}

/** Which of a line's pieces lie along another line, in a run too long to be a crossing. */
function sharedPieces(pieces: readonly (readonly Point[])[], other: readonly Point[], reach: number): boolean[] {
  const shared = pieces.map(() => false);
  let run = 0;
  pieces.forEach((piece, at) => {
    run = passesNear(other, piece[0], reach) && passesNear(other, piece[piece.length - 1], reach) ? run + 1 : 0;
    if (run >= SHORTEST_RUN) shared.fill(true, at + 1 - SHORTEST_RUN, at + 1);
  });
  return shared;
}

/**
 * Lines are given from the bottom up. Where the top one hides others, they take turns with it, a dash each.
 * Returns each line's dashes, to be drawn over them all.
 */
export function sharedDashes(lines: readonly (readonly Point[])[], area: Box, width: number): Point[][][] {
  const dashes = lines.map((): Point[][] => []);
  lines.forEach((line, top) => {
    if (top === 0) return;
    const pieces = piecesOf(segmentsIn(area, line), DASH * width);
    const near = lines.map((other, i) => (i === top ? [] : sharedPieces(pieces, other, HIDES * width)));
    pieces.forEach((piece, at) => {
      const others = [...lines.keys()].filter((i) => near[i][at]);
      if (others.some((i) => i > top)) return;
      dashes[others[at % (others.length + 1)]]?.push(piece);
    });
  });
  return dashes;
}

/** Adds the dashes that show every curve that another hides. */
export function withOverlaps(drawing: Drawing): Drawing {
  const { traces } = drawing;
  const curves = traces
    .filter((trace) => trace.kind === 'line')
    .filter(({ role, xAxis, yAxis }) => role === 'curve' && !xAxis && !yAxis);
  if (curves.length < 2) return drawing;
  const lines = curves.map((curve) => pointsOf(drawing, curve).filter((point) => !isGap(point)));
  const [across, up] = [scaleOf(drawing, 'x'), scaleOf(drawing, 'y')];
  const width = drawing.stroke * (curves[0].weight ?? 1);
  const added = sharedDashes(lines, areaOf(drawing, {}), width).flatMap((dashes, i): Line[] => {
    const x = dashes.flatMap((dash) => [...dash.map(([at]) => across.value(at)), null]);
    const y = dashes.flatMap((dash) => [...dash.map(([, at]) => up.value(at)), null]);
    const { color, weight, dash } = curves[i];
    return dashes.length > 0 ? [{ kind: 'line', role: 'overlap', x, y, color, weight, dash }] : [];
  });
  return { ...drawing, traces: traces.toSpliced(traces.indexOf(curves[curves.length - 1]) + 1, 0, ...added) };
}
