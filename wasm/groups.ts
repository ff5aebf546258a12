// Sixteen sums at once over groups of sixteen vectors. A group holds 32 bytes of each vector in turn, so that it is
// read as one stream, and once. A vector's size is a multiple of 64.
import { addProduct } from './lanes';

const BLOCK: usize = 16;
const STRIP: usize = 32;
/** This much of each sum stays in the first-level cache while the groups pass. */
const CHUNK: usize = 1024;

/** Makes a group of the vectors at `last`, `last − stride`, …, each times its factor. */
export function interleave(group: usize, last: usize, stride: usize, factors: usize, size: usize): void {
  for (let i: usize = 0; i < size; i += STRIP) {
    for (let k: usize = 0; k < BLOCK; k++, group += STRIP) {
      const from = last - k * stride + i;
      const factor = v128.load64_splat(factors + (k << 3));
      v128.store(group, f64x2.mul(factor, v128.load(from)));
      v128.store(group, f64x2.mul(factor, v128.load(from, 16)), 16);
    }
  }
}

/** Adds one strip of a group's vectors into four sums, in eight registers. The weights slide by one for each vector. */
function tile(o0: usize, stride: usize, strip: usize, end: usize, weight: usize): void {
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
  let w0 = v128.load64_splat(weight);
  let w1 = v128.load64_splat(weight, 8);
  let w2 = v128.load64_splat(weight, 16);
  do {
    const w3 = v128.load64_splat(weight, 24);
    const a = v128.load(strip);
    const b = v128.load(strip, 16);
    a0 = addProduct(a0, w0, a);
    b0 = addProduct(b0, w0, b);
    a1 = addProduct(a1, w1, a);
    b1 = addProduct(b1, w1, b);
    a2 = addProduct(a2, w2, a);
    b2 = addProduct(b2, w2, b);
    a3 = addProduct(a3, w3, a);
    b3 = addProduct(b3, w3, b);
    w0 = w1;
    w1 = w2;
    w2 = w3;
    weight += 8;
  } while ((strip += STRIP) < end);
  v128.store(o0, a0);
  v128.store(o0, b0, 16);
  v128.store(o1, a1);
  v128.store(o1, b1, 16);
  v128.store(o2, a2);
  v128.store(o2, b2, 16);
  v128.store(o3, a3);
  v128.store(o3, b3, 16);
}

function addGroup(out: usize, stride: usize, group: usize, weights: usize, start: usize, end: usize): void {
  for (let i = start; i < end; i += STRIP) {
    const strip = group + i * BLOCK;
    for (let s: usize = 0; s < BLOCK; s += 4) {
      tile(out + s * stride + i, stride, strip, strip + BLOCK * STRIP, weights + (s << 3));
    }
  }
}

/**
 * Sum s, at `out + s·stride`, becomes Σ weights[32g + k + s] · vector k of group g. `groups` lists `count` addresses.
 */
export function combineGroups(
  out: usize,
  stride: usize,
  groups: usize,
  weights: usize,
  count: usize,
  size: usize,
): void {
  for (let start: usize = 0; start < size; start += CHUNK) {
    const end = min(start + CHUNK, size);
    for (let s: usize = 0; s < BLOCK; s++) memory.fill(out + s * stride + start, 0, end - start);
    for (let g: usize = 0; g < count; g++) {
      addGroup(out, stride, <usize>load<u32>(groups + (g << 2)), weights + ((2 * BLOCK * g) << 3), start, end);
    }
  }
}
