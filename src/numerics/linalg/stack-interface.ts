/** How many vectors make a group, and how many sums `combineGroups` forms in one pass. */
export const BLOCK = 16;

/** Numbered slots for vectors of one length: a solver's memory, and the sums over it. */
export interface VectorStack {
  set(slot: number, vector: Float64Array): void;
  /** out = Σ weights[k] · slot slots[k] */
  combine(out: Float64Array, slots: readonly number[], weights: ArrayLike<number>): void;
  /**
   * Fills the BLOCK slots from `group` on with a group, which only `combineGroups` can read. Its vector k is
   * factors[k] · slot BLOCK − 1 − k.
   */
  keepGroup(group: number, factors: ArrayLike<number>): void;
  /** Each slot s < BLOCK becomes Σ weights[2·BLOCK·g + k + s] · vector k of groups[g]. */
  combineGroups(groups: readonly number[], weights: Float64Array): void;
  /** The real inner product of `vector` with each slot. */
  dots(slots: readonly number[], vector: Float64Array): Float64Array;
  /**
   * Gives the inner products of slots[k] with the two slots of `pair` at 2k and 2k + 1. In the same pass, slot `target`
   * becomes Σ weights[k] · slot slots[k].
   */
  dotsAndCombine(
    slots: readonly number[],
    pair: readonly [number, number],
    target: number,
    weights: readonly number[],
  ): Float64Array;
}
