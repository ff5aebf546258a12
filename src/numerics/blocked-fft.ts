import FFT from 'fft.js';
import { HEAP, kernelsFor, type Workspace } from './workspace.ts';

/** The longest transform that fft.js is given. Its passes over more entries than this miss the first-level cache. */
const MAX_PIECE = 256;

const ffts = new Map<number, FFT>();
const twiddleTables = new Map<number, Float64Array>();

/** w^j, w^2j and w^3j for each j below length/4, with w = exp(−2πi/length). */
function twiddlesOf(length: number): Float64Array {
  const table =
    twiddleTables.get(length) ??
    Float64Array.from({ length: 1.5 * length }, (_, i) => {
      const angle = (-2 * Math.PI * Math.floor(i / 6) * (1 + ((i % 6) >> 1))) / length;
      return i % 2 ? Math.sin(angle) : Math.cos(angle);
    });
  twiddleTables.set(length, table);
  return table;
}

/** A DFT of length 4 across the quarters of a block. `start` and `quarter` count doubles. */
function butterflies(data: Float64Array, start: number, quarter: number): void {
  for (let a = start; a < start + quarter; a += 2) {
    const b = a + quarter;
    const c = b + quarter;
    const d = c + quarter;
    const rotatedRe = data[b + 1] - data[d + 1];
    const rotatedIm = data[d] - data[b];
    for (let part = 0; part < 2; part++) {
      const sum = data[a + part] + data[c + part];
      const difference = data[a + part] - data[c + part];
      const other = data[b + part] + data[d + part];
      const rotated = part === 0 ? rotatedRe : rotatedIm;
      data[a + part] = sum + other;
      data[b + part] = difference + rotated;
      data[c + part] = sum - other;
      data[d + part] = difference - rotated;
    }
  }
}

function turn(data: Float64Array, start: number, quarter: number, twiddles: Float64Array): void {
  for (let j = 0, w = 0; j < quarter; j += 2) {
    for (let at = start + j + quarter; at < start + 4 * quarter; at += quarter, w += 2) {
      const re = data[at];
      data[at] = re * twiddles[w] - data[at + 1] * twiddles[w + 1];
      data[at + 1] = data[at + 1] * twiddles[w] + re * twiddles[w + 1];
    }
  }
}

/**
 * An unnormalised DFT from `input` to `output`, as pieces for fft.js that fit the cache. Radix-4 passes cut the
 * signal into pieces, which leaves the frequencies in the order of `positionOf`: a caller that picks rows anyway
 * loses nothing by that. Both directions overwrite `input`.
 */
export class BlockedFft {
  readonly input: Float64Array;
  readonly output: Float64Array;
  private readonly length: number;
  private readonly fft: FFT;
  private readonly twiddles: Float64Array[] = [];
  private readonly pieces: (readonly [output: Float64Array, input: Float64Array])[];

  constructor(length: number, workspace: Workspace = HEAP) {
    this.length = length;
    this.input = workspace.zeros(2 * length);
    this.output = workspace.zeros(2 * length);
    let size = length;
    for (; size > MAX_PIECE; size /= 4) this.twiddles.push(workspace.copy(twiddlesOf(size)));
    this.fft = ffts.get(size) ?? new FFT(size);
    ffts.set(size, this.fft);
    const piece = (vector: Float64Array, i: number): Float64Array => vector.subarray(2 * size * i, 2 * size * (i + 1));
    this.pieces = Array.from({ length: length / size }, (_, i) => [piece(this.output, i), piece(this.input, i)]);
  }

  positionOf(frequency: number): number {
    const depth = this.twiddles.length;
    let position = frequency >> (2 * depth);
    for (let level = 0; level < depth; level++)
      position += ((frequency >> (2 * level)) & 3) * (this.length >> (2 * level + 2));
    return position;
  }

  /** From samples in order to frequencies at their positions. */
  toPositions(level = 0, block = 0): void {
    if (level === this.twiddles.length) return this.fft.transform(...this.pieces[block]);
    const { input } = this;
    const twiddles = this.twiddles[level];
    const quarter = this.length >> (2 * level + 1);
    const start = 4 * quarter * block;
    const simd = kernelsFor(input, twiddles);
    if (simd) {
      simd.split(input.byteOffset + 8 * start, twiddles.byteOffset, 8 * quarter);
    } else {
      butterflies(input, start, quarter);
      turn(input, start, quarter, twiddles);
    }
    for (let part = 0; part < 4; part++) this.toPositions(level + 1, 4 * block + part);
  }

  /** The transpose, which is the same DFT from entries at their positions to a result in order. */
  fromPositions(level = 0, block = 0): void {
    if (level === this.twiddles.length) return this.fft.transform(...this.pieces[block]);
    for (let part = 0; part < 4; part++) this.fromPositions(level + 1, 4 * block + part);
    const { output } = this;
    const twiddles = this.twiddles[level];
    const quarter = this.length >> (2 * level + 1);
    const start = 4 * quarter * block;
    const simd = kernelsFor(output, twiddles);
    if (simd) return simd.merge(output.byteOffset + 8 * start, twiddles.byteOffset, 8 * quarter);
    turn(output, start, quarter, twiddles);
    butterflies(output, start, quarter);
  }
}
