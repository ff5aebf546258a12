import { pairs } from 'd3-array';
import type { ReactElement } from 'react';
import type { Loop } from '../../../solvers/parts.ts';
import { centreOf, type Layout, type Point, wireBetween } from './layout.ts';

type Station = keyof Layout['boxes'];

interface Wire {
  /** The part that it comes from, which gives its colour. */
  readonly from: Station;
  readonly to: Station;
  readonly points: readonly Point[];
  /** It brings a correction its material, and is no part of the ring. */
  readonly tap?: boolean;
}

/** In ems. */
const [HEAD, BEND] = [0.62, 1.4];

function wiresOf({ boxes }: Layout, { memory, forgets, corrects }: Loop): Wire[] {
  const straight = (from: Station, to: Station, along = 0): Wire => ({
    from,
    to,
    points: wireBetween(boxes[from], boxes[to], along),
  });
  const remembers = memory && !forgets;
  const ring: Station[] = [
    'x',
    'y',
    'linear',
    'input',
    'denoiser',
    'output',
    ...(corrects ? (['correction'] as const) : []),
  ];
  const last = ring[ring.length - 1];
  const [[start], [, end]] = [wireBetween(boxes[last], boxes.memory), wireBetween(boxes.memory, boxes.linear)];
  // Without a memory the way back turns the corner where one would stand.
  const back: Wire[] = remembers
    ? [straight(last, 'memory'), straight('memory', 'linear')]
    : [{ from: last, to: 'linear', points: [start, centreOf(boxes.memory), end] }];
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
  const bend =
    points.length > 2 ? `L${towards(before, start, BEND * em)}Q${before} ${towards(before, tip, BEND * em)}` : '';
  const line = `M${start}${bend}L${neck}`;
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
