import { simdStack } from './simd/simd-stack.ts';
import { BLOCK, type VectorStack } from './stack-interface.ts';
import { addScaled, dot } from './vectors.ts';

export function plainStack(length: number): VectorStack {
  const vectors: Float64Array[] = [];
  const at = (slot: number): Float64Array => (vectors[slot] ??= new Float64Array(length));
  return {
    set: (slot, vector) => at(slot).set(vector),
    combine(out, slots, weights) {
      out.fill(0);
      slots.forEach((slot, k) => addScaled(out, weights[k], at(slot)));
    },
    combineBlock(firstSlot, slots, weights) {
      for (let s = 0; s < BLOCK; s++) at(firstSlot + s).fill(0);
      slots.forEach((slot, k) => {
        for (let s = 0; s < BLOCK; s++) addScaled(at(firstSlot + s), weights[k * BLOCK + s], at(slot));
      });
    },
    dots: (slots, vector) => Float64Array.from(slots, (slot) => dot(at(slot), vector)),
    release() {
      vectors.length = 0;
    },
  };
}

export function vectorStack(capacity: number, length: number): VectorStack {
  return simdStack(capacity, length) ?? plainStack(length);
}

/** The slots 0, 1, …, count − 1. */
export function firstSlots(count: number): number[] {
  return [...Array(count).keys()];
}
