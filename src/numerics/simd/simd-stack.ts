import { BLOCK, type VectorStack } from '../stack-interface.ts';
import { acquireArena, releaseArena } from './arena.ts';

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export function simdStack(capacity: number, length: number): VectorStack | null {
  const size = roundUp(8 * length, 64);
  // Vectors a power of two apart would all fall in the same cache sets.
  const stride = size + 320;
  const listLength = roundUp(capacity, 16);
  const weightsAt = 4 * listLength;
  // A weight and two inner products for each slot.
  const numberCount = 3 * listLength;
  const zeroAt = weightsAt + 8 * numberCount;
  const scratchAt = zeroAt + stride;
  const addressOf = (slot: number): number => scratchAt + (slot + 1) * stride;

  const arena = acquireArena(addressOf(capacity));
  if (!arena) return null;
  const { buffer, kernels } = arena;
  const addresses = new Uint32Array(buffer, 0, listLength);
  const numbers = new Float64Array(buffer, weightsAt, numberCount);
  const scratch = new Float64Array(buffer, scratchAt, length);
  new Float64Array(buffer, zeroAt, size / 8).fill(0);

  function write(address: number, vector: Float64Array): void {
    const padded = new Float64Array(buffer, address, size / 8);
    padded.set(vector);
    padded.fill(0, length);
  }

  // A pass that starts where the last one ended finds those vectors still in the cache.
  let backwards = false;

  /** Lists the slots for a kernel, padded with the zero vector to a multiple of four. */
  function list(slots: readonly number[], reversed: boolean): number {
    const count = roundUp(slots.length, 4);
    for (let k = 0; k < count; k++) addresses[k] = k < slots.length ? addressOf(slots[k]) : zeroAt;
    if (reversed) addresses.subarray(0, slots.length).reverse();
    return count;
  }

  function listWeighted(slots: readonly number[], weights: ArrayLike<number>): number {
    const count = list(slots, (backwards = !backwards));
    for (let k = 0; k < slots.length; k++) numbers[backwards ? slots.length - 1 - k : k] = weights[k];
    numbers.fill(0, slots.length, count);
    return count;
  }

  return {
    set: (slot, vector) => write(addressOf(slot), vector),
    combine(out, slots, weights) {
      kernels.combine(scratchAt, 0, weightsAt, listWeighted(slots, weights), size);
      out.set(scratch);
    },
    keepGroup(group, factors) {
      for (let k = 0; k < BLOCK; k++) numbers[k] = factors[k];
      kernels.interleave(addressOf(group), addressOf(BLOCK - 1), stride, weightsAt, size);
    },
    combineGroups(groups, weights) {
      list(groups, false);
      numbers.set(weights);
      kernels.combineGroups(addressOf(0), stride, 0, weightsAt, groups.length, size);
    },
    dots(slots, vector) {
      write(scratchAt, vector);
      kernels.dots(weightsAt, 0, scratchAt, list(slots, (backwards = !backwards)), size);
      const products = numbers.slice(0, slots.length);
      return backwards ? products.reverse() : products;
    },
    dotsAndCombine(slots, [first, second], target, weights) {
      const count = listWeighted(slots, weights);
      const [sum, productsAt] = [addressOf(target), weightsAt + 8 * count];
      kernels.dotsAndCombine(productsAt, sum, 0, addressOf(first), addressOf(second), weightsAt, count, size);
      const products = new Float64Array(2 * slots.length);
      for (let k = 0; k < slots.length; k++) {
        const from = count + 2 * (backwards ? slots.length - 1 - k : k);
        products[2 * k] = numbers[from];
        products[2 * k + 1] = numbers[from + 1];
      }
      return products;
    },
    release: () => releaseArena(arena),
  };
}
