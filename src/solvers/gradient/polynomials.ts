// The orthogonalisation parameters ω_{t,k}. By Lemma 8, p = Σ C_{t,k}·z_k and u = Σ D_{t,k}·z_k for polynomials C and D
// in AAᴴ, and ω_{t,k} is a trace of D_{t,k}. Every operation here is rounded to the chosen format.
//
// A 0 after a row is where to start in it: addScaled(a, 0, w, b, 0, n) adds w·b to a, over their first n entries.
import type { NumberFormat, Row } from '../../numerics/formats/format.ts';
import { dotBy, type Summation } from '../../numerics/summation.ts';
import { requireInRange } from '../shared/failure.ts';
import type { InnerStep, Method } from '../solver.ts';
import type { Basis } from './bases.ts';

/** Follows the inner steps of a gradient method, to give the ω_{t,k} that cancel each x_k out of Aᴴu. */
export interface Weights<T> {
  /** Starts an outer iteration. */
  begin(): void;
  advance(step: InnerStep): void;
  /** Oldest first. It throws if one is out of the format's range. The summation is sequential unless given. */
  omega(summation?: Summation): Row<T>;
}

/** Weights that are traces of polynomials, and can be laid open. */
export interface Expansion<T> extends Weights<T> {
  /** To follow one z_k alone, call `begin` once, and say `newest` = false for the steps of later iterations. */
  advance(step: InnerStep, newest?: boolean): void;
  /** Makes the moments or rows that the steps so far will need. */
  prepare(): void;
  /** The same as `omega`, whatever they come to. */
  sums(summation?: Summation): Row<T>;
  /** The terms of one of them. */
  terms(k: number): Row<T>;
}

/** C_{t,k} and D_{t,k} for one k, as the coefficient vectors of Lemma 9. */
export class PolynomialPair<T> {
  /** How many coefficients are in use. The rest are zero, which is the paper's padding R. */
  count = 0;
  d: Row<T>;
  private c: Row<T>;
  /** d − s of (69a): what the last step added to d. Only methods with momentum keep it. */
  private deltaD: Row<T> | null;
  private readonly basis: Basis<T>;
  private readonly sigma2: number;

  constructor(basis: Basis<T>, sigma2: number, hasMomentum: boolean) {
    this.basis = basis;
    this.sigma2 = sigma2;
    [this.c, this.d] = [0, 1].map(() => basis.format.zeros(0));
    this.deltaD = hasMomentum ? basis.format.zeros(0) : null;
  }

  /** (69), for one inner step. `newest` is δ_{t,k}: z_k is in the residual only when k = t. */
  advance({ eta, beta, theta, alpha, v }: InnerStep, newest: boolean): void {
    const count = this.count++;
    this.reserve();
    const { basis, c, d, deltaD, sigma2 } = this;
    const { format } = basis;
    const { from, add, mul } = format;
    /** c −= weight·(σ² + v·λ)·polynomial. In the power basis, multiplying by λ is the paper's shift L. */
    function subtractW(weight: number, polynomial: Row<T>): void {
      format.addScaled(c, 0, mul(from(-weight), from(sigma2)), polynomial, 0, count);
      basis.addTimesLambda(c, mul(from(-weight), from(v)), polynomial, count);
    }

    // c = δ + β c − (σ² + v·λ) d̂ (69c), with d̂ = d + η (d − s) (69b).
    format.scale(c, from(beta), count);
    subtractW(1, d);
    if (deltaD && eta !== 0) subtractW(eta, deltaD);
    if (newest) c[0] = add(c[0], from(1));

    // d = d + θ (d − s) + α c (69d)
    if (!deltaD) return format.addScaled(d, 0, from(alpha), c, 0, count + 1);
    format.scale(deltaD, from(theta), count);
    format.addScaled(deltaD, 0, from(alpha), c, 0, count + 1);
    format.addScaled(d, 0, from(1), deltaD, 0, count + 1);
  }

  /** (71b): ω_{t,k} = Σ d_j·λ_{j+1}. This is the sum that cancels. The paper adds its terms in sequence. */
  omega(summation: Summation = 'sequential'): T {
    const { format, moments } = this.basis;
    moments.at(this.count - 1);
    return dotBy(summation, format, this.d, moments.values, this.count);
  }

  /** The terms τ of that sum. */
  terms(): Row<T> {
    const { format, moments } = this.basis;
    const terms = format.zeros(this.count);
    moments.at(this.count - 1);
    format.multiply(terms, this.d, 0, moments.values, this.count);
    return terms;
  }

  private reserve(): void {
    if (this.count <= this.d.length) return;
    const { format } = this.basis;
    const grown = (row: Row<T>): Row<T> => {
      const longer = format.zeros(Math.ceil(1.25 * this.count) + 16);
      format.copy(longer, row, row.length);
      return longer;
    };
    [this.c, this.d] = [grown(this.c), grown(this.d)];
    this.deltaD &&= grown(this.deltaD);
  }
}

/** The pairs of every k. */
export class Polynomials<T> implements Expansion<T> {
  private readonly pairs: PolynomialPair<T>[] = [];
  private readonly basis: Basis<T>;
  private readonly sigma2: number;
  private readonly method: Method;

  constructor(basis: Basis<T>, sigma2: number, method: Method) {
    this.basis = basis;
    this.sigma2 = sigma2;
    this.method = method;
  }

  begin(): void {
    if (!this.method.warmStart) this.pairs.length = 0;
    this.pairs.push(new PolynomialPair(this.basis, this.sigma2, this.method.hasMomentum));
  }

  advance(step: InnerStep, newest = true): void {
    this.pairs.forEach((pair, k) => pair.advance(step, newest && k === this.pairs.length - 1));
  }

  prepare(): void {
    this.basis.moments.at(this.pairs[0].count - 1);
  }

  sums(summation?: Summation): Row<T> {
    const omega = this.basis.format.zeros(this.pairs.length);
    this.pairs.forEach((pair, k) => (omega[k] = pair.omega(summation)));
    return omega;
  }

  terms(k: number): Row<T> {
    return this.pairs[k].terms();
  }

  omega(summation?: Summation): Row<T> {
    const { format, moments, momentName } = this.basis;
    for (let j = 0; j < this.pairs[0].count; j++) {
      if (!format.isFinite(moments.at(j))) requireInRange(format, moments.at(j), momentName(j));
    }
    return requireWeights(format, this.sums(summation));
  }
}

export function requireWeights<T>(format: NumberFormat<T>, omega: Row<T>): Row<T> {
  for (let k = 0; k < omega.length; k++) {
    if (!format.isFinite(omega[k])) requireInRange(format, omega[k], `a term of ω_{t,${k + 1}}`);
  }
  return omega;
}
