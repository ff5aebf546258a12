// Twins of src/numerics/fft/transform-steps.ts: the passes round fft.js. `n` and `count` are in entries.
import { addProduct, firstLanes, lanesSum, secondLanes, swapped } from './lanes';

function signsAt(signs: usize, index: usize): v128 {
  return f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_s(v128.load8x8_s(signs + index)));
}

export function signEntries(out: usize, x: usize, signs: usize, n: usize, norm: f64): void {
  for (let i: usize = 0; i < n; i += 2) {
    const factors = f64x2.mul(signsAt(signs, i), f64x2.splat(norm));
    v128.store(out + (i << 4), f64x2.mul(firstLanes(factors, factors), v128.load(x + (i << 4))));
    v128.store(out + (i << 4), f64x2.mul(secondLanes(factors, factors), v128.load(x + (i << 4), 16)), 16);
  }
}

export function signMirrored(out: usize, x: usize, signs: usize, n: usize, norm: f64): void {
  for (let i: usize = 0; i < n; i += 2) {
    const factors = f64x2.mul(signsAt(signs, i), f64x2.splat(norm));
    v128.store(out + (i << 4), f64x2.mul(firstLanes(factors, factors), v128.load(x + (((n - i) & (n - 1)) << 4))));
    v128.store(out + (i << 4), f64x2.mul(secondLanes(factors, factors), v128.load(x + ((n - i - 1) << 4))), 16);
  }
}

export function pack(packed: usize, x: usize, signs: usize, n: usize): void {
  for (let i: usize = 0; i < n; i += 4) {
    const a = f64x2.mul(signsAt(signs, i), v128.load(x + (i << 3)));
    const b = f64x2.mul(signsAt(signs, i + 2), v128.load(x + (i << 3), 16));
    v128.store(packed + (i << 2), firstLanes(a, b));
    v128.store(packed + ((n - 2) << 3) - (i << 2), secondLanes(b, a));
  }
}

export function unpack(out: usize, packed: usize, signs: usize, n: usize): void {
  const conjugate = f64x2(1, -1);
  for (let i: usize = 0; i < n; i += 4) {
    const front = f64x2.mul(conjugate, v128.load(packed + (i << 2)));
    const back = swapped(f64x2.mul(conjugate, v128.load(packed + ((n - 2) << 3) - (i << 2))));
    v128.store(out + (i << 3), f64x2.mul(signsAt(signs, i), firstLanes(front, back)));
    v128.store(out + (i << 3), f64x2.mul(signsAt(signs, i + 2), secondLanes(front, back)), 16);
  }
}

export function gatherPairs(out: usize, spectrum: usize, taps: usize, weights: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const first = v128.load(spectrum + ((<usize>load<u32>(taps + (i << 3))) << 3));
    const second = v128.load(spectrum + ((<usize>load<u32>(taps + (i << 3), 4)) << 3));
    const weight = weights + (i << 5);
    store<f64>(
      out + (i << 3),
      lanesSum(addProduct(f64x2.mul(v128.load(weight), first), v128.load(weight, 16), second)),
    );
  }
}

export function scatterPairs(spectrum: usize, u: usize, taps: usize, weights: usize, count: usize): void {
  const conjugate = f64x2(1, -1);
  for (let i: usize = 0; i < count; i++) {
    const value = f64x2.mul(conjugate, v128.load64_splat(u + (i << 3)));
    const first = spectrum + ((<usize>load<u32>(taps + (i << 3))) << 3);
    const second = spectrum + ((<usize>load<u32>(taps + (i << 3), 4)) << 3);
    v128.store(first, addProduct(v128.load(first), value, v128.load(weights + (i << 5))));
    v128.store(second, addProduct(v128.load(second), value, v128.load(weights + (i << 5), 16)));
  }
}

export function gather(out: usize, spectrum: usize, rows: usize, gains: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const entry = v128.load(spectrum + ((<usize>load<u32>(rows + (i << 2))) << 4));
    v128.store(out + (i << 4), f64x2.mul(v128.load64_splat(gains + (i << 3)), entry));
  }
}

export function scatter(spectrum: usize, u: usize, rows: usize, gains: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const entry = f64x2.mul(v128.load64_splat(gains + (i << 3)), v128.load(u + (i << 4)));
    v128.store(spectrum + ((<usize>load<u32>(rows + (i << 2))) << 4), entry);
  }
}
