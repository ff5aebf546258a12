import { quantileOfSorted } from '../../numerics/statistics.ts';
import { dot } from '../../numerics/linalg/vectors.ts';
import { type Recipe, sizesOf } from '../recipe.ts';
import { marchenkoPasturQuantiles } from './marchenko-pastur.ts';
import { singularValuesAmong } from './structural-zeros.ts';

export interface ShapeRequest {
  readonly n: number;
  readonly m: number;
  readonly kappa: number;
  /** The user's singular values, from the largest down. */
  readonly values: readonly number[];
}

interface Shape {
  readonly label: string;
  readonly readsKappa: boolean;
  /** `count` singular values on any scale, from the largest down. */
  build(count: number, request: ShapeRequest): Float64Array;
}

function tabulate(count: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = valueAt(i);
  return values;
}

export const SHAPES = {
  geometric: {
    label: 'Geometric',
    readsKappa: true,
    build: (count, { kappa }) => tabulate(count, (i) => kappa ** (-i / count)),
  },
  iid: {
    label: 'IID Gaussian',
    readsKappa: false,
    build: (count, { n, m }) => marchenkoPasturQuantiles(count, count / Math.max(n, m)).map(Math.sqrt),
  },
  'two-level': {
    label: 'Two-level',
    readsKappa: true,
    build: (count, { kappa }) => tabulate(count, (i) => (i < count / 2 ? kappa : 1)),
  },
  linear: {
    label: 'Linear',
    readsKappa: true,
    build: (count, { kappa }) => tabulate(count, (i) => kappa - ((kappa - 1) * i) / Math.max(1, count - 1)),
  },
  custom: {
    label: 'Your own',
    readsKappa: false,
    build(count, request) {
      const values = singularValuesAmong(request.values, request);
      return tabulate(count, (i) => {
        const value = values.length === count ? values[i] : quantileOfSorted(values, i / Math.max(1, count - 1));
        return value / values[0];
      });
    },
  },
} satisfies Record<string, Shape>;

export type ShapeId = keyof typeof SHAPES;

/** The min(M, N) singular values, scaled so that Σσ²/N = 1. */
export function shapedSingularValues(recipe: Recipe): Float64Array {
  const request = { ...recipe, ...sizesOf(recipe) };
  const values = SHAPES[recipe.spectrum].build(Math.min(request.n, request.m), request);
  const factor = Math.sqrt(request.n / dot(values, values));
  return values.map((value) => value * factor);
}
