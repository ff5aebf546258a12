import { addScaled, squaredDistance } from '../../numerics/linalg/vectors.ts';
import type { Safeguard, System } from '../solver.ts';
import { dampingWeights } from './damping-weights.ts';

interface Entry {
  readonly r: Float64Array;
  readonly variance: number;
  /** ‖r − r′‖²/N for the entries before it, nearest first. */
  readonly distances: readonly number[];
}

/** CR-GD-MAMP's damping, over the last L undamped r_t. A window of damped ones fails more often at small N. */
export class InputDamping {
  readonly output: Float64Array;
  private readonly system: System;
  private readonly length: number;
  private readonly heuristic: boolean;
  private readonly window: Entry[] = [];

  constructor(system: System, length: number, heuristic: boolean) {
    this.output = system.workspace.zeros(system.operator.inputLength);
    this.system = system;
    this.length = heuristic ? Math.min(length, 2) : length;
    this.heuristic = heuristic;
  }

  /** Writes the damped r_t to `output` and returns its variance. `varianceOf` estimates that of any vector. */
  damp(r: Float64Array, varianceOf: (r: Float64Array) => number, safeguards: Safeguard[]): number {
    const { window } = this;
    const copy =
      (window.length === this.length ? window.shift()?.r : undefined) ?? this.system.workspace.zeros(r.length);
    copy.set(r);
    const distances = this.heuristic ? [] : window.map((old) => squaredDistance(old.r, r) / this.system.n).reverse();
    const newest = { r: copy, variance: varianceOf(r), distances };
    const previous = window.at(-1);
    window.push(newest);

    if (this.heuristic) {
      if (window.every(({ variance }) => variance > 0)) {
        const total = window.reduce((sum, { variance }) => sum + 1 / variance, 0);
        this.blend(window.map(({ variance }) => 1 / variance / total));
        return varianceOf(this.output);
      }
    } else {
      const distance = (i: number, j: number): number =>
        i === j ? 0 : window[Math.max(i, j)].distances[Math.abs(i - j) - 1];
      const weights = dampingWeights(
        window.map((a, i) => window.map((b, j) => (a.variance + b.variance - distance(i, j)) / 2)),
      );
      if (weights) {
        this.blend(weights.re);
        return weights.variance;
      }
    }
    safeguards.push('backoff');
    const usable = ({ variance }: Entry): number => (variance > 0 ? variance : Infinity);
    const better = previous && usable(previous) <= usable(newest) ? previous : newest;
    this.output.set(better.r);
    return better.variance;
  }

  private blend(weights: readonly number[]): void {
    this.output.fill(0);
    this.window.forEach(({ r }, i) => addScaled(this.output, weights[i], r));
  }
}
