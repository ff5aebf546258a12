import { bitLength } from './dyadic.ts';

// Every BigInt operation allocates, so the constants that rounding needs are made once.
const CACHED_BITS = 8200;
const powersOfTwo = new Array<bigint | undefined>(CACHED_BITS).fill(undefined);
const shiftCounts = new Array<bigint | undefined>(CACHED_BITS).fill(undefined);

export function powerOfTwo(power: number): bigint {
  return power < CACHED_BITS ? (powersOfTwo[power] ??= 1n << BigInt(power)) : 1n << BigInt(power);
}

export function shiftCount(bits: number): bigint {
  return bits < CACHED_BITS ? (shiftCounts[bits] ??= BigInt(bits)) : BigInt(bits);
}

export function widthAtMost(magnitude: bigint, limit: number): number {
  for (let width = limit; width > 0 && width > limit - 8; width--) {
    if (magnitude >= powerOfTwo(width - 1)) return width;
  }
  return bitLength(magnitude);
}

// Storing a BigInt here reads its last 64 bits without allocating. The words are little-endian.
const lastBits = new BigUint64Array(1);
const lastWords = new Int32Array(lastBits.buffer);

/** Compares the last `count` bits, 1 to 64 of them, with one half of their range. */
function compareWithHalf(magnitude: bigint, count: number): number {
  lastBits[0] = magnitude;
  const leading = count > 32 ? lastWords[1] << (64 - count) : lastWords[0] << (32 - count);
  if (leading >= 0) return -1;
  return leading << 1 !== 0 || (count > 32 && lastWords[0] !== 0) ? 1 : 0;
}

function endsInZeros(magnitude: bigint, count: number): boolean {
  lastBits[0] = magnitude;
  return lastWords[0] === 0 && BigInt.asUintN(count, magnitude) === 0n;
}

/** magnitude / 2^count to the nearest integer. A tie goes to the one whose sum with `partner` is even. */
export function dropBits(magnitude: bigint, count: number, partner: bigint): bigint {
  if (count <= 64) {
    const side = compareWithHalf(magnitude, count);
    const floor = magnitude >> shiftCount(count);
    return side > 0 || (side === 0 && isOdd(floor) !== isOdd(partner)) ? floor + 1n : floor;
  }
  const raised = magnitude + powerOfTwo(count - 1);
  const nearest = raised >> shiftCount(count);
  return endsInZeros(raised, count) && isOdd(nearest) !== isOdd(partner) ? nearest - 1n : nearest;
}

function isOdd(magnitude: bigint): boolean {
  lastBits[0] = magnitude;
  return (lastWords[0] & 1) === 1;
}
