// Hard decisions on a constellation whose axes are each Gray-coded.
import { type Field, widthOf } from '../../numerics/linalg/vectors.ts';
import { normalTail } from '../../numerics/normal-tail.ts';
import { nearestLevel } from '../denoisers/constellation.ts';
import type { Prior } from './prior.ts';

type Levels = NonNullable<Prior['levels']>;

/** The shares of symbols and of bits that are wrong. */
export interface ErrorRates {
  readonly ser: number;
  readonly ber: number;
}

export function bitsPerSymbol({ re, im }: Levels): number {
  return Math.log2(re.length * im.length);
}

/** How many bits differ between the Gray codes of the i-th and the j-th level. */
function bitsApart(i: number, j: number): number {
  let count = 0;
  for (let bits = i ^ j ^ ((i ^ j) >> 1); bits > 0; bits >>= 1) count += bits & 1;
  return count;
}

/** The error rates of deciding for the point that is nearest to each entry of `received`. */
export function errorRates(levels: Levels, field: Field, received: Float64Array, sent: Float64Array): ErrorRates {
  const width = widthOf(field);
  const wrongBits = (axis: readonly number[], i: number): number =>
    bitsApart(axis.indexOf(nearestLevel(axis, received[i])), axis.indexOf(nearestLevel(axis, sent[i])));
  let [symbols, bits] = [0, 0];
  for (let i = 0; i < sent.length; i += width) {
    const wrong = wrongBits(levels.re, i) + (width === 2 ? wrongBits(levels.im, i + 1) : 0);
    symbols += Math.sign(wrong);
    bits += wrong;
  }
  const n = sent.length / width;
  return { ser: symbols / n, ber: bits / (n * bitsPerSymbol(levels)) };
}

/** On one axis: the chance of a wrong level, and the expected number of wrong bits. */
function axisErrors(axis: readonly number[], deviation: number): { chance: number; bits: number } {
  const beyond = (steps: number): number => normalTail((steps * (axis[1] - axis[0])) / deviation);
  let [chance, bits] = [0, 0];
  for (let sent = 0; sent < axis.length; sent++) {
    for (let decided = 0; decided < axis.length; decided++) {
      if (decided === sent) continue;
      const steps = Math.abs(decided - sent);
      const outermost = decided === 0 || decided === axis.length - 1;
      const share = (beyond(steps - 0.5) - (outermost ? 0 : beyond(steps + 0.5))) / axis.length;
      chance += share;
      bits += share * bitsApart(sent, decided);
    }
  }
  return { chance, bits };
}

/** What `errorRates` expects when Gaussian noise of this variance is added. */
export function expectedErrorRates(levels: Levels, field: Field, variance: number): ErrorRates {
  const [re, im] = [levels.re, levels.im].map((axis) => axisErrors(axis, Math.sqrt(variance / widthOf(field))));
  return { ser: re.chance + im.chance - re.chance * im.chance, ber: (re.bits + im.bits) / bitsPerSymbol(levels) };
}
