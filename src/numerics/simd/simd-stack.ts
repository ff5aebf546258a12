import { BLOCK, type VectorStack } from '../linalg/stack-interface.ts';
import { type Arena, vectorBytes } from './arena.ts';

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** For each slot an address, a weight and two inner products. */
const tableBytes = (capacity: number): number => (4 + 3 * 8) * roundUp(capacity, 16);

/** Its tables, a scratch vector and the slots. */
export function stackBytes(capacity: number, length: number): number {
  return tableBytes(capacity) + (capacity + 1) * vectorBytes(length);
}

/** A stack in an arena, from that address. It copies any operand that the arena does not hold. */
export function simdStack({ buffer, kernels }: Arena, listAt: number, capacity: number, length: number): VectorStack {
  const size = roundUp(8 * length, 64);
  const stride = vectorBytes(length);
  const addresses = new Uint32Array(buffer, listAt, roundUp(capacity, 16));
  const weightsAt = listAt + addresses.byteLength;
  const numbers = new Float64Array(buffer, weightsAt, 3 * addresses.length);
  const scratch = new Float64Array(buffer, listAt + tableBytes(capacity), length);
  const firstAt = scratch.byteOffset + stride;
  const addressOf = (slot: number): number => firstAt + slot * stride;

  function write(address: number, vector: Float64Array): number {
    const padded = new Float64Array(buffer, address, size / 8);
    padded.set(vector);
    padded.fill(0, length);
    return address;
  }

  // A pass that starts where the last one ended finds those vectors still in the cache.
  let backwards = false;

  /** Lists the slots for a kernel, and the last again up to a multiple of four: the repeats come from the cache. */
  function list(slots: readonly number[], reversed: boolean): number {
    const count = roundUp(slots.length, 4);
    for (let k = 0; k < slots.length; k++) addresses[reversed ? slots.length - 1 - k : k] = addressOf(slots[k]);
    addresses.fill(addresses[slots.length - 1], slots.length, count);
    return count;
  }

  function listWeighted(slots: readonly number[], weights: ArrayLike<number>): number {
    const count = list(slots, (backwards = !backwards));
    for (let k = 0; k < slots.length; k++) numbers[backwards ? slots.length - 1 - k : k] = weights[k];
    numbers.fill(0, slots.length, count);
    return count;
  }

  return {
    set: (slot, vector) => void write(addressOf(slot), vector),
    combine(out, slots, weights) {
      const target = out.buffer === buffer ? out : scratch;
      kernels.combine(target.byteOffset, listAt, weightsAt, listWeighted(slots, weights), size);
      if (target !== out) out.set(target);
    },
    keepGroup(group, factors) {
      for (let k = 0; k < BLOCK; k++) numbers[k] = factors[k];
      kernels.interleave(addressOf(group), addressOf(BLOCK - 1), stride, weightsAt, size);
    },
    combineGroups(groups, weights) {
      list(groups, false);
      numbers.set(weights);
      kernels.combineGroups(addressOf(0), stride, listAt, weightsAt, groups.length, size);
    },
    dots(slots, vector) {
      const vectorAt = vector.buffer === buffer ? vector.byteOffset : write(scratch.byteOffset, vector);
      kernels.dots(weightsAt, listAt, vectorAt, list(slots, (backwards = !backwards)), size);
      const products = numbers.slice(0, slots.length);
      return backwards ? products.reverse() : products;
    },
    dotsAndCombine(slots, [first, second], target, weights) {
      const count = listWeighted(slots, weights);
      const [sum, productsAt] = [addressOf(target), weightsAt + 8 * count];
      kernels.dotsAndCombine(productsAt, sum, listAt, addressOf(first), addressOf(second), weightsAt, count, size);
      const products = new Float64Array(2 * slots.length);
      for (let k = 0; k < slots.length; k++) {
        const from = count + 2 * (backwards ? slots.length - 1 - k : k);
        products[2 * k] = numbers[from];
        products[2 * k + 1] = numbers[from + 1];
      }
      return products;
    },
  };
}
