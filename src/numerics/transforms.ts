import FFT from 'fft.js';
import type { Field } from './vectors.ts';

/** F·S and its adjoint, for a unitary F and a diagonal S of signs. */
export interface SignedTransform {
  /** The result is valid until the next call. */
  forward(x: Float64Array, signs: Int8Array): Float64Array;
  /** Zeroed room for the coefficients that `adjoint` reads. */
  coefficients(): Float64Array;
  adjoint(out: Float64Array, signs: Int8Array): void;
}

/** The unitary DFT. Its adjoint is the same transform read backwards. */
class Fourier implements SignedTransform {
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly norm: number;

  constructor(n: number) {
    this.fft = new FFT(n);
    this.input = new Float64Array(2 * n);
    this.output = new Float64Array(2 * n);
    this.norm = 1 / Math.sqrt(n);
  }

  forward(x: Float64Array, signs: Int8Array): Float64Array {
    const { input, norm } = this;
    for (let i = 0; i < signs.length; i++) {
      const factor = signs[i] * norm;
      input[2 * i] = factor * x[2 * i];
      input[2 * i + 1] = factor * x[2 * i + 1];
    }
    this.fft.transform(this.output, input);
    return this.output;
  }

  coefficients(): Float64Array {
    return this.input.fill(0);
  }

  adjoint(out: Float64Array, signs: Int8Array): void {
    const { output, norm } = this;
    const n = signs.length;
    this.fft.transform(output, this.input);
    for (let i = 0; i < n; i++) {
      const factor = signs[i] * norm;
      const mirror = 2 * ((n - i) & (n - 1));
      out[2 * i] = factor * output[mirror];
      out[2 * i + 1] = factor * output[mirror + 1];
    }
  }
}

/**
 * The orthonormal DCT-II by one complex FFT of half the length (Makhoul's reordering).
 * With Z that FFT, X[k] − i·X[n−k] = P[k]·Z[k] + Q[k]·conj Z[n/2−k].
 */
class Cosine implements SignedTransform {
  private readonly fft: FFT;
  private readonly packed: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly result: Float64Array;
  /** P[k] and Q[k], four doubles for each k. */
  private readonly twiddles: Float64Array;

  constructor(n: number) {
    this.fft = new FFT(n / 2);
    this.packed = new Float64Array(n);
    this.spectrum = new Float64Array(n);
    this.result = new Float64Array(n);
    this.twiddles = new Float64Array(2 * n);
    const size = Math.sqrt(0.5 / n);
    for (let k = 1; k < n / 2; k++) {
      const angle = (Math.PI * k) / (2 * n);
      const [cos, sin, cos5, sin5] = [Math.cos(angle), Math.sin(angle), Math.cos(5 * angle), Math.sin(5 * angle)];
      this.twiddles[4 * k] = size * (cos - sin5);
      this.twiddles[4 * k + 1] = size * (-sin - cos5);
      this.twiddles[4 * k + 2] = size * (cos + sin5);
      this.twiddles[4 * k + 3] = size * (cos5 - sin);
    }
  }

  forward(x: Float64Array, signs: Int8Array): Float64Array {
    const { packed, spectrum, result, twiddles } = this;
    const n = signs.length;
    const half = n >> 1;
    for (let i = 0; i < half; i++) {
      packed[i] = signs[2 * i] * x[2 * i];
      packed[n - 1 - i] = signs[2 * i + 1] * x[2 * i + 1];
    }
    this.fft.transform(spectrum, packed);
    result[0] = (spectrum[0] + spectrum[1]) / Math.sqrt(n);
    result[half] = (spectrum[0] - spectrum[1]) / Math.sqrt(n);
    for (let k = 1; k < half; k++) {
      const zRe = spectrum[2 * k];
      const zIm = spectrum[2 * k + 1];
      const mirrorRe = spectrum[n - 2 * k];
      const mirrorIm = spectrum[n - 2 * k + 1];
      const pRe = twiddles[4 * k];
      const pIm = twiddles[4 * k + 1];
      const qRe = twiddles[4 * k + 2];
      const qIm = twiddles[4 * k + 3];
      result[k] = pRe * zRe - pIm * zIm + qRe * mirrorRe + qIm * mirrorIm;
      result[n - k] = qRe * mirrorIm - qIm * mirrorRe - pRe * zIm - pIm * zRe;
    }
    return result;
  }

  coefficients(): Float64Array {
    return this.result.fill(0);
  }

  /** The transpose of `forward`, step by step from its end. */
  adjoint(out: Float64Array, signs: Int8Array): void {
    const { packed, spectrum, result, twiddles } = this;
    const n = signs.length;
    const half = n >> 1;
    spectrum[0] = (result[0] + result[half]) / Math.sqrt(n);
    spectrum[1] = (result[half] - result[0]) / Math.sqrt(n);
    for (let k = 1; k < half; k++) {
      const low = result[k];
      const high = result[n - k];
      const mirrorLow = result[half - k];
      const mirrorHigh = result[half + k];
      const pRe = twiddles[4 * k];
      const pIm = twiddles[4 * k + 1];
      const qRe = twiddles[4 * (half - k) + 2];
      const qIm = twiddles[4 * (half - k) + 3];
      spectrum[2 * k] = pRe * low - pIm * high + qRe * mirrorLow - qIm * mirrorHigh;
      spectrum[2 * k + 1] = pIm * low + pRe * high - qIm * mirrorLow - qRe * mirrorHigh;
    }
    this.fft.transform(packed, spectrum);
    for (let i = 0; i < half; i += 2) {
      out[2 * i] = signs[2 * i] * packed[i];
      out[2 * i + 1] = -signs[2 * i + 1] * packed[n - 1 - i];
      out[2 * i + 2] = -signs[2 * i + 2] * packed[i + 1];
      out[2 * i + 3] = signs[2 * i + 3] * packed[n - 2 - i];
    }
  }
}

const plans = new Map<string, SignedTransform>();

/** The DCT when real, the DFT when complex. One plan serves each size, which is a power of two. */
export function signedTransform(n: number, field: Field): SignedTransform {
  const key = `${field} ${n}`;
  const plan = plans.get(key) ?? (field === 'complex' ? new Fourier(n) : new Cosine(n));
  plans.set(key, plan);
  return plan;
}
