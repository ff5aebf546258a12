// Sums over a solver's memory. A vector's size is a multiple of 64, and `rows` lists the addresses of vectors.

import { addProduct, lanesSum, totals } from './lanes';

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

/** A function of its own, so that the loop has the registers to itself. */
function dotsAndCombineFour(
  out: usize,
  sum: usize,
  rows: usize,
  first: usize,
  second: usize,
  weights: usize,
  size: usize,
): void {
  const a = rowAt(rows, 0);
  const b = rowAt(rows, 1);
  const c = rowAt(rows, 2);
  const d = rowAt(rows, 3);
  const wa = v128.load64_splat(weights);
  const wb = v128.load64_splat(weights, 8);
  const wc = v128.load64_splat(weights, 16);
  const wd = v128.load64_splat(weights, 24);
  let pa = f64x2.splat(0);
  let pb = pa;
  let pc = pa;
  let pd = pa;
  let qa = pa;
  let qb = pa;
  let qc = pa;
  let qd = pa;
  let i: usize = 0;
  do {
    const p = v128.load(first + i);
    const q = v128.load(second + i);
    let total = v128.load(sum + i);
    let x = v128.load(a + i);
    pa = addProduct(pa, p, x);
    qa = addProduct(qa, q, x);
    total = addProduct(total, wa, x);
    x = v128.load(b + i);
    pb = addProduct(pb, p, x);
    qb = addProduct(qb, q, x);
    total = addProduct(total, wb, x);
    x = v128.load(c + i);
    pc = addProduct(pc, p, x);
    qc = addProduct(qc, q, x);
    total = addProduct(total, wc, x);
    x = v128.load(d + i);
    pd = addProduct(pd, p, x);
    qd = addProduct(qd, q, x);
    total = addProduct(total, wd, x);
    v128.store(sum + i, total);
  } while ((i += 16) < size);
  v128.store(out, totals(pa, qa));
  v128.store(out, totals(pb, qb), 16);
  v128.store(out, totals(pc, qc), 32);
  v128.store(out, totals(pd, qd), 48);
}

/**
 * In one pass over the rows: out[2k] = ⟨rows[k], first⟩, out[2k + 1] = ⟨rows[k], second⟩, and
 * sum = Σ weights[k] · rows[k]. `count` is a multiple of 4.
 */
export function dotsAndCombine(
  out: usize,
  sum: usize,
  rows: usize,
  first: usize,
  second: usize,
  weights: usize,
  count: usize,
  size: usize,
): void {
  memory.fill(sum, 0, size);
  for (let k: usize = 0; k < count; k += 4) {
    dotsAndCombineFour(out + (k << 4), sum, rows + (k << 2), first, second, weights + (k << 3), size);
  }
}
