import {
  addComplexScaled,
  addScaled,
  dot,
  imaginaryDot,
  mix,
  mixThree,
  mixThreeComplex,
} from '../../numerics/linalg/vectors.ts';
import { requireVariance } from '../failure.ts';
import type { Safeguard, System } from '../solver.ts';
import { type DampingWeights, dampingWeights } from './damping-weights.ts';

export interface Estimate {
  readonly x: Float64Array;
  /** y − Ax */
  readonly residual: Float64Array;
  /** v^φ */
  variance: number;
}

/** x_t, damped over the last L estimates with error covariances that are read off their residuals. */
export class DampedEstimate {
  current: Estimate;
  private readonly system: System;
  private readonly length: number;
  private readonly meanGain: number;
  private readonly buffers: Estimate[] = [];
  /** The last results of damping. Each is optimal given those before it, so cov(a, b) is the later one's variance. */
  private window: Estimate[] = [];

  constructor(system: System, length: number, meanGain: number, safeguards: Safeguard[]) {
    this.system = system;
    this.length = length;
    this.meanGain = meanGain;
    const first = (this.current = this.spare());
    first.residual.set(system.y);
    first.variance = this.covariance(dot(system.y, system.y));
    if (!(first.variance > 0)) {
      safeguards.push('variance');
      first.variance = 1;
    }
    this.keep(first);
  }

  /**
   * The error covariance of two estimates, from the inner product of their residuals. A weighted sum of products gives
   * that sum of covariances.
   */
  covariance(product: number, totalWeight = 1): number {
    const { n, m, noiseVariance } = this.system;
    return (product - totalWeight * m * noiseVariance) / n / this.meanGain;
  }

  /** Takes the denoiser's new output, at the cost of one matvec. */
  accept(x: Float64Array, denoiserVariance: number, safeguards: Safeguard[]): void {
    const next = this.spare();
    this.system.operator.apply(next.residual, x);
    mix(next.residual, 1, this.system.y, -1, next.residual);
    next.variance = this.covariance(dot(next.residual, next.residual));
    if (next.variance <= 0) {
      safeguards.push('variance');
      next.variance = denoiserVariance;
      next.x.set(x);
      this.current = next;
      return;
    }
    requireVariance(next.variance, 'the error variance of the estimate');
    const weights = this.weigh(next);
    if (weights) {
      this.blend(next, x, weights);
      this.keep(next);
    } else {
      safeguards.push('backoff');
      next.x.set(x);
    }
    if (weights || next.variance < this.current.variance) this.current = next;
  }

  private weigh(next: Estimate): DampingWeights | null {
    const { window, system } = this;
    const withNext = window.map(({ residual }) => this.covariance(dot(residual, next.residual)));
    const re = window.map((_, i) => [...window.map((_, j) => window[Math.max(i, j)].variance), withNext[i]]);
    re.push([...withNext, next.variance]);
    if (system.field === 'real') return dampingWeights(re);
    const twist = window.map(({ residual }) => imaginaryDot(residual, next.residual) / system.n / this.meanGain);
    const im = twist.map((value) => [...twist.map(() => 0), value]);
    im.push([...twist.map((value) => -value), 0]);
    return dampingWeights(re, im);
  }

  private blend(next: Estimate, x: Float64Array, { re, im, variance }: DampingWeights): void {
    const { window } = this;
    next.variance = variance;
    // The new estimate and the two oldest take one pass, which is all at the usual L = 3.
    const firstThree = (weights: readonly number[]): number[] => [
      weights[window.length],
      ...[0, 1].map((i) => (i < window.length ? weights[i] : 0)),
    ];
    for (const part of ['x', 'residual'] as const) {
      const out = next[part];
      const fresh = part === 'x' ? x : out;
      const [first = fresh, second = fresh, ...rest] = window.map((old) => old[part]);
      if (im.length === 0) {
        const [alpha, beta, gamma] = firstThree(re);
        mixThree(out, alpha, fresh, beta, first, gamma, second);
        rest.forEach((old, i) => addScaled(out, re[i + 2], old));
      } else {
        mixThreeComplex(out, [fresh, first, second], firstThree(re), firstThree(im));
        rest.forEach((old, i) => addComplexScaled(out, re[i + 2], im[i + 2], old));
      }
    }
  }

  private keep(estimate: Estimate): void {
    this.window.push(estimate);
    if (this.window.length >= this.length) this.window.shift();
  }

  private spare(): Estimate {
    const free = this.buffers.find((buffer) => buffer !== this.current && !this.window.includes(buffer));
    if (free) return free;
    const { inputLength, outputLength } = this.system.operator;
    const fresh = {
      x: this.system.workspace.zeros(inputLength),
      residual: this.system.workspace.zeros(outputLength),
      variance: 0,
    };
    this.buffers.push(fresh);
    return fresh;
  }
}
