import type { Dyadic } from './format.ts';

const view = new DataView(new ArrayBuffer(8));

export function dyadicOf(value: number): Dyadic | null {
  if (!Number.isFinite(value)) return null;
  view.setFloat64(0, Math.abs(value));
  const biased = view.getUint16(0) >>> 4;
  const fraction = view.getBigUint64(0) & ((1n << 52n) - 1n);
  const magnitude = biased === 0 ? fraction : fraction | (1n << 52n);
  return { mantissa: value < 0 ? -magnitude : magnitude, exponent: Math.max(biased, 1) - 1075 };
}
