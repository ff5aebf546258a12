// The non-linear estimator: the denoiser, its Onsager correction, and damping. Algorithm 1, lines 18 to 23.
import { cholesky, choleskySolve } from '../../numerics/linalg/cholesky.ts';
import { combine, dot, imaginaryDot, mix } from '../../numerics/linalg/vectors.ts';
import type { System } from '../solver.ts';
import { requireVariance } from './failure.ts';

/** Line 18 in TeX, for an input of that name. */
export const nleEquation = (r: string): string =>
  String.raw`\output{\hat x_t} = \denoiser{\mathrm E[\x{x} \mid \input{${r}}]},\quad \correction{\phi_t} \propto \output{\hat x_t} \correction{{} - (\hat v_t/v^\gamma_t)\, ${r}}`;

/** Lines 18 to 23 in TeX. */
export const DAMPED_OUTPUT = [
  nleEquation('r_t'),
  String.raw`\correction{x_{t+1}} = \damping{[x_{t-L+2}, \dots, x_t, \correction{\phi_t}]\,\zeta_{t+1}}`,
];

/** φ_t, line 18. */
export class Nle {
  /** x̂_t, the posterior mean. */
  readonly xHat: Float64Array;
  /** x_{t+1} = φ_t(r_t), whose error is orthogonal to that of r_t, and its variance (44). At first x_1 = 0. */
  readonly x: Float64Array;
  v = 1;
  /** The denoiser's mean slope v̂/v^γ, so that x̂_t = slope·r_t + (1 − slope)·x_{t+1}. It is 0 where v̂ ≥ v^γ. */
  slope = 0;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    [this.xHat, this.x] = [0, 1].map(() => system.workspace.zeros(system.operator.inputLength));
  }

  run(r: Float64Array, vGamma: number): void {
    const { denoise, report } = this.system;
    const reported = denoise(this.xHat, r, requireVariance(vGamma, 'the error variance of the denoiser’s input'));
    // Not in the paper: after exact recovery v̂ would be 0, and is raised to the rounding error of r_t.
    const floor = vGamma * Number.EPSILON ** 2;
    if (reported < floor) report('certain');
    const vHat = requireVariance(Math.max(reported, floor), 'the posterior variance', 'denoiser');
    if (vHat < vGamma) {
      // x_{t+1} = (x̂/v̂ − r/v^γ) / (1/v̂ − 1/v^γ)
      mix(this.x, vGamma / (vGamma - vHat), this.xHat, -vHat / (vGamma - vHat), r);
      [this.v, this.slope] = [vHat * (vGamma / (vGamma - vHat)), vHat / vGamma];
    } else {
      // Not in the paper: the correction would give a negative variance, so x̂_t goes on without it.
      report('extrinsic');
      this.x.set(this.xHat);
      [this.v, this.slope] = [vHat, 0];
    }
  }
}

/**
 * (26): the error covariance of two estimates, from the inner product of their residuals, which holds the noise's
 * power `noiseWeight` times.
 */
export type Covariance = (product: number, noiseWeight?: number) => number;

export function residualCovariance({ n: N, m: M, noiseVariance: sigma2 }: System, w0: number): Covariance {
  return (product, noiseWeight = 1) => (product - noiseWeight * M * sigma2) / N / w0;
}

interface Estimate {
  readonly x: Float64Array;
  /** y − Ax */
  readonly z: Float64Array;
  /** The error variance of x. */
  v: number;
}

/** Damping over the last L estimates, lines 19 to 23. Line 24 is never formed: (28) gives what `weigh` needs of it. */
export class Damping {
  /** x_t */
  current: Estimate;
  readonly covariance: Covariance;
  private readonly system: System;
  private readonly L: number;
  /** The last L − 1 results of damping. */
  private window: Estimate[] = [];
  private readonly buffers: Estimate[] = [];

  /** Lines 8 and 9: x_1 = 0, so z_1 = y. */
  constructor(system: System, L: number, w0: number) {
    this.system = system;
    this.L = L;
    this.covariance = residualCovariance(system, w0);
    const first = (this.current = this.spare());
    first.z.set(system.y);
    const v = this.covariance(dot(first.z, first.z));
    if (!(v > 0)) system.report('variance');
    first.v = v > 0 ? v : 1;
    this.keep(first);
  }

  /** Takes φ_t(r_t), at the cost of one matvec, and makes x_{t+1} the current estimate. */
  accept(phi: Nle): void {
    const { system, window, covariance } = this;
    const next = this.spare();
    // Line 19: z_{t+1} = y − A φ_t(r_t), and its variance by (26).
    system.operator.apply(next.z, phi.x);
    mix(next.z, 1, system.y, -1, next.z);
    const v = covariance(dot(next.z, next.z));
    // Lines 21 and 22.
    const zeta = v <= 0 ? null : this.weigh(next.z, requireVariance(v, 'the error variance of the estimate', 'output'));
    if (zeta) {
      // Line 23. The new estimate comes first in these sums, and last in ζ.
      const [re, im] = [zeta.re, zeta.im].map((part) => [...part.slice(-1), ...part.slice(0, -1)]);
      combine(next.x, [phi.x, ...window.map(({ x }) => x)], re, im);
      combine(next.z, [next.z, ...window.map(({ z }) => z)], re, im);
      next.v = zeta.v;
      this.keep(next);
    } else {
      // The back-off of the footnote to (27): the better of φ_t(r_t) and x_t goes on undamped. It does not join the
      // window, whose covariances (28) hold only of damped estimates. If (26) is not positive, v is the denoiser's (44).
      system.report(v <= 0 ? 'variance' : 'backoff');
      if (v >= this.current.v) return;
      next.x.set(phi.x);
      next.v = v <= 0 ? phi.v : v;
    }
    this.current = next;
  }

  /** Line 21: V, for the window and then the new estimate. By (28), two damped estimates share the later one's variance. */
  private weigh(z: Float64Array, v: number): Zeta | null {
    const { window, covariance } = this;
    const last = window.map((old) => covariance(dot(old.z, z)));
    const re = [...window.map((_, i) => [...window.map((_, j) => window[Math.max(i, j)].v), last[i]]), [...last, v]];
    if (this.system.field === 'real') return dampingVector(re);
    // The noise has no share in the imaginary parts.
    const twist = window.map((old) => covariance(imaginaryDot(old.z, z), 0));
    const im = [...twist.map((value) => [...twist.map(() => 0), value]), [...twist.map((value) => -value), 0]];
    return dampingVector(re, im);
  }

  private keep(estimate: Estimate): void {
    if (this.window.push(estimate) >= this.L) this.window.shift();
  }

  private spare(): Estimate {
    const { operator: A, workspace } = this.system;
    const free = this.buffers.find((buffer) => buffer !== this.current && !this.window.includes(buffer));
    if (!free) this.buffers.push({ x: workspace.zeros(A.inputLength), z: workspace.zeros(A.outputLength), v: 0 });
    return free ?? this.spare();
  }
}

/** ζ = re + i·im, and the variance of the estimate that it makes. */
interface Zeta {
  readonly re: readonly number[];
  readonly im: readonly number[];
  readonly v: number;
}

/** A matrix counts as safely positive definite when its least eigenvalue exceeds this share of its trace. */
const SAFE_SHARE = 1e-14;

/** (27) and (28), line 22: ζ = V⁻¹1 / 1ᵀV⁻¹1 and v = 1 / 1ᵀV⁻¹1. Null unless V = re + i·im is safely positive definite. */
export function dampingVector(re: readonly number[][], im?: readonly number[][]): Zeta | null {
  const size = re.length;
  // A Hermitian system is a real one of twice the size.
  const V = im
    ? [...re.map((row, i) => [...row, ...im[i].map((x) => -x)]), ...re.map((row, i) => [...im[i], ...row])]
    : re;
  const trace = re.reduce((total, row, i) => total + row[i], 0);
  const factor = cholesky(V, SAFE_SHARE * trace) && cholesky(V);
  if (!factor) return null;
  const ones = V.map((_, i) => (i < size ? 1 : 0));
  const solution = choleskySolve(factor, ones);
  const v = 1 / solution.slice(0, size).reduce((total, x) => total + x, 0);
  const zeta = solution.map((x) => x * v);
  return { re: zeta.slice(0, size), im: zeta.slice(size), v };
}
