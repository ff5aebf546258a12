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

export function absolute(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function bitLength(magnitude: bigint): number {
  const hex = magnitude.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** magnitude / 2^shift, rounded to the nearest integer with ties to even. The shift may be negative. */
export function shiftToNearest(magnitude: bigint, shift: number): bigint {
  if (shift <= 0) return magnitude << BigInt(-shift);
  const halves = magnitude >> BigInt(shift - 1);
  const floor = halves >> 1n;
  if ((halves & 1n) === 0n) return floor;
  const isTie = halves << BigInt(shift - 1) === magnitude;
  return isTie ? floor + (floor & 1n) : floor + 1n;
}

/** The nearest double. */
export function dyadicToNumber({ mantissa, exponent }: Dyadic): number {
  if (mantissa === 0n) return 0;
  const magnitude = absolute(mantissa);
  const lastPlace = Math.max(exponent + bitLength(magnitude) - 53, -1074);
  const rounded = Number(shiftToNearest(magnitude, lastPlace - exponent)) * 2 ** lastPlace;
  return mantissa < 0n ? -rounded : rounded;
}

export function dyadicLog10Abs({ mantissa, exponent }: Dyadic): number {
  if (mantissa === 0n) return -Infinity;
  const power = exponent + bitLength(absolute(mantissa));
  const scale = Math.abs(power) < 1000 ? 0 : power;
  return Math.log10(Math.abs(dyadicToNumber({ mantissa, exponent: exponent - scale }))) + scale * Math.log10(2);
}

/** Exact, so its cost grows with the distance between the exponents. */
export function addDyadics(a: Dyadic, b: Dyadic): Dyadic {
  if (a.mantissa === 0n) return b;
  if (b.mantissa === 0n) return a;
  const exponent = Math.min(a.exponent, b.exponent);
  const mantissa = (a.mantissa << BigInt(a.exponent - exponent)) + (b.mantissa << BigInt(b.exponent - exponent));
  return { mantissa, exponent };
}
