// The passes of src/numerics/fft/blocked-fft.ts, whose plain twin is fft.js alone. Each works in place on `size` bytes,
// taken as blocks of two or four parts of `part` bytes. A merge is the transpose of its split.
import { addProduct, swapped } from './lanes';

/** The complex product of an entry with the twiddle at that address. */
function turned(entry: v128, twiddle: usize): v128 {
  const across = v128.xor(v128.load64_splat(twiddle, 8), f64x2(-0.0, 0));
  return addProduct(f64x2.mul(entry, v128.load64_splat(twiddle)), swapped(entry), across);
}

function timesMinusI(entry: v128): v128 {
  return swapped(v128.xor(entry, f64x2(-0.0, 0)));
}

export function splitInFour(data: usize, size: usize, twiddles: usize, part: usize): void {
  for (let block = data; block < data + size; block += 4 * part) {
    let at = block;
    let twiddle = twiddles;
    do {
      const a = v128.load(at);
      const b = v128.load(at + part);
      const c = v128.load(at + 2 * part);
      const d = v128.load(at + 3 * part);
      const sum = f64x2.add(a, c);
      const difference = f64x2.sub(a, c);
      const other = f64x2.add(b, d);
      const rotated = inline.always(timesMinusI(f64x2.sub(b, d)));
      v128.store(at, f64x2.add(sum, other));
      v128.store(at + part, inline.always(turned(f64x2.add(difference, rotated), twiddle)));
      v128.store(at + 2 * part, inline.always(turned(f64x2.sub(sum, other), twiddle + 16)));
      v128.store(at + 3 * part, inline.always(turned(f64x2.sub(difference, rotated), twiddle + 32)));
      twiddle += 48;
    } while ((at += 16) < block + part);
  }
}

export function mergeFour(data: usize, size: usize, twiddles: usize, part: usize): void {
  for (let block = data; block < data + size; block += 4 * part) {
    let at = block;
    let twiddle = twiddles;
    do {
      const a = v128.load(at);
      const b = inline.always(turned(v128.load(at + part), twiddle));
      const c = inline.always(turned(v128.load(at + 2 * part), twiddle + 16));
      const d = inline.always(turned(v128.load(at + 3 * part), twiddle + 32));
      const sum = f64x2.add(a, c);
      const difference = f64x2.sub(a, c);
      const other = f64x2.add(b, d);
      const rotated = inline.always(timesMinusI(f64x2.sub(b, d)));
      v128.store(at, f64x2.add(sum, other));
      v128.store(at + part, f64x2.add(difference, rotated));
      v128.store(at + 2 * part, f64x2.sub(sum, other));
      v128.store(at + 3 * part, f64x2.sub(difference, rotated));
      twiddle += 48;
    } while ((at += 16) < block + part);
  }
}

export function splitInTwo(data: usize, size: usize, twiddles: usize, part: usize): void {
  for (let block = data; block < data + size; block += 2 * part) {
    let i: usize = 0;
    do {
      const a = v128.load(block + i);
      const b = v128.load(block + part + i);
      v128.store(block + i, f64x2.add(a, b));
      v128.store(block + part + i, inline.always(turned(f64x2.sub(a, b), twiddles + i)));
    } while ((i += 16) < part);
  }
}

export function mergeTwo(data: usize, size: usize, twiddles: usize, part: usize): void {
  for (let block = data; block < data + size; block += 2 * part) {
    let i: usize = 0;
    do {
      const a = v128.load(block + i);
      const b = inline.always(turned(v128.load(block + part + i), twiddles + i));
      v128.store(block + i, f64x2.add(a, b));
      v128.store(block + part + i, f64x2.sub(a, b));
    } while ((i += 16) < part);
  }
}
