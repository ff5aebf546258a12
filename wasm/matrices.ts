// Twins of src/numerics/linalg/{rows,sparse}.ts. A dense row has `size` bytes, a multiple of 32, and there are 4·`quarter`
// rows. A product is bound by memory, which is fastest in a few long streams: so it takes a row from each quarter at a time.
import { addProduct, lanesSum, swapped, totals } from './lanes';

/** out = A·x */
export function realRowsTimes(out: usize, rows: usize, x: usize, quarter: usize, size: usize): void {
  const gap = quarter * size;
  for (let k: usize = 0; k < quarter; k++) {
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let b0 = a0;
    let b1 = a0;
    let c0 = a0;
    let c1 = a0;
    let d0 = a0;
    let d1 = a0;
    let i: usize = 0;
    do {
      const v0 = v128.load(x + i);
      const v1 = v128.load(x + i, 16);
      let at = rows;
      a0 = addProduct(a0, v0, v128.load(at));
      a1 = addProduct(a1, v1, v128.load(at, 16));
      b0 = addProduct(b0, v0, v128.load((at += gap)));
      b1 = addProduct(b1, v1, v128.load(at, 16));
      c0 = addProduct(c0, v0, v128.load((at += gap)));
      c1 = addProduct(c1, v1, v128.load(at, 16));
      d0 = addProduct(d0, v0, v128.load((at += gap)));
      d1 = addProduct(d1, v1, v128.load(at, 16));
      rows += 32;
    } while ((i += 32) < size);
    store<f64>(out + (k << 3), lanesSum(f64x2.add(a0, a1)));
    store<f64>(out + ((k + quarter) << 3), lanesSum(f64x2.add(b0, b1)));
    store<f64>(out + ((k + 2 * quarter) << 3), lanesSum(f64x2.add(c0, c1)));
    store<f64>(out + ((k + 3 * quarter) << 3), lanesSum(f64x2.add(d0, d1)));
  }
}

/** out += Aᵀ·u */
export function realRowsAdjoint(out: usize, rows: usize, u: usize, quarter: usize, size: usize): void {
  const gap = quarter * size;
  for (let k: usize = 0; k < quarter; k++) {
    const a = v128.load64_splat(u + (k << 3));
    const b = v128.load64_splat(u + ((k + quarter) << 3));
    const c = v128.load64_splat(u + ((k + 2 * quarter) << 3));
    const d = v128.load64_splat(u + ((k + 3 * quarter) << 3));
    let i: usize = 0;
    do {
      let at = rows;
      let t0 = addProduct(v128.load(out + i), a, v128.load(at));
      let t1 = addProduct(v128.load(out + i, 16), a, v128.load(at, 16));
      t0 = addProduct(t0, b, v128.load((at += gap)));
      t1 = addProduct(t1, b, v128.load(at, 16));
      t0 = addProduct(t0, c, v128.load((at += gap)));
      t1 = addProduct(t1, c, v128.load(at, 16));
      v128.store(out + i, addProduct(t0, d, v128.load((at += gap))));
      v128.store(out + i, addProduct(t1, d, v128.load(at, 16)), 16);
      rows += 32;
    } while ((i += 32) < size);
  }
}

/** Each entry gives [re·x.re, im·x.im] and [re·x.im, im·x.re], whose sums make the two parts of the product. */
function complexTotal(straight: v128, crossed: v128): v128 {
  return totals(f64x2.mul(straight, f64x2(1, -1)), crossed);
}

export function complexRowsTimes(out: usize, rows: usize, x: usize, quarter: usize, size: usize): void {
  const gap = quarter * size;
  for (let k: usize = 0; k < quarter; k++) {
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
      entry = v128.load(a + gap);
      s1 = addProduct(s1, v, entry);
      c1 = addProduct(c1, w, entry);
      entry = v128.load(a + 2 * gap);
      s2 = addProduct(s2, v, entry);
      c2 = addProduct(c2, w, entry);
      entry = v128.load(a + 3 * gap);
      s3 = addProduct(s3, v, entry);
      c3 = addProduct(c3, w, entry);
      a += 16;
    } while ((i += 16) < size);
    v128.store(out + (k << 4), complexTotal(s0, c0));
    v128.store(out + ((k + quarter) << 4), complexTotal(s1, c1));
    v128.store(out + ((k + 2 * quarter) << 4), complexTotal(s2, c2));
    v128.store(out + ((k + 3 * quarter) << 4), complexTotal(s3, c3));
  }
}

/** out += Aᴴ·u, as conj(Σ Re u·a) + i·conj(Σ Im u·a). */
export function complexRowsAdjoint(out: usize, rows: usize, u: usize, quarter: usize, size: usize): void {
  const conjugate = f64x2(1, -1);
  const gap = quarter * size;
  const step = quarter << 4;
  for (let k: usize = 0; k < quarter; k++) {
    let a = rows + k * size;
    const w = u + (k << 4);
    const re0 = v128.load64_splat(w);
    const im0 = v128.load64_splat(w, 8);
    const re1 = v128.load64_splat(w + step);
    const im1 = v128.load64_splat(w + step, 8);
    const re2 = v128.load64_splat(w + 2 * step);
    const im2 = v128.load64_splat(w + 2 * step, 8);
    const re3 = v128.load64_splat(w + 3 * step);
    const im3 = v128.load64_splat(w + 3 * step, 8);
    let i: usize = 0;
    do {
      let entry = v128.load(a);
      let re = f64x2.mul(re0, entry);
      let im = f64x2.mul(im0, entry);
      entry = v128.load(a + gap);
      re = addProduct(re, re1, entry);
      im = addProduct(im, im1, entry);
      entry = v128.load(a + 2 * gap);
      re = addProduct(re, re2, entry);
      im = addProduct(im, im2, entry);
      entry = v128.load(a + 3 * gap);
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
