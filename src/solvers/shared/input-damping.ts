// Damping before the denoiser, (43d). The window holds undamped r_t: one of damped ones fails more often at small N.
import { combine, squaredDistance } from '../../numerics/linalg/vectors.ts';
import type { System } from '../solver.ts';
import { requireMeasuredVariance } from './failure.ts';
import { dampingVector, nleEquation } from './nle.ts';

/** (43d) and (43e) in TeX. */
export const DAMPED_INPUT = [
  String.raw`\input{\tilde r_t} = \damping{[r_{t-L+1}, \dots, r_t]\,\zeta_t}`,
  String.raw`${nleEquation(String.raw`\tilde r_t`)},\quad \correction{x_{t+1} = \phi_t}`,
];

interface Entry {
  readonly r: Float64Array;
  readonly v: number;
  /** ‖r − r′‖²/N for the entries before it, nearest first. */
  readonly distances: readonly number[];
}

export class InputDamping {
  /** r̃_t */
  readonly r: Float64Array;
  private readonly system: System;
  private readonly L: number;
  private readonly heuristic: boolean;
  private readonly window: Entry[] = [];

  constructor(system: System, L: number, heuristic = false) {
    this.r = system.workspace.zeros(system.operator.inputLength);
    this.system = system;
    this.L = heuristic ? Math.min(L, 2) : L;
    this.heuristic = heuristic;
  }

  /** Takes r_t, and the x_t of variance v^φ that it came from. Forms r̃_t, and gives its variance. */
  damp(r: Float64Array, x: Float64Array, vPhi: number): number {
    const { window, system } = this;
    // (46)
    const varianceOf = (vector: Float64Array): number => squaredDistance(vector, x) / system.n - vPhi;
    const copy = (window.length === this.L ? window.shift()?.r : undefined) ?? system.workspace.zeros(r.length);
    copy.set(r);
    const distances = this.heuristic ? [] : window.map((old) => squaredDistance(old.r, r) / system.n).reverse();
    window.push({ r: copy, v: varianceOf(r), distances });
    const zeta = this.heuristic ? this.heuristicVector() : this.optimalVector();
    if (!zeta) return requireMeasuredVariance(this.backOff());
    const vectors = window.map((entry) => entry.r);
    combine(this.r, vectors, zeta.re);
    return requireMeasuredVariance(zeta.v ?? varianceOf(this.r));
  }

  /** (50), with Re v_{i,j} = (v_i + v_j − ‖r_i − r_j‖²/N)/2 from Lemma 6. */
  private optimalVector(): { re: readonly number[]; v?: number } | null {
    const { window } = this;
    const distance = (i: number, j: number): number =>
      i === j ? 0 : window[Math.max(i, j)].distances[Math.abs(i - j) - 1];
    return dampingVector(window.map((a, i) => window.map((b, j) => (a.v + b.v - distance(i, j)) / 2)));
  }

  /** (53): each weight is inversely as its variance. */
  private heuristicVector(): { re: readonly number[]; v?: number } | null {
    const total = this.window.reduce((sum, { v }) => sum + 1 / v, 0);
    return this.window.every(({ v }) => v > 0) ? { re: this.window.map(({ v }) => 1 / v / total) } : null;
  }

  /** The better of the last two goes on. */
  private backOff(): number {
    this.system.report('backoff');
    const [newest, previous = newest] = this.window.toReversed();
    const usable = ({ v }: Entry): number => (v > 0 ? v : Infinity);
    const { r, v } = usable(previous) <= usable(newest) ? previous : newest;
    this.r.set(r);
    return v;
  }
}
