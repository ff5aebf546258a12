// A blocked matrix product and Cholesky factorisation, real or complex. Both rest on one operation, `addPanel`.
// A panel is four doubles wide: four real columns, or two complex ones.
import { kernelsFor, partOf } from '../simd/dispatch.ts';
import type { Shape } from './matrix.ts';
import { widthOf } from './vectors.ts';
import type { Workspace } from './workspace.ts';

/** So many rows of so many doubles stay in the second-level cache, and a packed panel in the first. */
const BLOCK_ROWS = 64;
const BLOCK_DEPTH = 512;

export const padded = (count: number): number => 4 * Math.ceil(count / 4);

/** A dense matrix, of zeros at first, whose rows and columns are padded to multiples of four. */
export class BlockMatrix {
  readonly entries: Float64Array;
  /** The doubles from one row to the next. */
  readonly stride: number;
  private readonly width: number;
  private readonly panel: Float64Array;

  static bytes({ field, m, n }: Shape): number {
    return 8 * (padded(m) * padded(n) * widthOf(field) + 4 * BLOCK_DEPTH);
  }

  constructor(
    readonly shape: Shape,
    workspace: Workspace,
  ) {
    this.width = widthOf(shape.field);
    this.stride = this.width * padded(shape.n);
    this.entries = workspace.zeros(padded(shape.m) * this.stride);
    this.panel = workspace.zeros(4 * BLOCK_DEPTH);
  }

  /** To read or write, with its padding. */
  row(i: number): Float64Array {
    return partOf(this.entries, i * this.stride, (i + 1) * this.stride);
  }

  /** Adds sign·SSᴴ to the panel at column j, in the rows from `top` to `end`. S has the doubles `from` to `to` of a row. */
  private addPanel(sign: number, S: BlockMatrix, j: number, top: number, end: number, from: number, to: number): void {
    const { entries, stride, width, panel } = this;
    const simd = kernelsFor(entries, S.entries, panel);
    const address = (matrix: BlockMatrix, i: number, k: number): number =>
      matrix.entries.byteOffset + 8 * (i * matrix.stride + k);
    if (simd) {
      for (let k = from; k < to; k += BLOCK_DEPTH) {
        const [size, out] = [8 * Math.min(BLOCK_DEPTH, to - k), address(this, top, width * j)];
        simd[`${S.shape.field}PackPanel`](panel.byteOffset, address(S, j, k), 8 * S.stride, size);
        simd.addPanelProduct(
          out,
          8 * stride,
          address(S, top, k),
          8 * S.stride,
          end - top,
          panel.byteOffset,
          size,
          sign,
        );
      }
      return;
    }
    const s = S.entries;
    for (let i = top; i < end; i++)
      for (let column = j; column < j + 4 / width; column++) {
        const [a, b, out] = [i * S.stride, column * S.stride, i * stride + width * column];
        for (let k = from; k < to; k++) entries[out] += sign * s[a + k] * s[b + k];
        for (let k = from; width === 2 && k < to; k += 2)
          entries[out + 1] += sign * (s[a + k + 1] * s[b + k] - s[a + k] * s[b + k + 1]);
      }
  }

  /** Writes the lower triangle of SSᴴ into the first rows. */
  setGram(S: BlockMatrix): void {
    const size = padded(S.shape.m);
    this.entries.fill(0, 0, size * this.stride);
    for (let top = 0; top < size; top += BLOCK_ROWS) {
      const end = Math.min(size, top + BLOCK_ROWS);
      for (let from = 0; from < S.stride; from += BLOCK_DEPTH)
        for (let j = 0; j < end; j += 4 / this.width)
          this.addPanel(1, S, j, Math.max(top, j & ~3), end, from, Math.min(S.stride, from + BLOCK_DEPTH));
    }
  }

  /**
   * The square at the top holds the lower triangle of a positive semi-definite G. This factorises I + G = LLᴴ, and
   * replaces each row p below the square by p·L⁻ᴴ, so that the inner product of two such rows is p(I + G)⁻¹qᴴ.
   * `leadingZeros` says how many columns are zero in a row and in all later ones, which need no work.
   */
  whiten(leadingZeros: (row: number) => number = () => 0): void {
    const { width } = this;
    const [size, rows] = [padded(this.shape.n), padded(this.shape.m)];
    const factors: Float64Array[] = [];
    for (let top = 0, end: number; top < rows; top = end) {
      end = Math.min(top < size ? size : rows, top + BLOCK_ROWS);
      const first = top < size ? 0 : leadingZeros(top) & ~3;
      for (let j = first; j < Math.min(size, end); j += 4 / width) {
        this.addPanel(-1, this, j, Math.max(top, j & ~3), end, width * first, width * j);
        this.solvePanel(j, Math.max(top, j + 4 / width), end, (factors[j] ??= this.diagonalFactor(j)));
      }
    }
  }

  /** The Cholesky factor of I plus the diagonal block at j, as a real 4 × 4 matrix with its diagonal inverted. */
  private diagonalFactor(j: number): Float64Array {
    const { entries, stride, width } = this;
    const L = new Float64Array(16);
    for (let i = 0; i < 4; i++)
      for (let k = 0; k <= i; k++) {
        // As a real matrix, a complex row is followed by i times itself.
        const at = (j + Math.floor(i / width)) * stride + width * j;
        let rest = i % width === 0 ? entries[at + k] : k % 2 ? entries[at + k - 1] : -entries[at + k + 1];
        if (width === 2 && i % 2 === 1 && k === i - 1) rest = 0;
        for (let l = 0; l < k; l++) rest -= L[4 * i + l] * L[4 * k + l];
        // No pivot of I + G is below 1, except by rounding.
        L[4 * i + k] = k < i ? rest * L[5 * k] : 1 / Math.sqrt(1 + Math.abs(rest));
      }
    return L;
  }

  private solvePanel(j: number, top: number, end: number, L: Float64Array): void {
    const { entries: w, stride } = this;
    for (let at = top * stride + this.width * j; at < end * stride; at += stride) {
      const a = (w[at] *= L[0]);
      const b = (w[at + 1] = (w[at + 1] - a * L[4]) * L[5]);
      const c = (w[at + 2] = (w[at + 2] - a * L[8] - b * L[9]) * L[10]);
      w[at + 3] = (w[at + 3] - a * L[12] - b * L[13] - c * L[14]) * L[15];
    }
  }
}
