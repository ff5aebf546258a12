import type { FormatInfo, NumberFormat } from './format.ts';
import { fp64 } from './fp64.ts';
import { createGrid, isMidpoint, roundBesideMidpoint, roundToGrid, type Grid } from './narrow-grid.ts';
import { compareProduct, sumError } from './rounding-errors.ts';

// Each operation is done in FP64 and rounded again. That can go wrong only if the first rounding lands on a
// midpoint of the grid, and there the sign of its error says which neighbour is nearer.

function add(grid: Grid, a: number, b: number): number {
  const sum = a + b;
  if (grid.roundsTwiceSafely || !isMidpoint(grid, sum)) return roundToGrid(grid, sum);
  return roundBesideMidpoint(grid, sum, sumError(a, b, sum));
}

function mul(grid: Grid, a: number, b: number): number {
  const product = a * b;
  if (grid.roundsTwiceSafely || !isMidpoint(grid, product)) return roundToGrid(grid, product);
  return roundBesideMidpoint(grid, product, compareProduct(a, b, product));
}

function div(grid: Grid, a: number, b: number): number {
  const quotient = a / b;
  if (grid.roundsTwiceSafely || !isMidpoint(grid, quotient)) return roundToGrid(grid, quotient);
  return roundBesideMidpoint(grid, quotient, -Math.sign(b) * compareProduct(quotient, b, a));
}

/** An IEEE-style format narrower than FP64. Its values are doubles, so whatever does not round is FP64's. */
export function narrowFloat(info: FormatInfo & { readonly exponentBits: number }): NumberFormat<number> {
  const grid = createGrid(info.exponentBits, info.significandBits);
  return {
    ...fp64,
    ...info,

    from: (value) => roundToGrid(grid, value),
    add: (a, b) => add(grid, a, b),
    sub: (a, b) => add(grid, a, -b),
    mul: (a, b) => mul(grid, a, b),
    div: (a, b) => div(grid, a, b),

    sum(a, count) {
      let total = 0;
      for (let i = 0; i < count; i++) total = add(grid, total, a[i]);
      return total;
    },
    dot(a, aStart, b, bStart, count) {
      let total = 0;
      for (let i = 0; i < count; i++) total = add(grid, total, mul(grid, a[aStart + i], b[bStart + i]));
      return total;
    },
    multiply(out, a, aStart, b, count) {
      for (let i = 0; i < count; i++) out[i] = mul(grid, a[aStart + i], b[i]);
    },
    scale(a, factor, count) {
      for (let i = 0; i < count; i++) a[i] = mul(grid, factor, a[i]);
    },
    addScaled(out, outStart, factor, a, aStart, count) {
      for (let i = 0; i < count; i++)
        out[outStart + i] = add(grid, out[outStart + i], mul(grid, factor, a[aStart + i]));
    },
  };
}
