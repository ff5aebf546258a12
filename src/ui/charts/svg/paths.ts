import type { SVGProps } from 'react';
import type { Point } from '../drawing.ts';
import type { Box, MarkerSymbol, Stroke } from '../figure.ts';
import { isGap } from '../geometry.ts';

// The dashes and symbols have Plotly's proportions.

const DASHES = { solid: [], dot: [1, 1], dash: [3, 3], dashdot: [3, 1, 1, 1] };

/** `unit` is the width of an ordinary curve, in pixels. */
export function strokeStyle(stroke: Stroke | undefined, unit: number): SVGProps<SVGPathElement> {
  const { color, weight = 1, dash = 'solid' } = stroke ?? {};
  const pattern = DASHES[dash].map((length) => length * Math.max(weight * unit, 3)).join();
  return { stroke: color, strokeWidth: weight * unit, strokeDasharray: pattern || undefined };
}

const hundredths = (value: number): number => Math.round(100 * value) / 100;

export function linePath(points: readonly Point[]): string {
  let path = '';
  points.forEach((point, i) => {
    if (isGap(point)) return;
    path += `${i === 0 || isGap(points[i - 1]) ? 'M' : 'L'}${hundredths(point[0])},${hundredths(point[1])}`;
  });
  return path;
}

export function boxPath({ left, right, top, bottom }: Box): string {
  return `M${left},${top}H${right}V${bottom}H${left}Z`;
}

const SYMBOLS: Readonly<Record<MarkerSymbol, (r: number) => string>> = {
  circle: (r) => `m${r},0a${r},${r} 0 1 1 ${-2 * r},0a${r},${r} 0 1 1 ${2 * r},0`,
  square: (r) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  diamond: (r, d = 1.3 * r) => `m${d},0l${-d},${d} ${-d},${-d} ${d},${-d}z`,
  'triangle-up': (r, d = 1.155 * r) => `m${-d},${r / 2}h${2 * d}l${-d},${-1.5 * r}z`,
  'triangle-down': (r, d = 1.155 * r) => `m${-d},${-r / 2}h${2 * d}l${-d},${1.5 * r}z`,
  'x-thin': (r) => `m${r},${r}l${-2 * r},${-2 * r}m${2 * r},0l${-2 * r},${2 * r}`,
  x: (r, d = 0.566 * r) => {
    const [se, ne, nw, sw] = [`${d},${d} `, `${d},${-d} `, `${-d},${-d} `, `${-d},${d} `];
    return `m0,${d}l${se}${ne}${nw}${ne}${nw}${sw}${nw}${sw}${se}${sw}${se}z`;
  },
};

export function symbolPath(symbol: MarkerSymbol, at: Point, radius: number): string {
  return linePath([at]) + SYMBOLS[symbol](hundredths(radius));
}
