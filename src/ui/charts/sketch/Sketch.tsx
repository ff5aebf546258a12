import { type CSSProperties, memo, type ReactElement } from 'react';
import type { Note, Shape, Sheet, SheetLayout } from '../figure.ts';
import { areaOf, axisIds } from '../geometry.ts';
import { cornersOf, noteBox } from '../marks.ts';
import { AxisSketch } from './Axes.tsx';
import { ColourBar, Heatmap } from './Heatmap.tsx';
import { boxPath, linePath, strokeOf } from './paths.ts';
import { Text } from './Text.tsx';
import { Clipped, TraceSketch } from './Traces.tsx';

function ShapeSketch({ layout, shape }: { layout: SheetLayout; shape: Shape }): ReactElement {
  const corners = cornersOf(layout, shape);
  const [[left, top], [right, bottom]] = corners;
  const d = shape.type === 'rect' ? boxPath({ left, top, right, bottom }) : linePath(corners);
  const area = areaOf(layout, { xaxis: shape.xref, yaxis: shape.yref });
  const clip = {
    ...area,
    ...(shape.xref === 'paper' && { left: 0, right: layout.width }),
    ...(shape.yref === 'paper' && { top: 0, bottom: layout.height }),
  };
  return (
    <Clipped to={clip}>
      <path d={d} fill={shape.fillcolor} {...strokeOf(shape.line)} />
    </Clipped>
  );
}

function NoteSketch({ layout, note }: { layout: SheetLayout; note: Note }): ReactElement | null {
  const box = noteBox(layout, note);
  const { size, color } = { ...layout.font, ...note.font };
  return (
    box && (
      <g data-note textAnchor="middle">
        {note.bgcolor && <path d={boxPath(box)} fill={note.bgcolor} />}
        <Text x={(box.left + box.right) / 2} y={(box.top + box.bottom) / 2 + 0.33 * size} fontSize={size} fill={color}>
          {note.text}
        </Text>
      </g>
    )
  );
}

/** The picture that Plotly would draw of a composed figure, in a few milliseconds instead of fifty. */
export const Sketch = memo(function Sketch({ sheet: { data, layout } }: { sheet: Sheet }): ReactElement {
  const aspectRatio = layout.width / layout.height;
  const heatmaps = data.filter(({ type, z }) => type === 'heatmap' && z?.[0]?.length);
  const shapes = (below: boolean): ReactElement[] | undefined =>
    layout.shapes
      ?.filter(({ layer }) => (layer === 'below') === below)
      .map((shape, i) => <ShapeSketch key={i} layout={layout} shape={shape} />);
  const traces = (wanted: string): ReactElement[] =>
    data
      .filter(({ type = 'scatter' }) => type === wanted)
      .map((trace, i) => <TraceSketch key={i} layout={layout} trace={trace} />);
  return (
    <div
      data-sketch
      aria-hidden
      className="absolute inset-0 print:m-auto print:w-(--fitted)!"
      style={{ aspectRatio, width: layout.width, '--fitted': `min(100cqw, ${100 * aspectRatio}cqh)` } as CSSProperties}
    >
      {heatmaps.map((trace, i) => (
        <Heatmap key={i} layout={layout} trace={trace} />
      ))}
      <svg
        className="absolute size-full whitespace-pre"
        viewBox={`0 0 ${layout.width} ${layout.height}`}
        fill="none"
        strokeMiterlimit={2}
        fontFamily={layout.font.family}
      >
        {shapes(true)}
        {axisIds(layout).map((id) => (
          <AxisSketch key={id} layout={layout} id={id} />
        ))}
        {traces('bar')}
        {traces('scatter')}
        {shapes(false)}
        {heatmaps.length > 0 && <ColourBar layout={layout} trace={heatmaps[0]} />}
        {layout.annotations?.map((note, i) => (
          <NoteSketch key={i} layout={layout} note={note} />
        ))}
      </svg>
    </div>
  );
});
