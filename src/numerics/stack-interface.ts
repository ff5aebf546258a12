/** How many sums `combineBlock` forms in one pass. */
export const BLOCK = 16;

/** Numbered slots for vectors of one length: a solver's memory, and the sums over it. */
export interface VectorStack {
  set(slot: number, vector: Float64Array): void;
  /** out = Σ weights[k] · slot slots[k] */
  combine(out: Float64Array, slots: readonly number[], weights: ArrayLike<number>): void;
  /** Slot firstSlot + s becomes Σ weights[k·BLOCK + s] · slot slots[k], for every s < BLOCK. */
  combineBlock(firstSlot: number, slots: readonly number[], weights: Float64Array): void;
  /** The real inner product of `vector` with each slot. */
  dots(slots: readonly number[], vector: Float64Array): Float64Array;
  /** Call once, after the last use. */
  release(): void;
}
