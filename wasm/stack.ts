// Sums over a solver's memory. A vector's size is a multiple of 64, and `rows` lists the addresses of vectors.

import { addProduct, lanesSum } from './lanes';

const CHUNK: usize = 2048;
const PANEL: usize = 16;

function rowAt(rows: usize, index: usize): usize {
  return <usize>load<u32>(rows + (index << 2));
}

/** out = Σ weights[k] · rows[k]. `count` is a multiple of 4. */
export function combine(out: usize, rows: usize, weights: usize, count: usize, size: usize): void {
  memory.fill(out, 0, size);
  for (let k: usize = 0; k < count; k += 4) {
    const a = rowAt(rows, k);
    const b = rowAt(rows, k + 1);
    const c = rowAt(rows, k + 2);
    const d = rowAt(rows, k + 3);
    const wa = v128.load64_splat(weights + (k << 3));
    const wb = v128.load64_splat(weights + (k << 3), 8);
    const wc = v128.load64_splat(weights + (k << 3), 16);
    const wd = v128.load64_splat(weights + (k << 3), 24);
    for (let i: usize = 0; i < size; i += 16) {
      let total = addProduct(v128.load(out + i), wa, v128.load(a + i));
      total = addProduct(total, wb, v128.load(b + i));
      total = addProduct(total, wc, v128.load(c + i));
      v128.store(out + i, addProduct(total, wd, v128.load(d + i)));
    }
  }
}

/** out[k] = ⟨rows[k], vector⟩. `count` is a multiple of 4. */
export function dots(out: usize, rows: usize, vector: usize, count: usize, size: usize): void {
  for (let k: usize = 0; k < count; k += 4) {
    const a = rowAt(rows, k);
    const b = rowAt(rows, k + 1);
    const c = rowAt(rows, k + 2);
    const d = rowAt(rows, k + 3);
    let sa = f64x2.splat(0);
    let sb = sa;
    let sc = sa;
    let sd = sa;
    for (let i: usize = 0; i < size; i += 16) {
      const x = v128.load(vector + i);
      sa = addProduct(sa, x, v128.load(a + i));
      sb = addProduct(sb, x, v128.load(b + i));
      sc = addProduct(sc, x, v128.load(c + i));
      sd = addProduct(sd, x, v128.load(d + i));
    }
    store<f64>(out + (k << 3), lanesSum(sa));
    store<f64>(out + (k << 3), lanesSum(sb), 8);
    store<f64>(out + (k << 3), lanesSum(sc), 16);
    store<f64>(out + (k << 3), lanesSum(sd), 24);
  }
}

/** Adds `count` rows into four outputs, over the bytes from `start` to `end`, in eight registers. */
function tile(
  out: usize,
  stride: usize,
  rows: usize,
  count: usize,
  weights: usize,
  skip: usize,
  start: usize,
  end: usize,
): void {
  const last = rows + (count << 2);
  for (let i = start; i < end; i += 32) {
    const o0 = out + i;
    const o1 = o0 + stride;
    const o2 = o1 + stride;
    const o3 = o2 + stride;
    let a0 = v128.load(o0);
    let b0 = v128.load(o0, 16);
    let a1 = v128.load(o1);
    let b1 = v128.load(o1, 16);
    let a2 = v128.load(o2);
    let b2 = v128.load(o2, 16);
    let a3 = v128.load(o3);
    let b3 = v128.load(o3, 16);
    let weight = weights;
    let row = rows;
    do {
      const address = <usize>load<u32>(row) + i;
      const a = v128.load(address);
      const b = v128.load(address, 16);
      let w = v128.load64_splat(weight);
      a0 = addProduct(a0, w, a);
      b0 = addProduct(b0, w, b);
      w = v128.load64_splat(weight, 8);
      a1 = addProduct(a1, w, a);
      b1 = addProduct(b1, w, b);
      w = v128.load64_splat(weight, 16);
      a2 = addProduct(a2, w, a);
      b2 = addProduct(b2, w, b);
      w = v128.load64_splat(weight, 24);
      a3 = addProduct(a3, w, a);
      b3 = addProduct(b3, w, b);
      weight += skip;
      row += 4;
    } while (row < last);
    v128.store(o0, a0);
    v128.store(o0, b0, 16);
    v128.store(o1, a1);
    v128.store(o1, b1, 16);
    v128.store(o2, a2);
    v128.store(o2, b2, 16);
    v128.store(o3, a3);
    v128.store(o3, b3, 16);
  }
}

/**
 * Output s, at `out + s·stride`, becomes Σ weights[k·outputs + s] · rows[k]. `outputs` is a multiple of 4.
 * Each row is read from main memory once, however many outputs there are.
 */
export function combineMany(
  out: usize,
  stride: usize,
  outputs: usize,
  rows: usize,
  weights: usize,
  count: usize,
  size: usize,
): void {
  for (let start: usize = 0; start < size; start += CHUNK) {
    const end = min(start + CHUNK, size);
    for (let s: usize = 0; s < outputs; s++) memory.fill(out + s * stride + start, 0, end - start);
    for (let k: usize = 0; k < count; k += PANEL) {
      for (let s: usize = 0; s < outputs; s += 4) {
        const first = weights + ((k * outputs + s) << 3);
        tile(out + s * stride, stride, rows + (k << 2), min(PANEL, count - k), first, outputs << 3, start, end);
      }
    }
  }
}
