import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { type Field, widthOf } from './linalg/vectors.ts';

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
}

/** MurmurHash3's finaliser: neighbouring seeds must start far apart. */
function avalanche(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/**
 * Each purpose has a stream of its own, so changing the noise leaves the signal alone.
 * Links depend on these numbers: nothing here may change.
 */
export function seededRandom(seed: number, purpose: string): Random {
  let key = 0;
  for (let i = 0; i < purpose.length; i++) key = avalanche(key + purpose.charCodeAt(i));
  const state = [1, 2, 3, 4].map((word) => avalanche(avalanche(seed + Math.imul(word, 0x9e3779b9)) ^ key));
  const generator = xoroshiro128plusFromState(state);
  const uniform = (): number => uniformFloat64(generator);
  let spare = NaN;
  return {
    uniform,
    // Marsaglia's polar method, which gives two at a time.
    normal() {
      if (!Number.isNaN(spare)) {
        const value = spare;
        spare = NaN;
        return value;
      }
      for (;;) {
        const u = 2 * uniform() - 1;
        const v = 2 * uniform() - 1;
        const radius2 = u * u + v * v;
        if (radius2 >= 1 || radius2 === 0) continue;
        const factor = Math.sqrt((-2 * Math.log(radius2)) / radius2);
        spare = v * factor;
        return u * factor;
      }
    },
  };
}

/** Real or circular complex Gaussian entries of the given variance. */
export function normalVector(random: Random, entries: number, field: Field, variance = 1): Float64Array {
  const vector = new Float64Array(entries * widthOf(field));
  const deviation = Math.sqrt(variance / widthOf(field));
  for (let i = 0; i < vector.length; i++) vector[i] = deviation * random.normal();
  return vector;
}

export function permutation(random: Random, length: number): Uint32Array {
  const order = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    const j = Math.floor(random.uniform() * (i + 1));
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}

/** By Marsaglia and Tsang's gamma method. */
export function chiSquared(random: Random, degrees: number): number {
  if (degrees < 2) return degrees === 0 ? 0 : random.normal() ** 2;
  const d = degrees / 2 - 1 / 3;
  for (;;) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < 0.5 * x * x + d - d * v + d * Math.log(v)) return 2 * d * v;
  }
}
