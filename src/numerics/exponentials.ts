import { acquireArena, type Arena } from './simd/arena.ts';

const CHUNK = 2048;
let arena: Arena | null | undefined;

export function plainExponentials(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.exp(Math.min(Math.max(values[i], -708), 709));
}

/** e^x in place. x is held to [−708, 709], so that every result is a finite, normal number. */
export function exponentials(values: Float64Array): void {
  if (arena === undefined) arena = acquireArena(8 * CHUNK);
  if (!arena) return plainExponentials(values);
  for (let start = 0; start < values.length; start += CHUNK) {
    const part = values.subarray(start, start + CHUNK);
    const scratch = new Float64Array(arena.buffer, 0, part.length);
    scratch.set(part);
    arena.kernels.exponentials(0, 8 * part.length);
    part.set(scratch);
  }
}
