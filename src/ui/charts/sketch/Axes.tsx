import type { ReactElement } from 'react';
import { leastTitleDepth, tickGap } from '../axes.ts';
import type { SheetLayout } from '../figure.ts';
import { axisKey, type Point, scaleOf } from '../geometry.ts';
import { linePath } from './paths.ts';
import { Text } from './Text.tsx';

/** One axis: its grid, line, tick labels and title. */
export function AxisSketch({ layout, id }: { layout: SheetLayout; id: string }): ReactElement {
  const axis = layout[axisKey(id)];
  const { tickvals = [], ticktext = [], title } = axis;
  const upright = id[0] === 'y';
  const { pixel, ends } = scaleOf(layout, upright ? 'y' : 'x', id);
  const [foot, far] = scaleOf(layout, upright ? 'x' : 'y', axis.anchor).ends;
  const { size, color } = layout.font;
  const point = (along: number, off: number): Point => (upright ? [off, along] : [along, off]);
  /** A distance outward from the plot area. */
  const out = (by: number): number => foot + (upright ? -by : by);

  // As in Plotly, no grid line doubles the other axis's line.
  const grid = tickvals.map(pixel).filter((at) => Math.abs(at - ends[0]) > 1);
  const [titleX, titleY] = point(
    (ends[0] + ends[1]) / 2,
    out(leastTitleDepth(layout, id, axis) + (title?.standoff ?? 0)),
  );
  return (
    <g>
      <g shapeRendering="crispEdges">
        {axis.showgrid !== false && (
          <path d={grid.map((at) => linePath([point(at, foot), point(at, far)])).join('')} stroke={axis.gridcolor} />
        )}
        {axis.showline && <path d={linePath(ends.map((end) => point(end, out(0.5))))} stroke={axis.linecolor} />}
      </g>
      <g fill={color} textAnchor={upright ? 'end' : 'middle'}>
        {axis.showticklabels !== false &&
          tickvals.map((value, i) => {
            const [x, y] = point(pixel(value), out(tickGap(size)));
            return (
              <Text key={i} x={x} y={y + (upright ? 0.35 : 1) * size} fontSize={size}>
                {ticktext[i]}
              </Text>
            );
          })}
        <g textAnchor="middle" transform={`translate(${titleX},${titleY}) rotate(${upright ? -90 : 0})`}>
          <Text x={0} y={0} fontSize={title?.font?.size ?? size}>
            {title?.text ?? ''}
          </Text>
        </g>
      </g>
    </g>
  );
}
