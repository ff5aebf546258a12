import type { VectorStack } from '../../numerics/stack-interface.ts';
import { vectorStack } from '../../numerics/vector-stack.ts';
import type { DampedEstimate } from './damped-estimate.ts';
import { ringSlots } from './memory-sum.ts';

/** The last residuals, which give the error covariance of the current estimate with each earlier one. */
export class CovarianceHistory {
  private readonly stack: VectorStack;
  private readonly capacity: number;
  private readonly damped: DampedEstimate;
  private newest = -1;

  constructor(damped: DampedEstimate, capacity: number) {
    this.damped = damped;
    this.capacity = capacity;
    this.stack = vectorStack(capacity, damped.current.residual.length);
  }

  /** Remembers the current estimate, and gives Re v_{t,t−s} at index s. */
  record(): Float64Array {
    const { residual, variance } = this.damped.current;
    this.stack.set(++this.newest % this.capacity, residual);
    const covariances = this.products(residual).map((product) => this.damped.covariance(product));
    covariances[0] = variance;
    return covariances;
  }

  /** Re⟨z_{t−s}, vector⟩ at index s. */
  products(vector: Float64Array): Float64Array {
    return this.stack.dots(ringSlots(this.newest, Math.min(this.newest + 1, this.capacity), this.capacity), vector);
  }

  release(): void {
    this.stack.release();
  }
}
