import { kernelsFor } from '../simd/dispatch.ts';
import type { Products, Shape } from './matrix.ts';
import { type Field, widthOf } from './vectors.ts';
import { lastingWorkspace, type Workspace } from './workspace.ts';

const roundUp = (count: number, unit: number): number => unit * Math.ceil(count / unit);

/** A dense matrix, of zeros at first, laid out for the SIMD kernels. A product may take only its first rows. */
export class Rows implements Products {
  private readonly field: Field;
  private readonly width: number;
  private readonly length: number;
  private readonly stride: number;
  private readonly entries: Float64Array;
  /** As long as a row, and as a column: the kernels reach only their own memory. */
  private readonly along: Float64Array;
  private readonly down: Float64Array;

  constructor({ field, m, n }: Shape, workspaceOf: (bytes: number) => Workspace = lastingWorkspace) {
    this.field = field;
    this.width = widthOf(field);
    this.length = this.width * n;
    this.stride = roundUp(this.length, 4);
    const lengths = [roundUp(m, 4) * this.stride, this.stride, this.width * roundUp(m, 4)];
    const workspace = workspaceOf(8 * (lengths[0] + lengths[1] + lengths[2]));
    [this.entries, this.along, this.down] = lengths.map((length) => workspace.zeros(length));
  }

  /** To read or write. */
  row(i: number): Float64Array {
    return this.entries.subarray(i * this.stride, i * this.stride + this.length);
  }

  /** out = A·x, for as many rows as `out` has entries. */
  apply(out: Float64Array, x: Float64Array): void {
    const { entries, stride, along, down, length } = this;
    const count = out.length / this.width;
    const simd = kernelsFor(entries, along, down);
    if (simd) {
      along.set(x);
      simd[`${this.field}RowsTimes`](
        down.byteOffset,
        entries.byteOffset,
        along.byteOffset,
        Math.ceil(count / 4),
        8 * stride,
      );
      return out.set(down.subarray(0, out.length));
    }
    for (let i = 0, at = 0; i < count; i++, at += stride) {
      let [re, im] = [0, 0];
      if (this.field === 'real') {
        for (let j = 0; j < length; j++) re += entries[at + j] * x[j];
        out[i] = re;
      } else {
        for (let j = 0; j < length; j += 2) {
          re += entries[at + j] * x[j] - entries[at + j + 1] * x[j + 1];
          im += entries[at + j] * x[j + 1] + entries[at + j + 1] * x[j];
        }
        out[2 * i] = re;
        out[2 * i + 1] = im;
      }
    }
  }

  /** out = Aᴴ·u, for as many rows as `u` has entries. */
  adjoint(out: Float64Array, u: Float64Array): void {
    const { entries, stride, along, down, length } = this;
    const count = u.length / this.width;
    const simd = kernelsFor(entries, along, down);
    if (simd) {
      down.fill(0, u.length).set(u);
      simd[`${this.field}RowsAdjoint`](
        along.fill(0).byteOffset,
        entries.byteOffset,
        down.byteOffset,
        Math.ceil(count / 4),
        8 * stride,
      );
      return out.set(along.subarray(0, length));
    }
    out.fill(0);
    for (let i = 0, at = 0; i < count; i++, at += stride) {
      const re = u[this.width * i];
      if (this.field === 'real') {
        for (let j = 0; j < length; j++) out[j] += entries[at + j] * re;
      } else {
        const im = u[2 * i + 1];
        for (let j = 0; j < length; j += 2) {
          out[j] += entries[at + j] * re + entries[at + j + 1] * im;
          out[j + 1] += entries[at + j] * im - entries[at + j + 1] * re;
        }
      }
    }
  }

  /** Rows i and i + 1, a and b, become cos·a + sin·b and cos·b − sin·a. */
  rotate(i: number, cos: number, sin: number): void {
    const { entries, stride } = this;
    const simd = kernelsFor(entries, entries);
    if (simd) return simd.rotateRows(entries.byteOffset + 8 * i * stride, 8 * stride, cos, sin);
    for (let j = i * stride; j < (i + 1) * stride; j++) {
      const a = entries[j];
      entries[j] = cos * a + sin * entries[j + stride];
      entries[j + stride] = cos * entries[j + stride] - sin * a;
    }
  }
}
