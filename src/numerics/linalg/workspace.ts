import { acquireArena, releaseArena, vectorBytes } from '../simd/arena.ts';
import { reachedBy, type Vector } from '../simd/dispatch.ts';
import { simdStack, stackBytes } from '../simd/simd-stack.ts';
import type { VectorStack } from './stack-interface.ts';
import { plainStack } from './vector-stack.ts';

/** Where a run keeps its vectors. Operations whose operands all lie in one SIMD workspace take the SIMD kernels. */
export interface Workspace {
  zeros(length: number): Float64Array;
  copy<Kind extends Vector>(vector: Kind): Kind;
  stack(capacity: number, length: number): VectorStack;
  /** Call once, after the last use of anything in it. */
  release(): void;
}

export const HEAP: Workspace = {
  zeros: (length) => new Float64Array(length),
  copy: (vector) => vector.slice() as typeof vector,
  stack: (_, length) => plainStack(length),
  release: () => undefined,
};

/** For the padding of vectors whose lengths alone were counted. */
const SLACK_BYTES = 128 * vectorBytes(1);

/** Room for about that many bytes. Beyond them, or where WebAssembly is denied, vectors go to the heap. */
export function simdWorkspace(bytes: number): Workspace {
  const arena = acquireArena(bytes + SLACK_BYTES);
  if (!arena) return HEAP;
  const { buffer, kernels } = arena;
  let used = 0;

  /** The address of that much room, or null. */
  function reserve(size: number): number | null {
    if (used + size > buffer.byteLength) return null;
    used += size;
    return used - size;
  }

  function place<Kind extends Vector>(Type: typeof Float64Array, length: number): Kind | null {
    const size = vectorBytes((length * Type.BYTES_PER_ELEMENT) / 8);
    const address = reserve(size);
    if (address === null) return null;
    new Uint8Array(buffer, address, size).fill(0);
    return reachedBy(kernels, new Type(buffer, address, length) as Kind);
  }

  return {
    zeros: (length) => place<Float64Array>(Float64Array, length) ?? HEAP.zeros(length),
    copy(vector) {
      const placed = place<typeof vector>(vector.constructor as typeof Float64Array, vector.length);
      placed?.set(vector);
      return placed ?? HEAP.copy(vector);
    },
    stack(capacity, length) {
      const address = reserve(stackBytes(capacity, length));
      return address === null ? HEAP.stack(capacity, length) : simdStack(arena, address, capacity, length);
    },
    release: () => releaseArena(arena),
  };
}

/** For a table that outlives a run, and is never released. A tab has few WebAssembly memories: small tables get none. */
export function lastingWorkspace(bytes: number): Workspace {
  return bytes < 2 ** 17 ? HEAP : simdWorkspace(bytes);
}
