import { groups } from 'd3-array';
import type { ReactElement } from 'react';
import type { Frame, Trace } from '../drawing.ts';
import { areaOf, pointsOf } from '../geometry.ts';
import { barsOf, isUnclipped, markerOf, markersOf, nth, strokeOf } from '../marks.ts';
import { boxPath, linePath, strokeStyle, symbolPath } from './paths.ts';

/** Markers or bars of one colour share a path, so that a thousand cost no more elements than one. */
export function SvgTrace({ frame, trace }: { frame: Frame; trace: Trace }): ReactElement {
  const { left, right, top, bottom } = areaOf(frame, trace);
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(0, side));
  const { symbol = 'circle', color, outline } = markerOf(trace) ?? {};
  const markers = groups(markersOf(frame, trace), ({ index }) => nth(color, index)).map(([fill, group], i) => {
    const d = group.map(({ index, at, radius }) => symbolPath(nth(symbol, index), at, radius)).join('');
    return <path key={i} d={d} fill={fill} {...strokeStyle(outline, frame.stroke)} />;
  });
  const boxes = [...barsOf(frame, trace).entries()].filter(([, box]) => !Number.isNaN(box.top));
  const bars = groups(boxes, ([index]) => nth(trace.color, index)).map(([fill, group]) => (
    <path key={fill} d={group.map(([, box]) => boxPath(box)).join('')} fill={fill} />
  ));
  const path = trace.kind === 'line' || trace.kind === 'area' ? linePath(pointsOf(frame, trace)) : '';
  const fill = trace.kind === 'area' ? trace.color : undefined;
  return (
    <g opacity={trace.opacity}>
      {/* An inner SVG clips what it holds. */}
      <svg x={left} y={top} width={width} height={height} viewBox={`${left} ${top} ${width} ${height}`}>
        {bars}
        {path && <path data-role={trace.role} d={path} fill={fill} {...strokeStyle(strokeOf(trace), frame.stroke)} />}
        {!isUnclipped(trace) && markers}
      </svg>
      {isUnclipped(trace) && markers}
    </g>
  );
}
