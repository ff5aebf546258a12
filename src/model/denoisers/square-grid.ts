// A function of s ≥ 0 is evaluated on a grid of 16 nodes to each octave of 1 + s, and is linear in between.
// A float32's bits are such a scale, so finding an entry's cell takes no logarithm.

const CELL_BITS = 19;
const CELL = 2 ** CELL_BITS;
const ONE = 0x3f800000;
const LARGEST = 2 ** 120;

const NODES = Float64Array.from(
  new Float32Array(Int32Array.from({ length: 120 * 16 + 2 }, (_, i) => ONE + i * CELL).buffer),
  (node) => node - 1,
);

/** Where the entries of one vector lie on the grid. `width` doubles make an entry. */
export class SquareGrid {
  private readonly values: Float32Array;
  private readonly bits: Int32Array;

  constructor(
    entries: number,
    private readonly width: number,
  ) {
    this.values = new Float32Array(entries);
    this.bits = new Int32Array(this.values.buffer);
  }

  /** Places each s = |r|²/v, and returns the nodes as far as they are needed. */
  place(r: Float64Array, v: number): Float64Array {
    const { values, bits, width } = this;
    const precision = 1 / v;
    let top = ONE;
    for (let i = 0; i < values.length; i++) {
      const s = precision * (width === 1 ? r[i] * r[i] : r[2 * i] * r[2 * i] + r[2 * i + 1] * r[2 * i + 1]);
      values[i] = s < LARGEST ? 1 + s : LARGEST;
      if (bits[i] > top) top = bits[i];
    }
    return NODES.subarray(0, ((top - ONE) >> CELL_BITS) + 2);
  }

  /** Shares each entry from `start` to `end` between its two nodes. */
  count(counts: Float64Array, start: number, end: number): void {
    const { bits } = this;
    counts.fill(0);
    for (let i = start; i < end; i++) {
      const node = (bits[i] - ONE) >> CELL_BITS;
      const share = (bits[i] & (CELL - 1)) / CELL;
      counts[node] += 1 - share;
      counts[node + 1] += share;
    }
  }

  /** out = g(s)·r for those entries, from the gains at the nodes. */
  scale(out: Float64Array, r: Float64Array, gains: Float64Array, start: number, end: number): void {
    const { bits, width } = this;
    for (let i = start; i < end; i++) {
      const node = (bits[i] - ONE) >> CELL_BITS;
      const gain = gains[node] + ((bits[i] & (CELL - 1)) / CELL) * (gains[node + 1] - gains[node]);
      out[width * i] = gain * r[width * i];
      if (width === 2) out[2 * i + 1] = gain * r[2 * i + 1];
    }
  }
}
