import FFT from 'fft.js';
import type { Kernels } from '../simd/kernels.ts';
import { kernelsFor, partOf } from '../simd/dispatch.ts';
import { HEAP, type Workspace } from '../linalg/workspace.ts';

/** The length that fft.js is given. A power of four spares it a slow first stage. */
const PIECE = 64;
/** This many entries fit the first-level cache, so they go through all their remaining passes together. */
const CACHED = 1024;

/** Cuts each block of `length` entries into `radix` parts. */
interface Pass {
  readonly length: number;
  readonly radix: 2 | 4;
  readonly twiddles: Float64Array;
}

const ffts = new Map<number, FFT>();
const twiddleTables = new Map<number, Float64Array>();

/** w^j up to w^((radix − 1)·j) for each j below length/radix, with w = exp(−2πi/length). */
function twiddlesOf(length: number, radix: number): Float64Array {
  const each = 2 * (radix - 1);
  const table =
    twiddleTables.get(length) ??
    Float64Array.from({ length: (each * length) / radix }, (_, i) => {
      const angle = (-2 * Math.PI * Math.floor(i / each) * (1 + ((i % each) >> 1))) / length;
      return i % 2 ? Math.sin(angle) : Math.cos(angle);
    });
  twiddleTables.set(length, table);
  return table;
}

function passesFor(total: number, workspace: Workspace): Pass[] {
  const passes: Pass[] = [];
  for (let length = total; length > PIECE; length /= 4) {
    const radix = length === 2 * PIECE ? 2 : 4;
    passes.push({ length, radix, twiddles: workspace.copy(twiddlesOf(length, radix)) });
  }
  return passes;
}

/**
 * An unnormalised DFT from `input` to `output`. SIMD passes cut the signal into pieces for fft.js, which leaves the
 * frequencies in the order of `positionOf`: a caller that picks rows anyway loses nothing by that. Without SIMD, fft.js
 * takes the signal whole. Both directions may overwrite `input`, and writing `input` may spoil `output`.
 */
export class BlockedFft {
  readonly input: Float64Array;
  readonly output: Float64Array;
  private readonly length: number;
  private readonly kernels: Kernels | undefined;
  private readonly passes: readonly Pass[];
  private readonly fft: FFT;
  private readonly pieces: (readonly [output: Float64Array, input: Float64Array])[];

  constructor(length: number, workspace: Workspace = HEAP) {
    this.length = length;
    const shared = workspace.zeros(2 * (PIECE + length));
    this.kernels = kernelsFor(shared, shared);
    const passes = this.kernels ? passesFor(length, workspace) : [];
    this.passes = passes.every(({ twiddles }) => kernelsFor(shared, twiddles)) ? passes : [];
    this.input = partOf(shared, 2 * PIECE, shared.length);
    // Each piece is written over the one before it, which is spent and still in the cache.
    this.output = this.passes.length > 0 ? partOf(shared, 0, 2 * length) : workspace.zeros(2 * length);
    const size = this.passes.length > 0 ? PIECE : length;
    this.fft = ffts.get(size) ?? new FFT(size);
    ffts.set(size, this.fft);
    const piece = (vector: Float64Array, i: number): Float64Array => vector.subarray(2 * size * i, 2 * size * (i + 1));
    this.pieces = Array.from({ length: length / size }, (_, i) => [piece(this.output, i), piece(this.input, i)]);
  }

  positionOf(frequency: number): number {
    let [position, rest] = [0, frequency];
    for (const { length, radix } of this.passes) {
      position += ((rest & (radix - 1)) * length) / radix;
      rest >>= radix / 2;
    }
    return position + rest;
  }

  /** From samples in order to frequencies at their positions. */
  toPositions(level = 0, start = 0, count = this.length): void {
    if (level === this.passes.length) return this.transformPieces(start, count);
    const { length, radix, twiddles } = this.passes[level];
    const split = radix === 4 ? this.kernels?.splitInFour : this.kernels?.splitInTwo;
    split?.(this.input.byteOffset + 16 * start, 16 * count, twiddles.byteOffset, (16 * length) / radix);
    const step = count > CACHED ? count / radix : count;
    for (let at = start; at < start + count; at += step) this.toPositions(level + 1, at, step);
  }

  /** The transpose, which is the same DFT from entries at their positions to a result in order. */
  fromPositions(level = 0, start = 0, count = this.length): void {
    if (level === this.passes.length) return this.transformPieces(start, count);
    const { length, radix, twiddles } = this.passes[level];
    const step = count > CACHED ? count / radix : count;
    for (let at = start; at < start + count; at += step) this.fromPositions(level + 1, at, step);
    const merge = radix === 4 ? this.kernels?.mergeFour : this.kernels?.mergeTwo;
    merge?.(this.output.byteOffset + 16 * start, 16 * count, twiddles.byteOffset, (16 * length) / radix);
  }

  private transformPieces(start: number, count: number): void {
    const { fft, pieces } = this;
    const end = ((start + count) / fft.size) | 0;
    for (let i = (start / fft.size) | 0; i < end; i++) fft.transform(pieces[i][0], pieces[i][1]);
  }
}
