import type { RowOperations, Scalars } from './format.ts';

/** Row loops for a format whose values are objects. */
export function objectRows<T>(zero: T, { add, mul }: Pick<Scalars<T>, 'add' | 'mul'>): RowOperations<T> {
  return {
    zeros: (length) => new Array<T>(length).fill(zero),
    copy(out, a, count) {
      for (let i = 0; i < count; i++) out[i] = a[i];
    },
    sum(a, count) {
      let total = zero;
      for (let i = 0; i < count; i++) total = add(total, a[i]);
      return total;
    },
    dot(a, aStart, b, bStart, count) {
      let total = zero;
      for (let i = 0; i < count; i++) total = add(total, mul(a[aStart + i], b[bStart + i]));
      return total;
    },
    multiply(out, a, aStart, b, count) {
      for (let i = 0; i < count; i++) out[i] = mul(a[aStart + i], b[i]);
    },
    scale(a, factor, count) {
      for (let i = 0; i < count; i++) a[i] = mul(factor, a[i]);
    },
    addScaled(out, outStart, factor, a, aStart, count) {
      for (let i = 0; i < count; i++) out[outStart + i] = add(out[outStart + i], mul(factor, a[aStart + i]));
    },
  };
}
