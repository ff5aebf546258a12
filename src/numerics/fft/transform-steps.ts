// The passes on either side of fft.js. Their tables must lie in the same workspace as the FFT's buffer.
import { kernelsFor } from '../simd/dispatch.ts';

/** out = norm·signs ∘ x, for complex x. */
export function signEntries(out: Float64Array, x: Float64Array, signs: Int8Array, norm: number): void {
  const simd = kernelsFor(out, x, signs);
  if (simd) return simd.signEntries(out.byteOffset, x.byteOffset, signs.byteOffset, signs.length, norm);
  for (let i = 0; i < out.length; i++) out[i] = signs[i >> 1] * norm * x[i];
}

/** The same with x read backwards, x[−i mod n], which turns a DFT into its adjoint. */
export function signMirrored(out: Float64Array, x: Float64Array, signs: Int8Array, norm: number): void {
  const n = signs.length;
  const simd = kernelsFor(out, x, signs);
  if (simd) return simd.signMirrored(out.byteOffset, x.byteOffset, signs.byteOffset, n, norm);
  for (let i = 0; i < n; i++) {
    const mirror = 2 * ((n - i) & (n - 1));
    out[2 * i] = signs[i] * norm * x[mirror];
    out[2 * i + 1] = signs[i] * norm * x[mirror + 1];
  }
}

/** out[i] = gains[i]·spectrum[rows[i]], for complex entries. */
export function gather(out: Float64Array, spectrum: Float64Array, rows: Uint32Array, gains: Float64Array): void {
  const simd = kernelsFor(out, spectrum, gains);
  if (simd) return simd.gather(out.byteOffset, spectrum.byteOffset, rows.byteOffset, gains.byteOffset, rows.length);
  for (let i = 0; i < rows.length; i++) {
    out[2 * i] = gains[i] * spectrum[2 * rows[i]];
    out[2 * i + 1] = gains[i] * spectrum[2 * rows[i] + 1];
  }
}

/** The adjoint of `gather`. */
export function scatter(spectrum: Float64Array, u: Float64Array, rows: Uint32Array, gains: Float64Array): void {
  spectrum.fill(0);
  const simd = kernelsFor(spectrum, u, gains);
  if (simd) return simd.scatter(spectrum.byteOffset, u.byteOffset, rows.byteOffset, gains.byteOffset, rows.length);
  for (let i = 0; i < rows.length; i++) {
    spectrum[2 * rows[i]] = gains[i] * u[2 * i];
    spectrum[2 * rows[i] + 1] = gains[i] * u[2 * i + 1];
  }
}

/** Makhoul's order for a DCT: the even entries of signs ∘ x, then the odd ones backwards. */
export function pack(packed: Float64Array, x: Float64Array, signs: Int8Array): void {
  const n = signs.length;
  const simd = kernelsFor(packed, x, signs);
  if (simd) return simd.pack(packed.byteOffset, x.byteOffset, signs.byteOffset, n);
  for (let i = 0; 2 * i < n; i++) {
    packed[i] = signs[2 * i] * x[2 * i];
    packed[n - 1 - i] = signs[2 * i + 1] * x[2 * i + 1];
  }
}

/** The transpose of `pack`, applied to the conjugate of `packed`. */
export function unpack(out: Float64Array, packed: Float64Array, signs: Int8Array): void {
  const n = signs.length;
  const simd = kernelsFor(out, packed, signs);
  if (simd) return simd.unpack(out.byteOffset, packed.byteOffset, signs.byteOffset, n);
  for (let i = 0; 2 * i < n; i += 2) {
    out[2 * i] = signs[2 * i] * packed[i];
    out[2 * i + 1] = -signs[2 * i + 1] * packed[n - 1 - i];
    out[2 * i + 2] = -signs[2 * i + 2] * packed[i + 1];
    out[2 * i + 3] = signs[2 * i + 3] * packed[n - 2 - i];
  }
}

/** Each real output is four weights times the two complex entries of `spectrum` that start at its two taps. */
export function gatherPairs(out: Float64Array, spectrum: Float64Array, taps: Uint32Array, weights: Float64Array): void {
  const count = taps.length / 2;
  const simd = kernelsFor(out, spectrum, weights);
  if (simd) return simd.gatherPairs(out.byteOffset, spectrum.byteOffset, taps.byteOffset, weights.byteOffset, count);
  for (let i = 0; i < count; i++) {
    const first = taps[2 * i];
    const second = taps[2 * i + 1];
    const re = weights[4 * i] * spectrum[first] + weights[4 * i + 2] * spectrum[second];
    out[i] = re + (weights[4 * i + 1] * spectrum[first + 1] + weights[4 * i + 3] * spectrum[second + 1]);
  }
}

/** The conjugate of the transpose of `gatherPairs`. */
export function scatterPairs(spectrum: Float64Array, u: Float64Array, taps: Uint32Array, weights: Float64Array): void {
  spectrum.fill(0);
  const simd = kernelsFor(spectrum, u, weights);
  if (simd)
    return simd.scatterPairs(spectrum.byteOffset, u.byteOffset, taps.byteOffset, weights.byteOffset, taps.length / 2);
  for (let tap = 0; tap < taps.length; tap++) {
    spectrum[taps[tap]] += weights[2 * tap] * u[tap >> 1];
    spectrum[taps[tap] + 1] -= weights[2 * tap + 1] * u[tap >> 1];
  }
}
