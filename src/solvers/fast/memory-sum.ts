import { BLOCK } from '../../numerics/linalg/stack-interface.ts';
import { firstSlots, ringSlots } from '../../numerics/linalg/vector-stack.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { Memory, MemorySum, MemoryTraces } from '../gd-mamp/memory.ts';

/**
 * Every old ϑ_{t,i} shrinks by the same factor each iteration, so the share of the estimates known now in the next
 * BLOCK sums is formed in one pass over them. The first BLOCK slots hold those shares, and each, once used, takes a new
 * estimate. When all are estimates they join the ring of groups that follows.
 */
export function memorySum(
  workspace: Workspace,
  length: number,
  { table }: MemoryTraces<number>,
  memory: Memory<number>,
): MemorySum | null {
  const capacity = memory.vartheta.length;
  if (capacity <= BLOCK) return null;
  const groupCount = Math.ceil(capacity / BLOCK);
  const stack = workspace.stack((1 + groupCount) * BLOCK, length);
  let seen = 0;
  /** What the ϑ have been multiplied by since the shares were formed. */
  let shareDecay = 1;
  /** The same since each group took its ϑ, up to when the shares were formed. Newest first. */
  let groupDecays: number[] = [];

  function formShares(): void {
    groupDecays = [1, ...groupDecays.map((decay) => decay * shareDecay)].slice(0, groupCount);
    shareDecay = 1;
    const groups = ringSlots(seen / BLOCK - 1, groupDecays.length, groupCount).map((slot) => (1 + slot) * BLOCK);
    const weights = new Float64Array(2 * BLOCK * groups.length);
    groupDecays.forEach((decay, g) => {
      for (let lag = g * BLOCK; lag < Math.min((g + 2) * BLOCK - 1, capacity); lag++) {
        weights[g * BLOCK + lag] = decay * table.at(lag);
      }
    });
    stack.keepGroup(groups[0], memory.vartheta);
    stack.combineGroups(groups, weights);
  }

  return {
    push: (x) => stack.set(seen++ % BLOCK, x),
    combine(out, p) {
      const age = seen % BLOCK;
      shareDecay *= memory.decay;
      if (age === 0) formShares();
      const near = firstSlots(age).map((slot) => p[age - 1 - slot]);
      if (seen >= BLOCK) near.push(shareDecay);
      stack.combine(out, firstSlots(near.length), near);
    },
  };
}
