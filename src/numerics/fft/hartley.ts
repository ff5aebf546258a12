import FFT from 'fft.js';
import { BoundedCache } from '../bounded-cache.ts';
import { type Field, widthOf } from '../linalg/vectors.ts';

/** `out` may be `x`. */
export type Transform = (out: Float64Array, x: Float64Array) => void;

const isPowerOfTwo = (n: number): boolean => n > 1 && (n & (n - 1)) === 0;

/** The length that fft.js works at, for a transform of n entries. */
const paddedLength = (n: number): number => (isPowerOfTwo(n) ? n : 2 ** Math.ceil(Math.log2(2 * n)));

/** out = a ∘ b, for as many complex entries as b has. */
function multiply(out: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < b.length; i += 2) {
    const re = a[i] * b[i] - a[i + 1] * b[i + 1];
    out[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    out[i] = re;
  }
}

/**
 * The unnormalised DFT of n complex entries. Where n is no power of two, Bluestein's 2jk = j² + k² − (k − j)² makes it
 * a convolution with a chirp, which may be padded to one.
 */
function fourier(n: number): Transform {
  const size = paddedLength(n);
  const fft = new FFT(size);
  if (size === n) return (out, x) => fft.transform(out, x);
  const chirp = new Float64Array(2 * n);
  const [padded, spectrum, response] = [0, 1, 2].map(() => new Float64Array(2 * size));
  for (let j = 0; j < n; j++) {
    // Reduced while it is still a whole number, so that a large j loses no digits.
    const angle = (Math.PI * ((j * j) % (2 * n))) / n;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    chirp.set([cos, -sin], 2 * j);
    for (const at of [j, (size - j) % size]) padded.set([cos, sin], 2 * at);
  }
  fft.transform(response, padded);
  return (out, x) => {
    multiply(padded.fill(0, 2 * n), x, chirp);
    fft.transform(spectrum, padded);
    multiply(spectrum, spectrum, response);
    fft.inverseTransform(padded, spectrum);
    multiply(out, padded, chirp);
  };
}

/** The bytes that a transform of n entries holds, and roughly its seconds. */
export function hartleyCost(n: number): { bytes: number; seconds: number } {
  const size = paddedLength(n);
  return { bytes: 112 * size, seconds: (size === n ? 1 : 2) * size * Math.log2(size) * 2.5e-9 };
}

function plan(n: number, width: number): Transform {
  const dft = fourier(n);
  const [z, Z, norm] = [new Float64Array(2 * n), new Float64Array(2 * n), 0.5 / Math.sqrt(n)];
  return (out, x) => {
    if (width === 2) z.set(x);
    else for (let j = 0; j < n; j++) z[2 * j] = x[j];
    dft(Z, z);
    // ((1 + i)·Z[k] + (1 − i)·Z[−k]) / 2
    for (let k = 0; k < n; k++) {
      const mirror = k === 0 ? 0 : 2 * (n - k);
      out[width * k] = norm * (Z[2 * k] - Z[2 * k + 1] + Z[mirror] + Z[mirror + 1]);
      if (width === 2) out[2 * k + 1] = norm * (Z[2 * k] + Z[2 * k + 1] - Z[mirror] + Z[mirror + 1]);
    }
  };
}

const plans = new BoundedCache<Transform>(32 * 2 ** 20);

/** The matrix (cos + sin)(2πjk/n)/√n, for any n. It is real, symmetric and orthonormal, so it is its own inverse. */
export function hartley(n: number, field: Field): Transform {
  const key = `${n},${field}`;
  return plans.get(key) ?? plans.set(key, plan(n, widthOf(field)), hartleyCost(n).bytes);
}
