import type { SVGProps } from 'react';
import type { Pen } from '../figure.ts';
import { type Box, isGap, type Point } from '../geometry.ts';

// The dashes and symbols have Plotly's proportions.

const DASHES: Readonly<Record<string, readonly number[]>> = {
  solid: [],
  dot: [1, 1],
  dash: [3, 3],
  longdash: [5, 5],
  dashdot: [3, 1, 1, 1],
};

export function strokeOf({ color, width = 2, dash = 'solid' }: Pen = {}): SVGProps<SVGPathElement> {
  const pattern = DASHES[dash]?.map((length) => length * Math.max(width, 3)).join() ?? dash;
  return { stroke: color, strokeWidth: width, strokeDasharray: pattern || undefined };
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

const SYMBOLS: Readonly<Record<string, (r: number) => string>> = {
  circle: (r) => `m${r},0a${r},${r} 0 1 1 ${-2 * r},0a${r},${r} 0 1 1 ${2 * r},0`,
  square: (r) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  diamond: (r, d = 1.3 * r) => `m${d},0l${-d},${d} ${-d},${-d} ${d},${-d}z`,
  'triangle-up': (r, d = 1.155 * r) => `m${-d},${r / 2}h${2 * d}l${-d},${-1.5 * r}z`,
  'triangle-down': (r, d = 1.155 * r) => `m${-d},${-r / 2}h${2 * d}l${-d},${1.5 * r}z`,
  'cross-thin': (r, d = 1.4 * r) => `m0,${d}v${-2 * d}m${d},${d}h${-2 * d}`,
  'x-thin': (r) => `m${r},${r}l${-2 * r},${-2 * r}m${2 * r},0l${-2 * r},${2 * r}`,
  x: (r, d = 0.566 * r) => {
    const [se, ne, nw, sw] = [`${d},${d} `, `${d},${-d} `, `${-d},${-d} `, `${-d},${d} `];
    return `m0,${d}l${se}${ne}${nw}${ne}${nw}${sw}${nw}${sw}${se}${sw}${se}z`;
  },
};

export function symbolPath(symbol: string, at: Point, radius: number): string {
  return linePath([at]) + (SYMBOLS[symbol.replace('-open', '')] ?? SYMBOLS.circle)(hundredths(radius));
}
