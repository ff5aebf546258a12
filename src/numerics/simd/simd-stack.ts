import { BLOCK, type VectorStack } from '../stack-interface.ts';
import { acquireArena, releaseArena } from './arena.ts';

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export function simdStack(capacity: number, length: number): VectorStack | null {
  const size = roundUp(8 * length, 64);
  // Vectors a power of two apart would all fall in the same cache sets.
  const stride = size + 320;
  const listLength = roundUp(capacity, 16);
  const weightsAt = 4 * listLength;
  const zeroAt = weightsAt + 8 * BLOCK * listLength;
  const scratchAt = zeroAt + stride;
  const addressOf = (slot: number): number => scratchAt + (slot + 1) * stride;

  const arena = acquireArena(addressOf(capacity));
  if (!arena) return null;
  const { buffer, kernels } = arena;
  const addresses = new Uint32Array(buffer, 0, listLength);
  const numbers = new Float64Array(buffer, weightsAt, BLOCK * listLength);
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

  return {
    set: (slot, vector) => write(addressOf(slot), vector),
    combine(out, slots, weights) {
      const count = list(slots, (backwards = !backwards));
      numbers.set(weights);
      if (backwards) numbers.subarray(0, slots.length).reverse();
      numbers.fill(0, slots.length, count);
      kernels.combine(scratchAt, 0, weightsAt, count, size);
      out.set(scratch);
    },
    combineBlock(firstSlot, slots, weights) {
      list(slots, false);
      numbers.set(weights);
      kernels.combineMany(addressOf(firstSlot), stride, BLOCK, 0, weightsAt, slots.length, size);
    },
    dots(slots, vector) {
      write(scratchAt, vector);
      kernels.dots(weightsAt, 0, scratchAt, list(slots, (backwards = !backwards)), size);
      const products = numbers.slice(0, slots.length);
      return backwards ? products.reverse() : products;
    },
    release: () => releaseArena(arena),
  };
}
