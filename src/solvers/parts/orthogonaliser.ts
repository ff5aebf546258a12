import type { Row } from '../../numerics/formats/format.ts';
import { requireInRange } from '../failure.ts';
import type { InnerStep } from '../solver.ts';
import type { Basis } from './bases.ts';
import { PolynomialPair } from './polynomial-pair.ts';

/** Follows the inner steps of a gradient method, to give the ω_{t,k} that cancel each x_k out of Aᴴu. */
export interface Orthogonaliser<T> {
  /** Starts an outer iteration. */
  begin(): void;
  /** Takes an inner step, and the u that it led to. */
  advance(step: InnerStep, u: Float64Array): void;
  /** Oldest first. */
  omega(): Row<T>;
}

/** The paper's way: ω is the trace of a polynomial. Without a warm start, only the newest z_k matters. */
export class PolynomialOrthogonaliser<T> implements Orthogonaliser<T> {
  readonly pairs: PolynomialPair<T>[] = [];
  private readonly basis: Basis<T>;
  private readonly noiseVariance: number;
  private readonly method: { readonly warmStart: boolean; readonly hasMomentum: boolean };

  constructor(basis: Basis<T>, noiseVariance: number, method: { warmStart: boolean; hasMomentum: boolean }) {
    this.basis = basis;
    this.noiseVariance = noiseVariance;
    this.method = method;
  }

  begin(): void {
    if (!this.method.warmStart) this.pairs.length = 0;
    this.pairs.push(new PolynomialPair(this.basis, this.noiseVariance, this.method.hasMomentum));
  }

  advance(step: InnerStep): void {
    this.pairs.forEach((pair, k) => pair.advance(step, k === this.pairs.length - 1));
  }

  omega(): Row<T> {
    const { format, moments } = this.basis;
    for (let j = 0; j < this.pairs[0].count; j++) {
      if (!format.isFinite(moments.at(j))) requireInRange(format, moments.at(j), this.basis.momentName(j));
    }
    const omega = format.zeros(this.pairs.length);
    this.pairs.forEach((pair, k) => {
      omega[k] = pair.trace();
      if (!format.isFinite(omega[k])) requireInRange(format, omega[k], `a term of ω_{t,${k + 1}}`);
    });
    return omega;
  }
}
