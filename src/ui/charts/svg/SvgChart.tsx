import { type CSSProperties, memo, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Annotation, Bitmap, Drawing, Frame, Shape } from '../drawing.ts';
import { annotationBox } from '../marks.ts';
import { SvgAxis } from './Axes.tsx';
import { boxPath, linePath, strokeStyle } from './paths.ts';
import { Text } from './Text.tsx';
import { SvgTrace } from './Traces.tsx';

/** A canvas shows new pixels at once, whereas an SVG image would flicker while it is decoded. */
function BitmapCanvas({ frame, bitmap }: { frame: Frame; bitmap: Bitmap }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, bytes, box } = bitmap;
  useLayoutEffect(() => canvas.current?.getContext('2d')?.putImageData(new ImageData(bytes, width), 0, 0));
  // In per cent, so that it scales with the SVG on paper.
  const across = (pixels: number): string => `${(100 * pixels) / frame.width}%`;
  const down = (pixels: number): string => `${(100 * pixels) / frame.height}%`;
  const style = { left: across(box.left), width: across(width), top: down(box.top), height: down(height) };
  return <canvas ref={canvas} width={width} height={height} className="absolute max-w-none" style={style} />;
}

function SvgShape({ frame, shape: { kind, corners, stroke, fill } }: { frame: Frame; shape: Shape }): ReactElement {
  const [[left, top], [right, bottom]] = corners;
  const d = kind === 'rect' ? boxPath({ left, top, right, bottom }) : linePath(corners);
  return <path d={d} fill={fill} {...strokeStyle(stroke, frame.stroke)} />;
}

function SvgAnnotation({ frame, annotation }: { frame: Frame; annotation: Annotation }): ReactElement {
  const { text, center, size, color, background } = annotation;
  return (
    <g data-note textAnchor="middle">
      {background && <path d={boxPath(annotationBox(frame, annotation))} fill={background} />}
      <Text x={center[0]} y={center[1] + 0.33 * size} fontSize={size} fill={color}>
        {text}
      </Text>
    </g>
  );
}

/** The painter of a changing figure. It draws the same picture as Plotly, in a few milliseconds instead of fifty. */
export const SvgChart = memo(function SvgChart({ drawing }: { drawing: Drawing }): ReactElement {
  const { width, height } = drawing;
  const aspectRatio = width / height;
  const shapes = (wanted: boolean): ReactElement[] =>
    drawing.shapes
      .filter(({ behind = false }) => behind === wanted)
      .map((shape, i) => <SvgShape key={i} frame={drawing} shape={shape} />);
  return (
    <div
      data-svg-chart
      aria-hidden
      className="absolute inset-0 print:m-auto print:w-(--fitted)!"
      style={{ aspectRatio, width, '--fitted': `min(100cqw, ${100 * aspectRatio}cqh)` } as CSSProperties}
    >
      {drawing.bitmaps.map((bitmap, i) => (
        <BitmapCanvas key={i} frame={drawing} bitmap={bitmap} />
      ))}
      <svg
        className="absolute size-full whitespace-pre"
        viewBox={`0 0 ${width} ${height}`}
        fill="none"
        strokeMiterlimit={2}
        fontFamily={drawing.font.family}
      >
        {shapes(true)}
        {drawing.axes.map((axis) => (
          <SvgAxis key={axis.id} frame={drawing} axis={axis} />
        ))}
        {drawing.traces.map((trace, i) => (
          <SvgTrace key={i} frame={drawing} trace={trace} />
        ))}
        {shapes(false)}
        {drawing.annotations.map((annotation, i) => (
          <SvgAnnotation key={i} frame={drawing} annotation={annotation} />
        ))}
      </svg>
    </div>
  );
});
