// The small drawings inside the parts. Each fills its box, in its part's colour.
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { DenoiserCurve } from '../../../run/jobs/denoising.ts';
import { paintBitmap } from '../signal/paint-bitmap.ts';
import type { Bitmap } from '../signal/painters.ts';
import { type Sample, STEMS } from './samples.ts';

/** An SVG whose coordinates run from −1 to 1 on both axes, with y upwards. */
function Canvas({ children }: { children: ReactNode }): ReactElement {
  return (
    <svg aria-hidden viewBox="-1 -1 2 2" preserveAspectRatio="none" className="glyph">
      <g transform="scale(1 -1)">{children}</g>
    </svg>
  );
}

const short = (value: number): string => Math.max(-1.5, Math.min(1.5, value || 0)).toFixed(3);

function BitmapGlyph({ bitmap }: { bitmap: Bitmap }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => paintBitmap(canvas.current as HTMLCanvasElement, bitmap), [bitmap]);
  // A short one is as wide as a square one would be, so that its area shows how much less it holds.
  const width = `calc(min(100cqw, 100cqh) * ${Math.min(1, bitmap.columns ** 2 / bitmap.pixels.length)})`;
  return <canvas ref={canvas} className="m-auto rounded-[0.25em]" style={{ width }} />;
}

export function Vector({ sample }: { sample: Sample }): ReactElement {
  if ('pixels' in sample) return <BitmapGlyph bitmap={sample} />;
  const pitch = 2 / Math.max(STEMS, sample.length);
  const at = (i: number): string => short(pitch * (i + 0.5 - sample.length / 2));
  return (
    <Canvas>
      <path className="stems" d={[...sample].map((entry, i) => `M${at(i)},0V${short(entry)}`).join('')} />
    </Canvas>
  );
}

/** Bars that stand on `base`, side by side from `left` to 1. */
function barsPath(heights: readonly number[], base: number, gap: number, left = -1): string {
  const pitch = (1 - left) / heights.length;
  const bar = (height: number, i: number): string =>
    `M${short(left + pitch * (i + gap / 2))},${short(base)}V${short(base + height)}H${short(left + pitch * (i + 1 - gap / 2))}V${short(base)}Z`;
  return heights.map(bar).join('');
}

const linePath = (xs: readonly number[], ys: readonly number[]): string =>
  xs.map((x, i) => `${i ? 'L' : 'M'}${short(x)},${short(ys[i])}`).join('');

const BELL = Array.from({ length: 121 }, (_, i) => i / 60 - 1);

/** A histogram, under the Gaussian of that standard deviation if one is given. Square roots keep the tails in sight. */
export function Histogram({ density, assumed }: { density: Float32Array; assumed?: number }): ReactElement {
  const bell = assumed ? BELL.map((x) => Math.exp(-0.5 * (x / assumed) ** 2) / (assumed * Math.sqrt(2 * Math.PI))) : [];
  const peak = Math.max(...density, ...bell) || 1;
  const height = (value: number): number => 1.9 * Math.sqrt(value / peak);
  return (
    <Canvas>
      <path className="bars" d={barsPath([...density].map(height), -1, 0.12)} />
      {assumed && (
        <path
          className="line text-ink"
          d={linePath(
            BELL,
            bell.map((value) => height(value) - 1),
          )}
        />
      )}
    </Canvas>
  );
}

export function Curve({ curve: { extent, inputs, outputs } }: { curve: DenoiserCurve }): ReactElement {
  const scaled = (values: Float32Array): number[] => [...values].map((value) => (0.94 * value) / extent);
  return (
    <Canvas>
      <path className="guide" d="M-.94,-.94L.94,.94" />
      <path className="line bold" d={linePath(scaled(inputs), scaled(outputs))} />
    </Canvas>
  );
}

const LEAST_SLOTS = 8;

/** A bar for each of the t estimates so far, of which the last few have these weights. */
export function Weights({ weights, t }: { weights: Float64Array; t: number }): ReactElement {
  const slots = Math.max(t, LEAST_SLOTS);
  const [low, high] = [Math.min(0, ...weights), Math.max(0, ...weights)];
  const scale = 1.9 / (high - low || 1);
  const heights = Array.from({ length: slots }, (_, i) => scale * (weights[i - slots + weights.length] ?? 0));
  const base = -0.95 - scale * low;
  return (
    <Canvas>
      <path className="guide solid" d={`M-1,${short(base)}H1`} />
      <path className="bars strong" d={barsPath(heights, base, slots > 60 ? 0 : 0.2)} />
    </Canvas>
  );
}
