import type { VectorStack } from '../../numerics/linalg/stack-interface.ts';
import { ringSlots } from '../../numerics/linalg/vector-stack.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { DampedEstimate } from './damped-estimate.ts';

/** The last residuals, which give the error covariance of the current estimate with each earlier one. */
export class CovarianceHistory {
  /** A ring of residuals, and then one slot for a weighted sum of them. */
  private readonly stack: VectorStack;
  private readonly capacity: number;
  private readonly damped: DampedEstimate;
  private newest = -1;
  private totalWeight = 0;

  constructor(workspace: Workspace, damped: DampedEstimate, capacity: number) {
    this.damped = damped;
    this.capacity = capacity;
    this.stack = workspace.stack(capacity + 1, damped.current.residual.length);
  }

  /** Remembers the current estimate, and gives Re v_{t,t−s} at index s. */
  record(): Float64Array {
    const covariances = this.products(this.remember()).map((product) => this.damped.covariance(product));
    covariances[0] = this.damped.current.variance;
    return covariances;
  }

  /**
   * Remembers the current estimate, and writes its covariances and those of the one before, each from lag 1. The same
   * pass sums the earlier residuals with these weights, newest first, for `recordFromForecast`.
   */
  recordAndForecast(latest: Float64Array, previous: Float64Array, weights: readonly number[]): void {
    this.remember();
    const [current, ...earlier] = this.slots();
    const products = this.stack.dotsAndCombine(earlier, [current, earlier[0]], this.capacity, weights);
    for (let i = 0; i < earlier.length; i++) {
      latest[i + 1] = this.damped.covariance(products[2 * i]);
      previous[i] = this.damped.covariance(products[2 * i + 1]);
    }
    this.totalWeight = weights.reduce((total, weight) => total + weight, 0);
  }

  /** Remembers the current estimate, and gives its covariance with the one before, and the weighted sum of the rest. */
  recordFromForecast(): { previous: number; forecast: number } {
    const before = this.newest % this.capacity;
    const [single, summed] = this.stack.dots([before, this.capacity], this.remember());
    return { previous: this.damped.covariance(single), forecast: this.damped.covariance(summed, this.totalWeight) };
  }

  /** Re⟨z_{t−s}, vector⟩ at index s. */
  products(vector: Float64Array): Float64Array {
    return this.stack.dots(this.slots(), vector);
  }

  private remember(): Float64Array {
    const { residual } = this.damped.current;
    this.stack.set(++this.newest % this.capacity, residual);
    return residual;
  }

  private slots(): number[] {
    return ringSlots(this.newest, Math.min(this.newest + 1, this.capacity), this.capacity);
  }
}
