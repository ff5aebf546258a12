// Twins of src/numerics/linalg/vectors.ts. A size is a multiple of 32, and the padding holds zeros.
import { addProduct, lanesSum, swapped } from './lanes';

export function dot(a: usize, b: usize, size: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let i: usize = 0; i < size; i += 32) {
    even = addProduct(even, v128.load(a + i), v128.load(b + i));
    odd = addProduct(odd, v128.load(a + i, 16), v128.load(b + i, 16));
  }
  return lanesSum(f64x2.add(even, odd));
}

export function imaginaryDot(a: usize, b: usize, size: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let i: usize = 0; i < size; i += 32) {
    even = addProduct(even, v128.load(a + i), swapped(v128.load(b + i)));
    odd = addProduct(odd, v128.load(a + i, 16), swapped(v128.load(b + i, 16)));
  }
  const total = f64x2.add(even, odd);
  return f64x2.extract_lane(total, 0) - f64x2.extract_lane(total, 1);
}

export function squaredDistance(a: usize, b: usize, size: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let i: usize = 0; i < size; i += 32) {
    const first = f64x2.sub(v128.load(a + i), v128.load(b + i));
    const second = f64x2.sub(v128.load(a + i, 16), v128.load(b + i, 16));
    even = addProduct(even, first, first);
    odd = addProduct(odd, second, second);
  }
  return lanesSum(f64x2.add(even, odd));
}

export function mix(out: usize, alpha: f64, a: usize, beta: f64, b: usize, size: usize): void {
  const p = f64x2.splat(alpha);
  const q = f64x2.splat(beta);
  for (let i: usize = 0; i < size; i += 32) {
    v128.store(out + i, addProduct(f64x2.mul(p, v128.load(a + i)), q, v128.load(b + i)));
    v128.store(out + i, addProduct(f64x2.mul(p, v128.load(a + i, 16)), q, v128.load(b + i, 16)), 16);
  }
}

function complexProduct(entry: v128, re: f64, im: f64): v128 {
  return addProduct(f64x2.mul(f64x2.splat(re), entry), f64x2(-im, im), swapped(entry));
}

export function addComplexScaled(out: usize, re: f64, im: f64, a: usize, size: usize): void {
  let i: usize = 0;
  do {
    v128.store(out + i, f64x2.add(v128.load(out + i), inline.always(complexProduct(v128.load(a + i), re, im))));
  } while ((i += 16) < size);
}

export function mixThree(
  out: usize,
  alpha: f64,
  a: usize,
  beta: f64,
  b: usize,
  gamma: f64,
  c: usize,
  size: usize,
): void {
  const p = f64x2.splat(alpha);
  const q = f64x2.splat(beta);
  const r = f64x2.splat(gamma);
  for (let i: usize = 0; i < size; i += 32) {
    v128.store(
      out + i,
      addProduct(addProduct(f64x2.mul(p, v128.load(a + i)), q, v128.load(b + i)), r, v128.load(c + i)),
    );
    v128.store(
      out + i,
      addProduct(addProduct(f64x2.mul(p, v128.load(a + i, 16)), q, v128.load(b + i, 16)), r, v128.load(c + i, 16)),
      16,
    );
  }
}

export function mixThreeComplex(
  out: usize,
  a: usize,
  b: usize,
  c: usize,
  size: usize,
  aRe: f64,
  aIm: f64,
  bRe: f64,
  bIm: f64,
  cRe: f64,
  cIm: f64,
): void {
  let i: usize = 0;
  do {
    const first = inline.always(complexProduct(v128.load(a + i), aRe, aIm));
    const second = inline.always(complexProduct(v128.load(b + i), bRe, bIm));
    const third = inline.always(complexProduct(v128.load(c + i), cRe, cIm));
    v128.store(out + i, f64x2.add(f64x2.add(first, second), third));
  } while ((i += 16) < size);
}
