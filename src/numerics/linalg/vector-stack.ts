import { BLOCK, type VectorStack } from './stack-interface.ts';
import { addScaled, dot, scale } from './vectors.ts';

export function plainStack(length: number): VectorStack {
  const vectors: Float64Array[] = [];
  const at = (slot: number): Float64Array => (vectors[slot] ??= new Float64Array(length));
  const combine: VectorStack['combine'] = (out, slots, weights) => {
    out.fill(0);
    slots.forEach((slot, k) => addScaled(out, weights[k], at(slot)));
  };
  return {
    set: (slot, vector) => at(slot).set(vector),
    combine,
    keepGroup(group, factors) {
      for (let k = 0; k < BLOCK; k++) scale(at(group + k), factors[k], at(BLOCK - 1 - k));
    },
    combineGroups(groups, weights) {
      for (let s = 0; s < BLOCK; s++) {
        at(s).fill(0);
        groups.forEach((group, g) => {
          for (let k = 0; k < BLOCK; k++) addScaled(at(s), weights[2 * BLOCK * g + k + s], at(group + k));
        });
      }
    },
    dots: (slots, vector) => Float64Array.from(slots, (slot) => dot(at(slot), vector)),
    dotsAndCombine(slots, pair, target, weights) {
      combine(at(target), slots, weights);
      return Float64Array.from(slots.flatMap((slot) => pair.map((other) => dot(at(slot), at(other)))));
    },
  };
}

/** The slots 0, 1, …, count − 1. */
export function firstSlots(count: number): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < count; slot++) slots.push(slot);
  return slots;
}

/** The slots of a ring that holds item i in slot i mod capacity, for the `count` up to `newest`, newest first. */
export function ringSlots(newest: number, count: number, capacity: number): number[] {
  const slots: number[] = [];
  for (let lag = 0; lag < count; lag++) slots.push((newest - lag) % capacity);
  return slots;
}
