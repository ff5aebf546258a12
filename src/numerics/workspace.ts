import { acquireArena, type Kernels, releaseArena } from './simd/arena.ts';

type Vector = Float64Array | Uint32Array | Int8Array;

/** Where a run keeps its vectors. Operations whose operands all lie in one SIMD workspace take the SIMD kernels. */
export interface Workspace {
  zeros(length: number): Float64Array;
  copy<Kind extends Vector>(vector: Kind): Kind;
  /** Call once, after the last use of any of its vectors. */
  release(): void;
}

export const HEAP: Workspace = {
  zeros: (length) => new Float64Array(length),
  copy: (vector) => vector.slice() as typeof vector,
  release: () => undefined,
};

/** Keeps vectors of one length from falling in the same cache sets, and lets a kernel run past a vector's end. */
const GAP_BYTES = 320;
const owners = new WeakMap<Vector, Kernels>();

/** The kernels that reach all of these vectors, or undefined for the plain path. */
export function kernelsFor(first: Vector, second: Vector, third = second): Kernels | undefined {
  const kernels = owners.get(first);
  return kernels && kernels === owners.get(second) && kernels === owners.get(third) ? kernels : undefined;
}

/** Some entries, within reach of the same kernels. The caller keeps the three doubles after them at zero. */
export function partOf(vector: Float64Array, start: number, end: number): Float64Array {
  const part = vector.subarray(start, end);
  const kernels = owners.get(vector);
  if (kernels) owners.set(part, kernels);
  return part;
}

/** The bytes that a kernel covers: the vector, and zeros up to a multiple of 32. */
export function paddedSize(vector: Float64Array): number {
  return (vector.byteLength + 31) & ~31;
}

/** The room that a workspace gives to that many doubles. */
export function workspaceBytes(length: number): number {
  return 64 * Math.ceil(length / 8) + GAP_BYTES;
}

/** Room for about that many bytes. Beyond them, or where WebAssembly is denied, vectors go to the heap. */
export function simdWorkspace(bytes: number): Workspace {
  const arena = acquireArena(bytes + 64 * GAP_BYTES);
  if (!arena) return HEAP;
  let used = 0;

  function place<Kind extends Vector>(Type: typeof Float64Array, length: number): Kind {
    const size = workspaceBytes((length * Type.BYTES_PER_ELEMENT) / 8);
    if (!arena || used + size > arena.buffer.byteLength) return new Type(length) as Kind;
    new Uint8Array(arena.buffer, used, size).fill(0);
    const vector = new Type(arena.buffer, used, length);
    used += size;
    owners.set(vector, arena.kernels);
    return vector as Kind;
  }

  return {
    zeros: (length) => place(Float64Array, length),
    copy(vector) {
      const placed = place<typeof vector>(vector.constructor as typeof Float64Array, vector.length);
      placed.set(vector);
      return placed;
    },
    release: () => releaseArena(arena),
  };
}
