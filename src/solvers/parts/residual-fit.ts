import { type NumberFormat, type Row, rowFrom } from '../../numerics/formats/format.ts';
import { requireInRange } from '../failure.ts';
import type { InnerStep, System } from '../solver.ts';
import { CovarianceHistory } from './covariance-history.ts';
import type { DampedEstimate } from './damped-estimate.ts';
import type { Orthogonaliser } from './orthogonaliser.ts';

/** An estimate whose error the earlier ones explain to within this share of the first variance gets ω = 0. */
const DEPENDENT_SHARE = 1e-12;

/**
 * ω without moments, for CG. Since ⟨z_k, u⟩/N → ⟨noise, u⟩/N + Σ v_{k,j}·ω_j, it solves Vω = Zᴴu/N − ⟨noise, u⟩/N,
 * and follows ⟨noise, u⟩ by the same recursion as u. This is the project's own derivation: it has not been checked
 * against the approximation of Skuratovs and Davies that the paper cites.
 */
export class ResidualFit<T> implements Orthogonaliser<T> {
  private readonly system: System;
  private readonly format: NumberFormat<T>;
  private readonly history: CovarianceHistory;
  /** V = L·D·Lᵀ, one row more each outer iteration. A dependent row has 0 in place of 1/D. */
  private readonly lower: Row<T>[] = [];
  private readonly inversePivots: Row<T>;
  private threshold = 0;
  private latest: Row<T>;
  private noiseInIterate = 0;
  private noiseInDirection = 0;

  constructor(system: System, format: NumberFormat<T>, damped: DampedEstimate, iterations: number) {
    this.system = system;
    this.format = format;
    this.history = new CovarianceHistory(system.workspace, damped, iterations);
    this.inversePivots = format.zeros(iterations);
    this.latest = format.zeros(0);
  }

  begin(): void {
    const { format, lower } = this;
    const covariances = this.history.record().reverse();
    const t = lower.length;
    if (t === 0) this.threshold = DEPENDENT_SHARE * covariances[0];
    const solved = this.forwardSubstitute(covariances);
    const row = format.zeros(t);
    format.multiply(row, solved, 0, this.inversePivots, t);
    const pivot = format.sub(solved[t], format.dot(row, 0, solved, 0, t));
    if (Math.abs(format.toNumber(pivot)) > this.threshold) this.inversePivots[t] = format.div(format.from(1), pivot);
    lower.push(row);
  }

  advance({ direction, stepSize, variance }: InnerStep, u: Float64Array): void {
    const { format, lower } = this;
    const { n, m, noiseVariance } = this.system;
    const normaliser = format.toNumber(format.sum(this.latest, this.latest.length));
    this.noiseInDirection =
      noiseVariance * (m / n - this.noiseInIterate - variance * normaliser) + direction * this.noiseInDirection;
    this.noiseInIterate += stepSize * this.noiseInDirection;

    const omega = this.forwardSubstitute(
      this.history
        .products(u)
        .reverse()
        .map((product) => product / n - this.noiseInIterate),
    );
    format.multiply(omega, omega, 0, this.inversePivots, omega.length);
    for (let k = omega.length - 1; k >= 0; k--) {
      requireInRange(format, omega[k], `ω_{t,${k + 1}}`);
      format.addScaled(omega, 0, format.sub(format.from(0), omega[k]), lower[k], 0, k);
    }
    this.latest = omega;
  }

  omega(): Row<T> {
    return this.latest;
  }

  private forwardSubstitute(rightSide: Float64Array): Row<T> {
    const { format } = this;
    const solution = rowFrom(format, rightSide);
    this.lower.forEach((row, k) => (solution[k] = format.sub(solution[k], format.dot(row, 0, solution, 0, k))));
    return solution;
  }
}
