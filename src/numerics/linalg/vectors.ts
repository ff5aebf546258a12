// A complex vector is a Float64Array of interleaved real and imaginary parts.
import { kernelsFor, paddedSize } from '../simd/dispatch.ts';

export type Field = 'real' | 'complex';

/** How many doubles one entry takes. */
export function widthOf(field: Field): 1 | 2 {
  return field === 'complex' ? 2 : 1;
}

/** The real part of aᴴb. */
export function dot(a: Float64Array, b: Float64Array): number {
  const simd = kernelsFor(a, b);
  if (simd) return simd.dot(a.byteOffset, b.byteOffset, paddedSize(a));
  const paired = a.length & ~1;
  let even = 0;
  let odd = 0;
  for (let i = 0; i < paired; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return paired < a.length ? even + odd + a[paired] * b[paired] : even + odd;
}

/** The imaginary part of aᴴb. */
export function imaginaryDot(a: Float64Array, b: Float64Array): number {
  const simd = kernelsFor(a, b);
  if (simd) return simd.imaginaryDot(a.byteOffset, b.byteOffset, paddedSize(a));
  let total = 0;
  for (let i = 0; i < a.length; i += 2) total += a[i] * b[i + 1] - a[i + 1] * b[i];
  return total;
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  const simd = kernelsFor(a, b);
  if (simd) return simd.squaredDistance(a.byteOffset, b.byteOffset, paddedSize(a));
  let total = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    total += difference * difference;
  }
  return total;
}

/** out = α·a + β·b. `out` may be either of them. */
export function mix(out: Float64Array, alpha: number, a: Float64Array, beta: number, b: Float64Array): void {
  const simd = kernelsFor(out, a, b);
  if (simd) return simd.mix(out.byteOffset, alpha, a.byteOffset, beta, b.byteOffset, paddedSize(out));
  for (let i = 0; i < out.length; i++) out[i] = alpha * a[i] + beta * b[i];
}

/** out = α·a + β·b + γ·c, in one pass. `out` may be any of them. */
export function mixThree(
  out: Float64Array,
  alpha: number,
  a: Float64Array,
  beta: number,
  b: Float64Array,
  gamma: number,
  c: Float64Array,
): void {
  const simd = kernelsFor(out, a, b) && kernelsFor(out, c);
  if (simd)
    return simd.mixThree(out.byteOffset, alpha, a.byteOffset, beta, b.byteOffset, gamma, c.byteOffset, paddedSize(out));
  for (let i = 0; i < out.length; i++) out[i] = alpha * a[i] + beta * b[i] + gamma * c[i];
}

/** out += factor·a */
export function addScaled(out: Float64Array, factor: number, a: Float64Array): void {
  const simd = kernelsFor(out, a);
  if (simd) return simd.mix(out.byteOffset, 1, out.byteOffset, factor, a.byteOffset, paddedSize(out));
  for (let i = 0; i < out.length; i++) out[i] += factor * a[i];
}

/** out += (re + i·im)·a */
export function addComplexScaled(out: Float64Array, re: number, im: number, a: Float64Array): void {
  const simd = kernelsFor(out, a);
  if (simd) return simd.addComplexScaled(out.byteOffset, re, im, a.byteOffset, paddedSize(out));
  for (let i = 0; i < out.length; i += 2) {
    const x = a[i];
    const y = a[i + 1];
    out[i] += re * x - im * y;
    out[i + 1] += re * y + im * x;
  }
}

/** The same as `mixThree`, with the complex factors re[k] + i·im[k]. */
export function mixThreeComplex(
  out: Float64Array,
  [a, b, c]: readonly Float64Array[],
  re: readonly number[],
  im: readonly number[],
): void {
  const simd = kernelsFor(out, a, b) && kernelsFor(out, c);
  if (simd) {
    const parts = [re[0], im[0], re[1], im[1], re[2], im[2]];
    return simd.mixThreeComplex(out.byteOffset, a.byteOffset, b.byteOffset, c.byteOffset, paddedSize(out), ...parts);
  }
  for (let i = 0; i < out.length; i += 2) {
    const j = i + 1;
    const real = re[0] * a[i] - im[0] * a[j] + (re[1] * b[i] - im[1] * b[j]) + (re[2] * c[i] - im[2] * c[j]);
    out[j] = re[0] * a[j] + im[0] * a[i] + (re[1] * b[j] + im[1] * b[i]) + (re[2] * c[j] + im[2] * c[i]);
    out[i] = real;
  }
}

/** out = factor·a. `out` may be `a`. */
export function scale(out: Float64Array, factor: number, a: Float64Array): void {
  const simd = kernelsFor(out, a);
  if (simd) return simd.mix(out.byteOffset, factor, a.byteOffset, 0, a.byteOffset, paddedSize(out));
  for (let i = 0; i < out.length; i++) out[i] = factor * a[i];
}

/** out = Σ (re[k] + i·im[k])·vectors[k], the first three in one pass. `out` may be the first. */
export function combine(
  out: Float64Array,
  vectors: readonly Float64Array[],
  re: readonly number[],
  im: readonly number[] = [],
): void {
  const [a, b = a, c = a, ...rest] = vectors;
  const [alpha, beta = 0, gamma = 0] = re;
  if (im.length === 0) mixThree(out, alpha, a, beta, b, gamma, c);
  else mixThreeComplex(out, [a, b, c], [alpha, beta, gamma], [...im, 0, 0]);
  rest.forEach((vector, k) =>
    im.length === 0 ? addScaled(out, re[k + 3], vector) : addComplexScaled(out, re[k + 3], im[k + 3], vector),
  );
}
