import type { Spectrum } from './spectrum.ts';
import { finish } from '../../numerics/generators.ts';
import { tridiagonalEigen } from '../../numerics/linalg/tridiagonal.ts';
import { addScaled, dot, scale } from '../../numerics/linalg/vectors.ts';

/** The Gauss rule of a spectrum, by Lanczos: a few weighted eigenvalues with the same first 2·nodes moments. */
export function gaussRule(spectrum: Spectrum, nodes: number): Spectrum {
  const { eigenvalues, weights, max } = spectrum;
  if (eigenvalues.length <= nodes) return spectrum;
  const mass = weights.reduce((total, weight) => total + weight, 0);
  const [diagonal, links]: number[][] = [[], []];
  let previous = new Float64Array(weights.length);
  let current = weights.map((weight) => Math.sqrt(weight / mass));
  for (;;) {
    const next = current.map((entry, i) => eigenvalues[i] * entry);
    addScaled(next, -(links.at(-1) ?? 0), previous);
    diagonal.push(dot(next, current));
    addScaled(next, -diagonal[diagonal.length - 1], current);
    const link = Math.sqrt(dot(next, next));
    // A spectrum of few distinct values is used up early.
    if (diagonal.length === nodes || link < 1e-10 * max) break;
    links.push(link);
    scale(next, 1 / link, next);
    [previous, current] = [current, next];
  }
  const { values, firstComponents } = finish(tridiagonalEigen(diagonal, links));
  const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
  return {
    ...spectrum,
    eigenvalues: Float64Array.from(order, (i) => Math.min(Math.max(values[i], spectrum.min), max)),
    weights: Float64Array.from(order, (i) => mass * firstComponents[i] ** 2),
  };
}
