import type { VectorStack } from './stack-interface.ts';
import { ringSlots } from './vector-stack.ts';
import type { Workspace } from './workspace.ts';

/** The last `capacity` vectors of a sequence. Weights and products are listed oldest first. */
export class History {
  /** The ring, and then any spare slots. */
  readonly stack: VectorStack;
  private readonly capacity: number;
  private seen = 0;

  constructor(workspace: Workspace, capacity: number, length: number, spareSlots = 0) {
    this.stack = workspace.stack(capacity + spareSlots, length);
    this.capacity = capacity;
  }

  push(vector: Float64Array): void {
    this.stack.set(this.seen++ % this.capacity, vector);
  }

  /** out = Σ weights[k] · vector k */
  combine(out: Float64Array, weights: ArrayLike<number>): void {
    this.stack.combine(out, this.slots(), weights);
  }

  /** The real inner product of each with `vector`. */
  dots(vector: Float64Array): Float64Array {
    return this.stack.dots(this.slots(), vector);
  }

  slots(): number[] {
    return ringSlots(this.seen - 1, Math.min(this.seen, this.capacity), this.capacity).reverse();
  }
}
