// The twin of `addPanel` in src/numerics/linalg/block-matrix.ts: the inner loop of a matrix product and of Cholesky.
import { addProduct, firstLanes, secondLanes, swapped } from './lanes';

/** Lays four real rows side by side, so that one step of the product reads 32 adjacent bytes. */
export function realPackPanel(panel: usize, rows: usize, stride: usize, size: usize): void {
  const end = rows + size;
  do {
    const a = v128.load(rows);
    const b = v128.load(rows + stride);
    const c = v128.load(rows + 2 * stride);
    const d = v128.load(rows + 3 * stride);
    v128.store(panel, firstLanes(a, b));
    v128.store(panel, firstLanes(c, d), 16);
    v128.store(panel, secondLanes(a, b), 32);
    v128.store(panel, secondLanes(c, d), 48);
    panel += 64;
  } while ((rows += 16) < end);
}

/** Two complex rows a and b count as the real rows a, i·a, b and i·b, which gives both parts of each product. */
export function complexPackPanel(panel: usize, rows: usize, stride: usize, size: usize): void {
  const conjugate = f64x2(1, -1);
  const end = rows + size;
  do {
    const a = v128.load(rows);
    const b = v128.load(rows + stride);
    v128.store(panel, f64x2.mul(a, conjugate));
    v128.store(panel, f64x2.mul(b, conjugate), 16);
    v128.store(panel, swapped(a), 32);
    v128.store(panel, swapped(b), 48);
    panel += 64;
  } while ((rows += 16) < end);
}

function addTo(out: usize, factor: v128, first: v128, second: v128): void {
  v128.store(out, addProduct(v128.load(out), factor, first));
  v128.store(out, addProduct(v128.load(out, 16), factor, second), 16);
}

/** out += sign·rows·panel, for `count` rows of `size` bytes. A tile of 4 × 4 sums stays in registers. */
export function addPanelProduct(
  out: usize,
  outStride: usize,
  rows: usize,
  stride: usize,
  count: usize,
  panel: usize,
  size: usize,
  sign: f64,
): void {
  for (let i: usize = 0; i < count; i += 4) {
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let b0 = a0;
    let b1 = a0;
    let c0 = a0;
    let c1 = a0;
    let d0 = a0;
    let d1 = a0;
    let a = rows + i * stride;
    let b = a + stride;
    let c = b + stride;
    let d = c + stride;
    let at = panel;
    const end = a + size;
    do {
      const left = v128.load(at);
      const right = v128.load(at, 16);
      let entry = v128.load64_splat(a);
      a0 = addProduct(a0, entry, left);
      a1 = addProduct(a1, entry, right);
      entry = v128.load64_splat(b);
      b0 = addProduct(b0, entry, left);
      b1 = addProduct(b1, entry, right);
      entry = v128.load64_splat(c);
      c0 = addProduct(c0, entry, left);
      c1 = addProduct(c1, entry, right);
      entry = v128.load64_splat(d);
      d0 = addProduct(d0, entry, left);
      d1 = addProduct(d1, entry, right);
      at += 32;
      b += 8;
      c += 8;
      d += 8;
    } while ((a += 8) < end);
    const factor = f64x2.splat(sign);
    addTo(out + i * outStride, factor, a0, a1);
    addTo(out + (i + 1) * outStride, factor, b0, b1);
    addTo(out + (i + 2) * outStride, factor, c0, c1);
    addTo(out + (i + 3) * outStride, factor, d0, d1);
  }
}
