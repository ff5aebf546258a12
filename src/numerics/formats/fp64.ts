import { dyadicOf } from './dyadic.ts';
import type { NumberFormat } from './format.ts';

/** The machine's own arithmetic. Its loops are written out so that no value is boxed. */
export const fp64: NumberFormat<number> = {
  id: 'fp64',
  label: 'FP64',
  significandBits: 53,
  exponentBits: 11,
  log10Max: Math.log10(Number.MAX_VALUE),

  from: (value) => value,
  toNumber: (value) => value,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  isFinite: (value) => Number.isFinite(value),
  sign: (value) => Math.sign(value) + 0,
  log10Abs: (value) => Math.log10(Math.abs(value)),
  exact: dyadicOf,

  zeros: (length) => new Float64Array(length),
  copy(out, a, count) {
    for (let i = 0; i < count; i++) out[i] = a[i];
  },
  sum(a, count) {
    let total = 0;
    for (let i = 0; i < count; i++) total += a[i];
    return total;
  },
  dot(a, aStart, b, bStart, count) {
    let total = 0;
    for (let i = 0; i < count; i++) total += a[aStart + i] * b[bStart + i];
    return total;
  },
  multiply(out, a, aStart, b, count) {
    for (let i = 0; i < count; i++) out[i] = a[aStart + i] * b[i];
  },
  scale(a, factor, count) {
    for (let i = 0; i < count; i++) a[i] *= factor;
  },
  addScaled(out, outStart, factor, a, aStart, count) {
    for (let i = 0; i < count; i++) out[outStart + i] += factor * a[aStart + i];
  },
};
