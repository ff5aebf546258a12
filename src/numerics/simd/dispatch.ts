// Which vectors the SIMD kernels can work on.
import type { Kernels } from './kernels.ts';

export type Vector = Float64Array | Uint32Array | Int8Array;

const owners = new WeakMap<Vector, Kernels>();

/** The vector must lie in the kernels' memory, with zeros after it as far as `paddedSize`. */
export function reachedBy<Kind extends Vector>(kernels: Kernels, vector: Kind): Kind {
  owners.set(vector, kernels);
  return vector;
}

/** The kernels that reach all of these vectors, or undefined for the plain path. */
export function kernelsFor(first: Vector, second: Vector, third = second): Kernels | undefined {
  const kernels = owners.get(first);
  return kernels && kernels === owners.get(second) && kernels === owners.get(third) ? kernels : undefined;
}

/** Some entries, within reach of the same kernels. The caller answers for what lies within `paddedSize`. */
export function partOf(vector: Float64Array, start: number, end: number): Float64Array {
  const kernels = owners.get(vector);
  const part = vector.subarray(start, end);
  return kernels ? reachedBy(kernels, part) : part;
}

/** The bytes that a kernel covers: the vector, and zeros up to a multiple of 32. */
export function paddedSize(vector: Float64Array): number {
  return (vector.byteLength + 31) & ~31;
}
