import { BINARY } from './binary.ts';

/** The exports of wasm/kernels.ts. */
export interface Kernels {
  combine(out: number, rows: number, weights: number, count: number, size: number): void;
  dots(out: number, rows: number, vector: number, count: number, size: number): void;
  dotsAndCombine(
    out: number,
    sum: number,
    rows: number,
    first: number,
    second: number,
    weights: number,
    count: number,
    size: number,
  ): void;
  crossTerms(
    out: number,
    rows: number,
    discounts: number,
    traces: number,
    drift: number,
    count: number,
    noiseVariance: number,
  ): void;
  interleave(group: number, last: number, stride: number, factors: number, size: number): void;
  combineGroups(out: number, stride: number, groups: number, weights: number, count: number, size: number): void;
  dot(a: number, b: number, size: number): number;
  imaginaryDot: Kernels['dot'];
  squaredDistance: Kernels['dot'];
  mix(out: number, alpha: number, a: number, beta: number, b: number, size: number): void;
  mixThree(
    out: number,
    alpha: number,
    a: number,
    beta: number,
    b: number,
    gamma: number,
    c: number,
    size: number,
  ): void;
  addComplexScaled(out: number, re: number, im: number, a: number, size: number): void;
  mixThreeComplex(out: number, a: number, b: number, c: number, size: number, ...parts: number[]): void;
  shrinkReal(
    out: number,
    input: number,
    size: number,
    gain: number,
    offset: number,
    slope: number,
    variance: number,
  ): number;
  shrinkComplex: Kernels['shrinkReal'];
  signEntries(out: number, x: number, signs: number, n: number, norm: number): void;
  signMirrored: Kernels['signEntries'];
  pack(out: number, x: number, signs: number, n: number): void;
  unpack: Kernels['pack'];
  splitInFour(data: number, size: number, twiddles: number, part: number): void;
  mergeFour: Kernels['splitInFour'];
  splitInTwo: Kernels['splitInFour'];
  mergeTwo: Kernels['splitInFour'];
  gather(out: number, input: number, places: number, weights: number, count: number): void;
  scatter: Kernels['gather'];
  gatherPairs: Kernels['gather'];
  scatterPairs: Kernels['gather'];
}

/** A block of WebAssembly memory, and the kernels that work on it. Its contents start out arbitrary. */
export interface Arena {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
}

const PAGE_BYTES = 65536;
// Fresh memory costs a page fault every 4 kB, so a few arenas wait for the next run.
const MAX_IDLE_BYTES = 192 * 2 ** 20;
const MAX_IDLE_COUNT = 12;

const idle: Arena[] = [];
let compiled: WebAssembly.Module | null | undefined;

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
