import type { Row } from '../../numerics/formats/format.ts';
import type { InnerStep } from '../solver.ts';
import type { Basis } from './bases.ts';

/** C_{t,k} and D_{t,k} for one k: the polynomials in AAᴴ by which z_k enters the search direction p and the iterate u. */
export class PolynomialPair<T> {
  /** The coefficients d_{t,k,j}, of which the first `count` are in use. */
  iterate: Row<T>;
  count = 0;
  private direction: Row<T>;
  /** u^(i) − u^(i−1), kept only by methods with momentum. */
  private displacement: Row<T> | null;
  private readonly basis: Basis<T>;
  private readonly noiseVariance: number;

  constructor(basis: Basis<T>, noiseVariance: number, hasMomentum: boolean) {
    this.basis = basis;
    this.noiseVariance = noiseVariance;
    this.iterate = basis.format.zeros(0);
    this.direction = basis.format.zeros(0);
    this.displacement = hasMomentum ? basis.format.zeros(0) : null;
  }

  /** The paper's coefficient recursion, for one inner step. `fresh` says that k = t, so z_k is in the residual. */
  advance(step: InnerStep, fresh: boolean): void {
    const { basis, count } = this;
    const { format } = basis;
    this.reserve(count + 1);
    const { iterate, direction, displacement } = this;
    const lookAhead = displacement && step.lookAhead !== 0 ? displacement : null;

    format.scale(direction, format.from(step.direction), count);
    this.subtractCovariance(1, iterate, step.variance);
    if (lookAhead) this.subtractCovariance(step.lookAhead, lookAhead, step.variance);
    if (fresh) direction[0] = format.add(direction[0], format.from(1));

    const stepSize = format.from(step.stepSize);
    if (displacement) {
      format.scale(displacement, format.from(step.momentum), count);
      format.addScaled(displacement, 0, stepSize, direction, 0, count + 1);
      format.addScaled(iterate, 0, format.from(1), displacement, 0, count + 1);
    } else {
      format.addScaled(iterate, 0, stepSize, direction, 0, count + 1);
    }
    this.count++;
  }

  /** ω_{t,k} = Σ d_j·moment_j, summed in order. */
  trace(): T {
    const { format, moments } = this.basis;
    moments.at(this.count - 1);
    return format.dot(this.iterate, 0, moments.values, 0, this.count);
  }

  /** The terms of that sum. */
  terms(): Row<T> {
    const { format, moments } = this.basis;
    const terms = format.zeros(this.count);
    moments.at(this.count - 1);
    format.multiply(terms, this.iterate, 0, moments.values, this.count);
    return terms;
  }

  /** direction −= weight·(σ² + variance·λ)·polynomial */
  private subtractCovariance(weight: number, polynomial: Row<T>, variance: number): void {
    const { format } = this.basis;
    const times = (value: number): T => format.mul(format.from(-weight), format.from(value));
    format.addScaled(this.direction, 0, times(this.noiseVariance), polynomial, 0, this.count);
    this.basis.addTimesLambda(this.direction, times(variance), polynomial, this.count);
  }

  private reserve(length: number): void {
    if (length <= this.iterate.length) return;
    const { format } = this.basis;
    const grown = (row: Row<T>): Row<T> => {
      const longer = format.zeros(Math.ceil(1.25 * length) + 16);
      format.copy(longer, row, this.count);
      return longer;
    };
    this.iterate = grown(this.iterate);
    this.direction = grown(this.direction);
    this.displacement &&= grown(this.displacement);
  }
}
