import { fp64 } from '../../numerics/formats/fp64.ts';
import { BLOCK, type VectorStack } from '../../numerics/stack-interface.ts';
import { vectorStack } from '../../numerics/vector-stack.ts';
import type { MemoryTraces } from './memory-traces.ts';

/** The slots of a ring that holds estimate i in slot i mod capacity, for the `count` up to `newest`, newest first. */
export function ringSlots(newest: number, count: number, capacity: number): number[] {
  const slots: number[] = [];
  for (let lag = 0; lag < count; lag++) slots.push((newest - lag) % capacity);
  return slots;
}

/**
 * Σ p_{t,i}·x_i over the last ℓ estimates, which are all that it holds.
 *
 * Every old ϑ_{t,i} shrinks by the same factor each iteration, so the share of the estimates known now in the next
 * BLOCK sums is formed in one pass over them. Other formats round each p_{t,i} on its own, and take the plain sum.
 */
export class MemorySum<T> {
  private readonly stack: VectorStack;
  private readonly capacity: number;
  private readonly traces: MemoryTraces<T>;
  private newest = -1;
  private block: { start: number; decay: number } | null = null;

  constructor(capacity: number, length: number, traces: MemoryTraces<T>) {
    this.stack = vectorStack(capacity + BLOCK, length);
    this.capacity = capacity;
    this.traces = traces;
  }

  remember(x: Float64Array): void {
    this.stack.set(++this.newest % this.capacity, x);
  }

  /** `weights` (p) and `discounts` (ϑ) are listed newest first; `decay` is what the old ϑ were just multiplied by. */
  form(out: Float64Array, weights: Float64Array, discounts: ArrayLike<T>, decay: number): void {
    const slots = ringSlots(this.newest, weights.length, this.capacity);
    if (this.block && this.newest - this.block.start < BLOCK) this.block.decay *= decay;
    else this.block = this.startBlock(slots, discounts);
    if (!this.block) return this.stack.combine(out, slots, weights);
    const age = this.newest - this.block.start;
    this.stack.combine(
      out,
      [...slots.slice(0, age), this.capacity + age],
      [...weights.subarray(0, age), this.block.decay],
    );
  }

  release(): void {
    this.stack.release();
  }

  private startBlock(slots: readonly number[], discounts: ArrayLike<T>): { start: number; decay: number } | null {
    const { format, table, free } = this.traces;
    const lastLag = Math.min(slots.length + BLOCK - 1, this.capacity) - 1;
    if ((format as unknown) !== fp64 || slots.length <= BLOCK || !(free || lastLag < table.count)) return null;
    const weights = new Float64Array(slots.length * BLOCK);
    for (let lag = 0; lag < slots.length; lag++) {
      for (let ahead = 0; ahead < BLOCK && lag + ahead <= lastLag; ahead++) {
        weights[lag * BLOCK + ahead] = (discounts[lag] as number) * (table.at(lag + ahead) as number);
      }
    }
    if (!weights.every(Number.isFinite)) return null;
    this.stack.combineBlock(this.capacity, slots, weights);
    return { start: this.newest, decay: 1 };
  }
}
