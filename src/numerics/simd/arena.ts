import { BINARY } from './binary.ts';
import type { Kernels } from './kernels.ts';

/** A block of WebAssembly memory, and the kernels that work on it. Its contents start out arbitrary. */
export interface Arena {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
}

const PAGE_BYTES = 65536;
// Fresh memory costs a page fault every 4 kB, so a few arenas wait for the next run.
const MAX_IDLE_BYTES = 192 * 2 ** 20;
// Chromium gives a tab about 120 WebAssembly memories, among all its workers, and idle ones count.
const MAX_IDLE_COUNT = 5;
/** Keeps vectors of one length from falling in the same cache sets, and lets a kernel run past a vector's end. */
const GAP_BYTES = 320;

const idle: Arena[] = [];
let compiled: WebAssembly.Module | null | undefined;

/** The room that an arena gives to that many doubles. */
export function vectorBytes(length: number): number {
  return 64 * Math.ceil(length / 8) + GAP_BYTES;
}

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(new Uint8Array(BINARY));
  } catch {
    return null;
  }
}

/** Null where WebAssembly, its SIMD or that much of its memory is denied: the caller then takes its plain path. */
export function acquireArena(bytes: number): Arena | null {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const fit = idle.findIndex(
    ({ buffer }) => buffer.byteLength >= bytes && buffer.byteLength <= 1.5 * pages * PAGE_BYTES,
  );
  if (fit >= 0) return idle.splice(fit, 1)[0];
  if (compiled === undefined) compiled = compile();
  if (!compiled) return null;
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { buffer: memory.buffer, kernels: exports as unknown as Kernels };
  } catch {
    return null;
  }
}

export function releaseArena(arena: Arena): void {
  idle.push(arena);
  const idleBytes = (): number => idle.reduce((total, { buffer }) => total + buffer.byteLength, 0);
  while (idle.length > MAX_IDLE_COUNT || idleBytes() > MAX_IDLE_BYTES) idle.shift();
}
