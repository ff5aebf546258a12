import { type ReactElement, useId, useLayoutEffect, useRef } from 'react';
import { useStable } from '../../state/use-latest.ts';
import { type ColourScale, colourBarBox, colourScaleOf, colourTicks } from '../colour-scale.ts';
import { edgesOf, type SheetLayout, type Trace } from '../figure.ts';
import { areaOf, scaleOf } from '../geometry.ts';
import { boxPath } from './paths.ts';
import { Text } from './Text.tsx';

interface HeatmapProps {
  readonly layout: SheetLayout;
  readonly trace: Trace;
}

const SHADES = 1024;
let palette: CanvasRenderingContext2D | undefined;
/** Two heatmaps side by side have one scale, and a drag seldom changes it. */
let last: { readonly key: string; readonly shades: Uint32Array } | undefined;

/** The browser's own gradient reads any colour, and gives the pixels. */
function shadesOf({ colorscale }: ColourScale): Uint32Array {
  const key = colorscale.join();
  if (key === last?.key) return last.shades;
  palette ??= new OffscreenCanvas(SHADES, 1).getContext('2d', { willReadFrequently: true }) as never;
  const gradient = palette.createLinearGradient(0, 0, SHADES, 0);
  for (const [share, color] of colorscale) gradient.addColorStop(Math.max(0, Math.min(1, share)), color);
  palette.fillStyle = gradient;
  palette.clearRect(0, 0, SHADES, 1);
  palette.fillRect(0, 0, SHADES, 1);
  last = { key, shades: new Uint32Array(palette.getImageData(0, 0, SHADES, 1).data.buffer) };
  return last.shades;
}

function paint(canvas: HTMLCanvasElement, z: NonNullable<Trace['z']>, scale: ColourScale): void {
  const [columns, rows] = [z[0].length, z.length];
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const shades = shadesOf(scale);
  const perUnit = SHADES / (scale.high - scale.low);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const shade = Math.floor(((z[row][column] ?? NaN) - scale.low) * perUnit);
      if (!Number.isNaN(shade))
        pixels[(rows - 1 - row) * columns + column] = shades[Math.max(0, Math.min(SHADES - 1, shade))];
    }
  }
  Object.assign(canvas, { width: columns, height: rows }).getContext('2d')?.putImageData(image, 0, 0);
}

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;

/** A pixel a cell, stretched by the browser. */
export function Heatmap({ layout, trace }: HeatmapProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  // An axis that glides gives a new layout in every frame, and the same pixels.
  const scale = useStable(colourScaleOf(layout, trace));
  useLayoutEffect(() => paint(canvas.current as HTMLCanvasElement, trace.z ?? [], scale), [trace.z, scale]);
  const area = areaOf(layout, trace);
  const [left, right] = edgesOf(trace, 'x').map(scaleOf(layout, 'x', trace.xaxis).pixel);
  const [bottom, top] = edgesOf(trace, 'y').map(scaleOf(layout, 'y', trace.yaxis).pixel);
  const [width, height] = [right - left, bottom - top];
  const cuts = [area.top - top, right - area.right, bottom - area.bottom, area.left - left];
  return (
    <canvas
      ref={canvas}
      className="absolute max-w-none"
      style={{
        ...{ left: percent(left, layout.width), width: percent(width, layout.width) },
        ...{ top: percent(top, layout.height), height: percent(height, layout.height) },
        clipPath: `inset(${cuts.map((cut, i) => percent(cut, i % 2 === 0 ? height : width)).join(' ')})`,
        opacity: trace.opacity,
        imageRendering: trace.zsmooth ? 'auto' : 'pixelated',
      }}
    />
  );
}

export function ColourBar({ layout, trace }: HeatmapProps): ReactElement | null {
  const id = useId();
  const scale = colourScaleOf(layout, trace);
  if (scale.showscale === false) return null;
  const box = colourBarBox(layout);
  const { tickvals, ticktext } = colourTicks(scale);
  const { size, color } = layout.font;
  return (
    <g>
      <linearGradient id={id} x2={0} y1={1} y2={0}>
        {scale.colorscale.map(([share, stop], i) => (
          <stop key={i} offset={share} stopColor={stop} />
        ))}
      </linearGradient>
      <path d={boxPath(box)} fill={`url(#${id})`} />
      {tickvals.map((value, i) => {
        const y = box.bottom + ((value - scale.low) / (scale.high - scale.low)) * (box.top - box.bottom);
        return (
          <Text key={i} x={box.right + 1 + 0.2 * size} y={y + 0.35 * size} fontSize={size} fill={color}>
            {ticktext[i]}
          </Text>
        );
      })}
    </g>
  );
}
