import type { ReactElement } from 'react';
import { leastTitleDepth, tickGap } from '../axes.ts';
import type { FixedAxis, Frame, Point } from '../drawing.ts';
import { scaleOf } from '../geometry.ts';
import { linePath } from './paths.ts';
import { Text } from './Text.tsx';

/** One axis: its grid, line, tick labels and title. */
export function SvgAxis({ frame, axis }: { frame: Frame; axis: FixedAxis }): ReactElement {
  const { id, ticks, title = '', titleGap } = axis;
  const { font, colors } = frame;
  const { size } = font;
  const upright = id[0] === 'y';
  const { pixel, ends } = scaleOf(frame, id);
  const [foot] = scaleOf(frame, axis.anchor).ends;
  const point = (along: number, off: number): Point => (upright ? [off, along] : [along, off]);
  /** A distance outward from the plot area. */
  const out = (by: number): number => foot + (upright ? -by : by);

  // As in Plotly, the grid crosses every plot that has this axis, and has no line at either end.
  const partners = frame.axes.filter((other) => other.id === axis.anchor || other.anchor === id);
  const grid = ticks.values
    .map(pixel)
    .filter((at) => ends.every((end) => Math.abs(at - end) > 1))
    .flatMap((at) => partners.map((other) => linePath(other.ends.map((end) => point(at, end)))));
  const [titleX, titleY] = point((ends[0] + ends[1]) / 2, out(leastTitleDepth(font, axis) + titleGap));
  return (
    <g>
      <g shapeRendering="crispEdges">
        {axis.grid !== false && <path d={grid.join('')} stroke={colors.grid} />}
        {axis.line !== false && <path d={linePath(ends.map((end) => point(end, out(0.5))))} stroke={colors.line} />}
      </g>
      <g fill={colors.soft} textAnchor={upright ? 'end' : 'middle'}>
        {axis.format !== 'none' &&
          ticks.values.map((value, i) => {
            const [x, y] = point(pixel(value), out(tickGap(size)));
            return (
              <Text key={i} x={x} y={y + (upright ? 0.35 : 1) * size} fontSize={size}>
                {ticks.labels[i]}
              </Text>
            );
          })}
        <g textAnchor="middle" transform={`translate(${titleX},${titleY}) rotate(${upright ? -90 : 0})`}>
          <Text x={0} y={0} fontSize={size}>
            {title}
          </Text>
        </g>
      </g>
    </g>
  );
}
