import { isFp64 } from '../../numerics/formats/fp64.ts';
import { BLOCK } from '../../numerics/linalg/stack-interface.ts';
import { firstSlots, ringSlots } from '../../numerics/linalg/vector-stack.ts';
import type { Workspace } from '../../numerics/linalg/workspace.ts';
import type { MemoryTraces } from './memory-traces.ts';
import type { TraceTable } from './traces.ts';

/** Σ p_{t,i}·x_i over the last ℓ estimates. Its storage depends on ℓ, and not on t. */
export interface MemorySum<T> {
  /** Once an iteration, before `form`. */
  remember(x: Float64Array): void;
  /** `weights` (p) and `discounts` (ϑ) are listed newest first; `decay` is what the old ϑ were just multiplied by. */
  form(out: Float64Array, weights: Float64Array, discounts: ArrayLike<T>, decay: number): void;
}

function plainSum<T>(workspace: Workspace, capacity: number, length: number): MemorySum<T> {
  const stack = workspace.stack(capacity, length);
  let newest = -1;
  return {
    remember: (x) => stack.set(++newest % capacity, x),
    form: (out, weights) => stack.combine(out, ringSlots(newest, weights.length, capacity), weights),
  };
}

/**
 * Every old ϑ_{t,i} shrinks by the same factor each iteration, so the share of the estimates known now in the next
 * BLOCK sums is formed in one pass over them. The first BLOCK slots hold those shares, and each, once used, takes a new
 * estimate. When all are estimates they join the ring of groups that follows.
 */
function blockedSum(
  workspace: Workspace,
  capacity: number,
  length: number,
  table: TraceTable<number>,
): MemorySum<number> {
  const groupCount = Math.ceil(capacity / BLOCK);
  const stack = workspace.stack((1 + groupCount) * BLOCK, length);
  let seen = 0;
  /** What the ϑ have been multiplied by since the shares were formed. */
  let shareDecay = 1;
  /** The same since each group took its ϑ, up to when the shares were formed. Newest first. */
  let groupDecays: number[] = [];

  function formShares(discounts: ArrayLike<number>): void {
    groupDecays = [1, ...groupDecays.map((decay) => decay * shareDecay)].slice(0, groupCount);
    shareDecay = 1;
    const groups = ringSlots(seen / BLOCK - 1, groupDecays.length, groupCount).map((slot) => (1 + slot) * BLOCK);
    const weights = new Float64Array(2 * BLOCK * groups.length);
    groupDecays.forEach((decay, g) => {
      for (let lag = g * BLOCK; lag < Math.min((g + 2) * BLOCK - 1, capacity); lag++) {
        weights[g * BLOCK + lag] = decay * table.at(lag);
      }
    });
    stack.keepGroup(groups[0], discounts);
    stack.combineGroups(groups, weights);
  }

  return {
    remember: (x) => stack.set(seen++ % BLOCK, x),
    form(out, weights, discounts, decay) {
      const age = seen % BLOCK;
      shareDecay *= decay;
      if (age === 0) formShares(discounts);
      const near = firstSlots(age).map((slot) => weights[age - 1 - slot]);
      if (seen >= BLOCK) near.push(shareDecay);
      stack.combine(out, firstSlots(near.length), near);
    },
  };
}

/**
 * Blocks need the traces up to BLOCK lags ahead, and `ahead` says that those cost no further matvec. Formats other
 * than FP64 round each p_{t,i} on its own, and take the plain sum.
 */
export function memorySum<T>(
  workspace: Workspace,
  capacity: number,
  length: number,
  traces: MemoryTraces<T>,
  ahead: boolean,
): MemorySum<T> {
  return ahead && capacity > BLOCK && isFp64(traces.format)
    ? (blockedSum(workspace, capacity, length, traces.table as unknown as TraceTable<number>) as MemorySum<T>)
    : plainSum(workspace, capacity, length);
}
