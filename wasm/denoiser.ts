// Twins of the loops in src/model/priors/bernoulli-gaussian.ts. The number of entries is even.
import { addProduct, firstLanes, lanesSum, secondLanes } from './lanes';

/** e^x, with x held to [−708, 709]: x = k·ln 2 + r, then Taylor's series in r, times 2^k. */
function exponential(argument: v128): v128 {
  // Adding 1.5·2^52 + 1023 rounds to a whole number and leaves the biased exponent in the low bits.
  const shifter = f64x2.splat(6755399441056767.0);
  const x = f64x2.pmin(f64x2.pmax(argument, f64x2.splat(-708)), f64x2.splat(709));
  const shifted = addProduct(shifter, x, f64x2.splat(1.4426950408889634));
  const k = f64x2.sub(shifted, shifter);
  const r = addProduct(addProduct(x, k, f64x2.splat(-0.6931471803691238)), k, f64x2.splat(-1.9082149292705877e-10));
  const r2 = f64x2.mul(r, r);
  let even = addProduct(f64x2.splat(1.0 / 3628800), r2, f64x2.splat(1.0 / 479001600));
  let odd = addProduct(f64x2.splat(1.0 / 39916800), r2, f64x2.splat(1.0 / 6227020800.0));
  even = addProduct(f64x2.splat(1.0 / 40320), r2, even);
  odd = addProduct(f64x2.splat(1.0 / 362880), r2, odd);
  even = addProduct(f64x2.splat(1.0 / 720), r2, even);
  odd = addProduct(f64x2.splat(1.0 / 5040), r2, odd);
  even = addProduct(f64x2.splat(1.0 / 24), r2, even);
  odd = addProduct(f64x2.splat(1.0 / 120), r2, odd);
  even = addProduct(f64x2.splat(0.5), r2, even);
  odd = addProduct(f64x2.splat(1.0 / 6), r2, odd);
  const series = f64x2.add(f64x2.splat(1), addProduct(r, r2, addProduct(even, r, odd)));
  return f64x2.mul(series, i64x2.shl(shifted, 52));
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
  for (let i: usize = 0; i < size; i += 16) {
    const r = v128.load(input + i);
    const odds = exponential(addProduct(f64x2.splat(offset), f64x2.splat(-slope), f64x2.mul(r, r)));
    const active = f64x2.div(one, f64x2.add(one, odds));
    const mean = f64x2.mul(f64x2.splat(gain), r);
    v128.store(out + i, f64x2.mul(active, mean));
    total = addProduct(
      total,
      active,
      addProduct(f64x2.splat(gain * variance), f64x2.mul(odds, active), f64x2.mul(mean, mean)),
    );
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
  for (let i: usize = 0; i < size; i += 32) {
    const a = v128.load(input + i);
    const b = v128.load(input + i, 16);
    const re = firstLanes(a, b);
    const im = secondLanes(a, b);
    const squared = addProduct(f64x2.mul(re, re), im, im);
    const odds = exponential(addProduct(f64x2.splat(offset), f64x2.splat(-slope), squared));
    const active = f64x2.div(one, f64x2.add(one, odds));
    const factor = f64x2.mul(active, f64x2.splat(gain));
    v128.store(out + i, f64x2.mul(firstLanes(factor, factor), a));
    v128.store(out + i, f64x2.mul(secondLanes(factor, factor), b), 16);
    const doubt = f64x2.mul(f64x2.mul(odds, active), f64x2.splat(gain * gain));
    total = addProduct(total, active, addProduct(f64x2.splat(gain * variance), doubt, squared));
  }
  return lanesSum(total);
}
