import { groups } from 'd3-array';
import type { ReactElement, ReactNode } from 'react';
import { nth, type SheetLayout, type Trace } from '../figure.ts';
import { areaOf, type Box, isGap, type Point, pointsOf, scaleOf } from '../geometry.ts';
import { barsOf, hasLine, markersOf } from '../marks.ts';
import { boxPath, linePath, strokeOf, symbolPath } from './paths.ts';

interface TraceProps {
  readonly layout: SheetLayout;
  readonly trace: Trace;
}

export function Clipped({ to, children }: { to: Box; children: ReactNode }): ReactElement {
  const [width, height] = [to.right - to.left, to.bottom - to.top].map((side) => Math.max(0, side));
  return (
    <svg x={to.left} y={to.top} width={width} height={height} viewBox={`${to.left} ${to.top} ${width} ${height}`}>
      {children}
    </svg>
  );
}

function Line({ layout, trace }: TraceProps): ReactElement {
  const points = pointsOf(layout, trace);
  const known = points.filter((point) => !isGap(point));
  const zero = scaleOf(layout, 'y', trace.yaxis).pixel(0);
  const feet = (trace.fill === 'tozeroy' && known.length > 0 ? [known.length - 1, 0] : []).map((i): Point => [
    known[i][0],
    zero,
  ]);
  return (
    <>
      {trace.fill && <path d={linePath([...points, ...feet])} fill={trace.fillcolor} />}
      {hasLine(trace) && <path data-role={trace.meta} d={linePath(points)} {...strokeOf(trace.line)} />}
    </>
  );
}

/** Marks of one style share a path, so that a thousand cost no more elements than one. */
function Markers({ layout, trace }: TraceProps): ReactElement[] {
  const { symbol = 'circle', color = trace.line?.color, opacity, line } = trace.marker ?? {};
  const styleOf = (i: number): string => [nth(symbol, i), nth(color, i), nth(line?.color, i)].join();
  return groups(markersOf(layout, trace), ({ index }) => styleOf(index)).map(([style, markers]) => {
    const [{ index }] = markers;
    const shape = nth(symbol, index);
    const paint = shape.endsWith('-open')
      ? { stroke: nth(color, index), strokeWidth: line?.width || 1 }
      : { fill: nth(color, index), stroke: nth(line?.color, index), strokeWidth: line?.width ?? 0 };
    const d = markers.map(({ at, radius }) => symbolPath(shape, at, radius)).join('');
    return <path key={style} d={d} opacity={opacity} {...paint} />;
  });
}

function Bars({ layout, trace }: TraceProps): ReactElement[] {
  const bars = [...barsOf(layout, trace).entries()].filter(([, { top }]) => !Number.isNaN(top));
  return groups(bars, ([i]) => nth(trace.marker?.color, i)).map(([color, group]) => (
    <path key={color} d={group.map(([, box]) => boxPath(box)).join('')} fill={color} />
  ));
}

export function TraceSketch(props: TraceProps): ReactElement {
  const { layout, trace } = props;
  const unclipped = trace.cliponaxis === false;
  return (
    <g opacity={trace.opacity}>
      <Clipped to={areaOf(layout, trace)}>
        {trace.type === 'bar' ? <Bars {...props} /> : <Line {...props} />}
        {!unclipped && <Markers {...props} />}
      </Clipped>
      {unclipped && <Markers {...props} />}
    </g>
  );
}
