import { pairs } from 'd3-array';
import type { ReactElement } from 'react';
import type { Loop } from '../../../solvers/parts.ts';
import { centreOf, type Layout, type Point, wireBetween } from './layout.ts';

type Block = keyof Layout['boxes'];

interface Wire {
  /** The part that it comes from, which gives its colour. */
  readonly from: Block;
  readonly to: Block;
  readonly points: readonly Point[];
  /** A side input of a correction, which is drawn thinner than the loop. */
  readonly tap?: boolean;
}

/** The length of an arrowhead and the radius of a bend, in ems. */
const [HEAD, BEND] = [0.62, 0.45];

function wiresOf({ boxes }: Layout, { memory, forgets, corrects }: Loop): Wire[] {
  const straight = (from: Block, to: Block, along = 0): Wire => ({
    from,
    to,
    points: wireBetween(boxes[from], boxes[to], along),
  });
  const remembers = memory && !forgets;
  const ring: Block[] = [
    'x',
    'y',
    'linear',
    'input',
    'denoiser',
    'output',
    ...(corrects ? (['correction'] as const) : []),
  ];
  const last = ring[ring.length - 1];
  const [[start, memoryEdge], [, end]] = [
    wireBetween(boxes[last], boxes.memory),
    wireBetween(boxes.memory, boxes.linear),
  ];
  // The estimate always returns to the linear stage: up the gap beside the memory, or through its place if there is none.
  const [gap, entry] = [(memoryEdge[0] + boxes.correction.left) / 2, boxes.linear.top + 0.8 * boxes.linear.height];
  const points: Point[] = memory
    ? [start, [gap, start[1]], [gap, entry], [memoryEdge[0], entry]]
    : [start, centreOf(boxes.memory), end];
  const back: Wire[] = [
    { from: last, to: 'linear', points },
    ...(memory === 'estimates' ? [straight(last, 'memory')] : []),
    ...(remembers ? [straight('memory', 'linear')] : []),
  ];
  const taps = [
    ...(remembers && memory === 'residuals' ? [straight('linear', 'memory', -0.28)] : []),
    ...(corrects ? [straight('input', 'correction')] : []),
  ];
  return [...pairs(ring, (from, to) => straight(from, to)), ...back, ...taps.map((wire) => ({ ...wire, tap: true }))];
}

/** The point that lies `distance` from `from`, on the way to `to`. */
function towards([x, y]: Point, to: Point, distance: number): Point {
  const share = distance / Math.hypot(to[0] - x, to[1] - y);
  return [x + share * (to[0] - x), y + share * (to[1] - y)];
}

function Arrow({ wire: { from, points, tap }, em }: { wire: Wire; em: number }): ReactElement {
  const [start, before, tip] = [points[0], points[points.length - 2], points[points.length - 1]];
  const head = HEAD * em * (tap ? 0.75 : 1);
  const neck = towards(tip, before, head);
  const [dx, dy] = [0.62 * (tip[1] - neck[1]), 0.62 * (neck[0] - tip[0])];
  const bends = points
    .slice(1, -1)
    .map(
      (corner, i) => `L${towards(corner, points[i], BEND * em)}Q${corner} ${towards(corner, points[i + 2], BEND * em)}`,
    );
  const line = `M${start}${bends.join('')}L${neck}`;
  return (
    <g data-part={from} className={tap ? 'tap' : undefined}>
      <path className="wire" d={line} />
      {!tap && <path className="flow" d={line} />}
      <path fill="currentColor" d={`M${tip}L${neck[0] + dx},${neck[1] + dy}L${neck[0] - dx},${neck[1] - dy}Z`} />
    </g>
  );
}

export function Wires({ layout, loop }: { layout: Layout; loop: Loop }): ReactElement {
  return (
    <svg aria-hidden className="absolute inset-0 size-full">
      {wiresOf(layout, loop).map((wire) => (
        <Arrow key={`${wire.from} ${wire.to}`} wire={wire} em={layout.em} />
      ))}
    </svg>
  );
}
