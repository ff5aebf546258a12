// Twins of src/numerics/linalg/{rows,sparse}.ts. A dense row has `size` bytes, a multiple of 16. Rows come in eights.
import { addProduct, lanesSum, swapped, totals } from './lanes';

/** out = A·x, for a multiple of 8 rows: that many streams keep the memory busy. */
export function realRowsTimes(out: usize, rows: usize, x: usize, count: usize, size: usize): void {
  for (let k: usize = 0; k < count; k += 8) {
    let a = rows + k * size;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let s6 = s0;
    let s7 = s0;
    let i: usize = 0;
    do {
      const v = v128.load(x + i);
      let at = a;
      s0 = addProduct(s0, v, v128.load(at));
      s1 = addProduct(s1, v, v128.load((at += size)));
      s2 = addProduct(s2, v, v128.load((at += size)));
      s3 = addProduct(s3, v, v128.load((at += size)));
      s4 = addProduct(s4, v, v128.load((at += size)));
      s5 = addProduct(s5, v, v128.load((at += size)));
      s6 = addProduct(s6, v, v128.load((at += size)));
      s7 = addProduct(s7, v, v128.load(at + size));
      a += 16;
    } while ((i += 16) < size);
    v128.store(out + (k << 3), totals(s0, s1));
    v128.store(out + (k << 3), totals(s2, s3), 16);
    v128.store(out + (k << 3), totals(s4, s5), 32);
    v128.store(out + (k << 3), totals(s6, s7), 48);
  }
}

/** out += Aᵀ·u */
export function realRowsAdjoint(out: usize, rows: usize, u: usize, count: usize, size: usize): void {
  for (let k: usize = 0; k < count; k += 8) {
    let a = rows + k * size;
    const w = u + (k << 3);
    const w0 = v128.load64_splat(w);
    const w1 = v128.load64_splat(w, 8);
    const w2 = v128.load64_splat(w, 16);
    const w3 = v128.load64_splat(w, 24);
    const w4 = v128.load64_splat(w, 32);
    const w5 = v128.load64_splat(w, 40);
    const w6 = v128.load64_splat(w, 48);
    const w7 = v128.load64_splat(w, 56);
    let i: usize = 0;
    do {
      let at = a;
      let total = addProduct(v128.load(out + i), w0, v128.load(at));
      total = addProduct(total, w1, v128.load((at += size)));
      total = addProduct(total, w2, v128.load((at += size)));
      total = addProduct(total, w3, v128.load((at += size)));
      total = addProduct(total, w4, v128.load((at += size)));
      total = addProduct(total, w5, v128.load((at += size)));
      total = addProduct(total, w6, v128.load((at += size)));
      v128.store(out + i, addProduct(total, w7, v128.load(at + size)));
      a += 16;
    } while ((i += 16) < size);
  }
}

/** Each entry gives [re·x.re, im·x.im] and [re·x.im, im·x.re], whose sums make the two parts of the product. */
function complexTotal(straight: v128, crossed: v128): v128 {
  return totals(f64x2.mul(straight, f64x2(1, -1)), crossed);
}

export function complexRowsTimes(out: usize, rows: usize, x: usize, count: usize, size: usize): void {
  for (let k: usize = 0; k < count; k += 4) {
    let a = rows + k * size;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let c0 = s0;
    let c1 = s0;
    let c2 = s0;
    let c3 = s0;
    let i: usize = 0;
    do {
      const v = v128.load(x + i);
      const w = swapped(v);
      let entry = v128.load(a);
      s0 = addProduct(s0, v, entry);
      c0 = addProduct(c0, w, entry);
      entry = v128.load(a + size);
      s1 = addProduct(s1, v, entry);
      c1 = addProduct(c1, w, entry);
      entry = v128.load(a + 2 * size);
      s2 = addProduct(s2, v, entry);
      c2 = addProduct(c2, w, entry);
      entry = v128.load(a + 3 * size);
      s3 = addProduct(s3, v, entry);
      c3 = addProduct(c3, w, entry);
      a += 16;
    } while ((i += 16) < size);
    v128.store(out + (k << 4), complexTotal(s0, c0));
    v128.store(out + (k << 4), complexTotal(s1, c1), 16);
    v128.store(out + (k << 4), complexTotal(s2, c2), 32);
    v128.store(out + (k << 4), complexTotal(s3, c3), 48);
  }
}

/** out += Aᴴ·u, as conj(Σ Re u·a) + i·conj(Σ Im u·a). */
export function complexRowsAdjoint(out: usize, rows: usize, u: usize, count: usize, size: usize): void {
  const conjugate = f64x2(1, -1);
  for (let k: usize = 0; k < count; k += 4) {
    let a = rows + k * size;
    const w = u + (k << 4);
    const re0 = v128.load64_splat(w);
    const im0 = v128.load64_splat(w, 8);
    const re1 = v128.load64_splat(w, 16);
    const im1 = v128.load64_splat(w, 24);
    const re2 = v128.load64_splat(w, 32);
    const im2 = v128.load64_splat(w, 40);
    const re3 = v128.load64_splat(w, 48);
    const im3 = v128.load64_splat(w, 56);
    let i: usize = 0;
    do {
      let entry = v128.load(a);
      let re = f64x2.mul(re0, entry);
      let im = f64x2.mul(im0, entry);
      entry = v128.load(a + size);
      re = addProduct(re, re1, entry);
      im = addProduct(im, im1, entry);
      entry = v128.load(a + 2 * size);
      re = addProduct(re, re2, entry);
      im = addProduct(im, im2, entry);
      entry = v128.load(a + 3 * size);
      re = addProduct(re, re3, entry);
      im = addProduct(im, im3, entry);
      v128.store(out + i, f64x2.add(addProduct(v128.load(out + i), conjugate, re), swapped(im)));
      a += 16;
    } while ((i += 16) < size);
  }
}

/** Turns the row at `first` and the one after it. */
export function rotateRows(first: usize, size: usize, cos: f64, sin: f64): void {
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  const end = first + size;
  do {
    const a = v128.load(first);
    const b = v128.load(first + size);
    v128.store(first, addProduct(f64x2.mul(c, a), s, b));
    v128.store(first + size, f64x2.sub(f64x2.mul(c, b), f64x2.mul(s, a)));
  } while ((first += 16) < end);
}

function indexAt(indices: usize, k: usize): usize {
  return <usize>load<u32>(indices + (k << 2));
}

/** out = A·x, for a real matrix of `count` compressed rows. */
export function realSparseTimes(
  out: usize,
  x: usize,
  starts: usize,
  columns: usize,
  entries: usize,
  count: usize,
): void {
  let k: usize = 0;
  for (let row: usize = 0; row < count; row++) {
    const end = indexAt(starts, row + 1);
    let even = f64x2.splat(0);
    let odd = even;
    for (; k + 4 <= end; k += 4) {
      const at = columns + (k << 2);
      const a = v128.load64_lane(x + (load<u32>(at, 4) << 3), v128.load64_zero(x + (load<u32>(at) << 3)), 1);
      const b = v128.load64_lane(x + (load<u32>(at, 12) << 3), v128.load64_zero(x + (load<u32>(at, 8) << 3)), 1);
      even = addProduct(even, a, v128.load(entries + (k << 3)));
      odd = addProduct(odd, b, v128.load(entries + (k << 3), 16));
    }
    let total = lanesSum(f64x2.add(even, odd));
    for (; k < end; k++) total += load<f64>(entries + (k << 3)) * load<f64>(x + (indexAt(columns, k) << 3));
    store<f64>(out + (row << 3), total);
  }
}

export function complexSparseTimes(
  out: usize,
  x: usize,
  starts: usize,
  columns: usize,
  entries: usize,
  count: usize,
): void {
  let k: usize = 0;
  for (let row: usize = 0; row < count; row++) {
    let straight = f64x2.splat(0);
    let crossed = straight;
    for (const end = indexAt(starts, row + 1); k < end; k++) {
      const entry = v128.load(entries + (k << 4));
      const v = v128.load(x + (indexAt(columns, k) << 4));
      straight = addProduct(straight, v, entry);
      crossed = addProduct(crossed, swapped(v), entry);
    }
    v128.store(out + (row << 4), complexTotal(straight, crossed));
  }
}
