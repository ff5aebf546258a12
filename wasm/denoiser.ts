// Twins of the loops in src/model/denoisers/bernoulli-gaussian.ts. The number of entries is even, and not zero.
// Three short loops over a chunk overlap better in the processor than one long one. `out` holds what lies between them.
import { addProduct, firstLanes, lanesSum, secondLanes } from './lanes';

const CHUNK: usize = 4096;

/** Held to where the odds, and their products with a variance, are normal numbers. */
function logOdds(squared: v128, offset: f64, slope: f64): v128 {
  const x = addProduct(f64x2.splat(offset), f64x2.splat(-slope), squared);
  return f64x2.pmin(f64x2.pmax(x, f64x2.splat(-600)), f64x2.splat(709));
}

/** Each x becomes e^x = 2^k·e^r. Padé's [6/6] form gives e^r = (even + odd)/(even − odd), to 2e-19. */
function exponentiate(at: usize, end: usize, step: usize): void {
  // Adding 1.5·2^52 + 1023 rounds to a whole number and leaves the biased exponent in the low bits.
  const shifter = f64x2.splat(6755399441056767.0);
  do {
    const x = v128.load(at);
    const shifted = addProduct(shifter, x, f64x2.splat(1.4426950408889634));
    const k = f64x2.sub(shifted, shifter);
    const r = addProduct(addProduct(x, k, f64x2.splat(-0.6931471803691238)), k, f64x2.splat(-1.9082149292705877e-10));
    const r2 = f64x2.mul(r, r);
    const evenHigh = addProduct(f64x2.splat(1.0 / 792), r2, f64x2.splat(1.0 / 665280));
    const even = addProduct(addProduct(f64x2.splat(1), r2, f64x2.splat(5.0 / 44)), f64x2.mul(r2, r2), evenHigh);
    const oddHigh = addProduct(f64x2.splat(1.0 / 66), r2, f64x2.splat(1.0 / 15840));
    const odd = addProduct(f64x2.mul(r, f64x2.splat(0.5)), f64x2.mul(r, r2), oddHigh);
    v128.store(at, f64x2.div(f64x2.mul(f64x2.add(even, odd), i64x2.shl(shifted, 52)), f64x2.sub(even, odd)));
  } while ((at += step) < end);
}

function squaredModuli(a: v128, b: v128): v128 {
  const first = f64x2.mul(a, a);
  const second = f64x2.mul(b, b);
  return f64x2.add(firstLanes(first, second), secondLanes(first, second));
}

export function shrinkReal(
  out: usize,
  input: usize,
  size: usize,
  gain: f64,
  offset: f64,
  slope: f64,
  variance: f64,
): f64 {
  const one = f64x2.splat(1);
  let total = f64x2.splat(0);
  for (let start: usize = 0; start < size; start += CHUNK) {
    const end = min(start + CHUNK, size);
    let i = start;
    do {
      const r = v128.load(input + i);
      v128.store(out + i, inline.always(logOdds(f64x2.mul(r, r), offset, slope)));
    } while ((i += 16) < end);
    exponentiate(out + start, out + end, 16);
    i = start;
    do {
      const odds = v128.load(out + i);
      const active = f64x2.div(one, f64x2.add(one, odds));
      const mean = f64x2.mul(f64x2.splat(gain), v128.load(input + i));
      v128.store(out + i, f64x2.mul(active, mean));
      const spread = addProduct(f64x2.splat(gain * variance), f64x2.mul(odds, active), f64x2.mul(mean, mean));
      total = addProduct(total, active, spread);
    } while ((i += 16) < end);
  }
  return lanesSum(total);
}

export function shrinkComplex(
  out: usize,
  input: usize,
  size: usize,
  gain: f64,
  offset: f64,
  slope: f64,
  variance: f64,
): f64 {
  const one = f64x2.splat(1);
  let total = f64x2.splat(0);
  for (let start: usize = 0; start < size; start += CHUNK) {
    const end = min(start + CHUNK, size);
    let i = start;
    do {
      const squared = inline.always(squaredModuli(v128.load(input + i), v128.load(input + i, 16)));
      v128.store(out + i, inline.always(logOdds(squared, offset, slope)));
      v128.store(out + i, squared, 16);
    } while ((i += 32) < end);
    exponentiate(out + start, out + end, 32);
    i = start;
    do {
      const odds = v128.load(out + i);
      const active = f64x2.div(one, f64x2.add(one, odds));
      const doubt = f64x2.mul(f64x2.mul(odds, active), f64x2.splat(gain * gain));
      total = addProduct(total, active, addProduct(f64x2.splat(gain * variance), doubt, v128.load(out + i, 16)));
      const factor = f64x2.mul(active, f64x2.splat(gain));
      v128.store(out + i, f64x2.mul(firstLanes(factor, factor), v128.load(input + i)));
      v128.store(out + i, f64x2.mul(secondLanes(factor, factor), v128.load(input + i, 16)), 16);
    } while ((i += 32) < end);
  }
  return lanesSum(total);
}
